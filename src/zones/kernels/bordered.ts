// Floyd–Warshall on five rows, all in registers. Padded rows would take ten vectors, of which half
// hold one bound each. So the fifth column is gathered into a vector of its own, which leaves six.
import { upTo } from '../../support/collections.js';
import { a, addend, CONSTANTS, out, plus, restored, unbounded } from './bound-arithmetic.js';
import { func, give, sequence, set, vec, when, type Code } from './wat.js';
import { EMPTY, LANES, LE_ZERO, WRITTEN } from './word-format.js';

export const BORDERED_SIZE = LANES + 1;
const LAST = LANES;
const STRIDE = 32;
const BORDER = 16;

const rows = upTo(BORDERED_SIZE).map((row) => vec.local(`row${row}`));
const toPivot = upTo(BORDERED_SIZE).map((row) => vec.local(`toPivot${row}`));
const [border, shortestCycle] = ['border', 'shortestCycle'].map(vec.local);

/** Lane n of the result is lane n of the nth vector. */
function diagonalOf([p, q, r, s]: readonly Code[]): string {
  const pair = (left: Code, right: Code): string => vec.shuffle(left, right, [0, 5, 2, 7]);
  return vec.shuffle(pair(p, q), pair(r, s), [0, 1, 6, 7]);
}

function relaxRows(pivot: number): string {
  const relax = (row: string, n: number): string =>
    n === pivot ? '' : set(row, vec.min(row, plus(toPivot[n])));
  return sequence(addend(rows[pivot]), ...rows.map(relax));
}

function round(pivot: number): string {
  return sequence(
    ...rows.map((row, n) => set(toPivot[n], vec.spread(row, pivot))),
    set(shortestCycle, vec.min(shortestCycle, toPivot[pivot])),
    relaxRows(pivot),
    addend(vec.spread(border, pivot)),
    set(border, vec.min(border, plus(diagonalOf(toPivot)))),
  );
}

function lastRound(): string {
  return sequence(
    ...upTo(LAST).map((n) => set(toPivot[n], vec.spread(border, n))),
    relaxRows(LAST),
    set(shortestCycle, vec.min(shortestCycle, plus(border))),
  );
}

/** Sums may overflow after a negative cycle. By then `shortestCycle` has it, and the rest is unused. */
export function closeBordered(): string {
  const fifth = (row: number): string => vec.loadSplat(a, row * STRIDE + BORDER);
  const storeFifth = (row: number, bounds: Code): string =>
    vec.store(out, row * STRIDE + BORDER, vec.shuffle(bounds, unbounded, [row % LANES, 5, 6, 7]));
  return func(
    'close',
    [out, a],
    CONSTANTS,
    ...rows.map((row, n) => set(row, vec.load(a, n * STRIDE))),
    set(border, diagonalOf(upTo(LAST).map(fifth))),
    set(shortestCycle, fifth(LAST)),
    ...upTo(LAST).map(round),
    lastRound(),
    when(vec.any(vec.gt(vec.splat(LE_ZERO), shortestCycle)), give(EMPTY)),
    ...rows.map((row, n) => vec.store(out, n * STRIDE, restored(row))),
    set(border, restored(border)),
    ...upTo(LAST).map((row) => storeFifth(row, border)),
    storeFifth(LAST, vec.splat(LE_ZERO)),
    WRITTEN,
  );
}
