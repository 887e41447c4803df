// Floyd–Warshall, and the kernels that end in it. Round k first looks at entry (k, k): it stops
// there at a negative cycle, so every entry is the length of a simple path and cannot run away.
import { upTo } from '../../support/collections.js';
import { BORDERED_SIZE, closeBordered } from './bordered.js';
import {
  a,
  addend,
  aRow,
  b,
  bRow,
  CONSTANTS,
  even,
  i,
  k,
  lifted,
  out,
  outRow,
  plus,
  restored,
  unbounded,
} from './bound-arithmetic.js';
import { scratchRow, word, type MatrixRows } from './matrix-rows.js';
import { call, func, give, int, sequence, set, vec, when } from './wat.js';
import { EMPTY, LE_ZERO, SAME_AS_LEFT, SAME_AS_RIGHT, UNBOUNDED, WRITTEN } from './word-format.js';

/**
 * Unrolled in full, with no branch on a bound: `UNBOUNDED` is added like any length, and the last
 * round restores it. Only the pivot row is in registers, since V8 spills more than it saves otherwise.
 */
function closeUnrolled(grid: MatrixRows, size: number, stride: number): string {
  const [bounds, toPivot] = ['bounds', 'toPivot'].map(vec.local);
  const BASE = 0;
  const MASK = 1;
  const round = (pivot: number): string => {
    const from = pivot === 0 ? a : out;
    const last = pivot === size - 1;
    const relax = (row: number): string[] => [
      set(toPivot, vec.loadSplat(from, row * stride + 4 * pivot)),
      grid.columns((c) => [
        set(
          bounds,
          vec.min(
            c.load(from, row * stride),
            vec.add(c.held(BASE), vec.and(toPivot, c.held(MASK))),
          ),
        ),
        c.store(out, last ? restored(bounds) : bounds, row * stride),
      ]),
    ];
    return sequence(
      when(int.lt(int.load(grid.entry(from, pivot, pivot)), LE_ZERO), give(EMPTY)),
      grid.columns((c) => [
        set(bounds, c.load(from, pivot * stride)),
        c.hold(BASE, vec.and(bounds, even)),
        c.hold(MASK, vec.or(bounds, even)),
        pivot === 0 || last ? c.store(out, last ? restored(bounds) : bounds, pivot * stride) : '',
      ]),
      ...upTo(size)
        .filter((row) => row !== pivot)
        .flatMap(relax),
    );
  };
  return func('close', [out, a], CONSTANTS, ...upTo(size).map(round), WRITTEN);
}

/** Word k is not 0 if a shortest path may pass through k. */
const PIVOTS = scratchRow(4);

function closeInLoops(grid: MatrixRows): string {
  const [pivotRow, toPivot] = ['pivotRow', 'toPivot'].map(int.local);
  const round = sequence(
    when(int.lt(int.load(word(pivotRow, k)), LE_ZERO), give(EMPTY)),
    grid.columns((c) => c.hold(0, lifted(c.load(pivotRow)))),
    grid.rows(
      i,
      0,
      { [outRow]: out },
      set(toPivot, int.load(word(outRow, k))),
      when(
        int.ne(toPivot, UNBOUNDED),
        addend(vec.splat(toPivot)),
        grid.columns((c) => c.store(outRow, vec.min(c.load(outRow), plus(c.held(0))))),
      ),
    ),
  );
  return sequence(
    func(
      'relax',
      [out],
      CONSTANTS,
      grid.rows(k, 0, { [pivotRow]: out }, when(int.load(word(PIVOTS, k)), round)),
      WRITTEN,
    ),
    func(
      'close',
      [out, a],
      grid.rows(
        i,
        0,
        { [outRow]: out, [aRow]: a },
        grid.columns((c) => c.store(outRow, c.load(aRow))),
      ),
      grid.columns((c) => c.store(PIVOTS, vec.splat(1))),
      call('relax', out),
    ),
  );
}

export function close(grid: MatrixRows): string {
  const { size, width } = grid.shape;
  if (size === BORDERED_SIZE) return closeBordered();
  return size && width ? closeUnrolled(grid, size, 16 * width) : closeInLoops(grid);
}

/**
 * Both operands are closed, so a new shortest path turns only where it enters by a bound that is
 * tighter in one of them and leaves by a bound that is tighter in the other.
 */
function markTurns(grid: MatrixRows): string {
  const [byA, byB, leavesByA, leavesByB] = ['byA', 'byB', 'leavesByA', 'leavesByB'].map(vec.local);
  const ENTERS_BY_A = 0;
  const ENTERS_BY_B = 1;
  const LEAVES_BY_A = scratchRow(2);
  const LEAVES_BY_B = scratchRow(3);
  const none = vec.splat(0);
  return sequence(
    grid.columns((c) => [c.hold(ENTERS_BY_A, none), c.hold(ENTERS_BY_B, none)]),
    grid.rows(
      i,
      0,
      { [aRow]: a, [bRow]: b },
      set(leavesByA, none),
      set(leavesByB, none),
      grid.columns((c) => [
        set(byA, vec.gt(c.load(bRow), c.load(aRow))),
        set(byB, vec.gt(c.load(aRow), c.load(bRow))),
        set(leavesByA, vec.or(leavesByA, byA)),
        set(leavesByB, vec.or(leavesByB, byB)),
        c.hold(ENTERS_BY_A, vec.or(c.held(ENTERS_BY_A), byA)),
        c.hold(ENTERS_BY_B, vec.or(c.held(ENTERS_BY_B), byB)),
      ]),
      int.store(word(LEAVES_BY_A, i), vec.any(leavesByA)),
      int.store(word(LEAVES_BY_B, i), vec.any(leavesByB)),
    ),
    grid.columns((c) =>
      c.store(
        PIVOTS,
        vec.or(
          vec.and(c.held(ENTERS_BY_A), c.load(LEAVES_BY_B)),
          vec.and(c.held(ENTERS_BY_B), c.load(LEAVES_BY_A)),
        ),
      ),
    ),
  );
}

export function intersect(grid: MatrixRows): string {
  return func(
    'intersect',
    [out, a, b],
    when(call('isSubset', a, b), give(SAME_AS_LEFT)),
    when(call('isSubset', b, a), give(SAME_AS_RIGHT)),
    grid.rows(
      i,
      0,
      { [outRow]: out, [aRow]: a, [bRow]: b },
      grid.columns((c) => c.store(outRow, vec.min(c.load(aRow), c.load(bRow)))),
    ),
    grid.shape.size ? call('close', out, out) : sequence(markTurns(grid), call('relax', out)),
  );
}

/** Extra⁺_LU. The operand b has two rows: −2L and −2U, which are the bounds < −L and < −U. */
export function extrapolate(grid: MatrixRows): string {
  const [upper, lower] = ['upper', 'lower'].map(int.local);
  const [limit, bounds] = ['limit', 'bounds'].map(vec.local);
  const PAST_UPPER = 0;
  return func(
    'extrapolate',
    [out, a, b],
    CONSTANTS,
    set(upper, grid.row(b, 1)),
    grid.columns((c) => [
      c.hold(PAST_UPPER, vec.gt(c.load(upper), c.load(a))),
      c.store(
        out,
        vec.select(vec.min(c.load(upper), vec.splat(LE_ZERO)), c.load(a), c.held(PAST_UPPER)),
      ),
    ]),
    grid.rows(
      i,
      1,
      { [outRow]: out, [aRow]: a },
      set(lower, int.load(word(b, i))),
      // The loosest bound that stays is ≤ L, and none stays if the clock is past L.
      set(
        limit,
        vec.splat(int.select(-UNBOUNDED, int.sub(1, lower), int.lt(int.load(word(a, i)), lower))),
      ),
      grid.columns((c) => [
        set(bounds, c.load(aRow)),
        c.store(
          outRow,
          vec.select(unbounded, bounds, vec.or(vec.gt(bounds, limit), c.held(PAST_UPPER))),
        ),
      ]),
      int.store(word(outRow, i), LE_ZERO),
    ),
    when(call('isSubset', out, a), give(SAME_AS_LEFT)),
    call('close', out, out),
  );
}
