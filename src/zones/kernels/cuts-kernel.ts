// The constraints along which a ∖ b is cut. ../difference.ts is the specification.
import { upTo } from '../../support/collections.js';
import {
  a,
  addend,
  aRow,
  b,
  bRow,
  CONSTANTS,
  i,
  j,
  k,
  mask,
  outRow,
  plus,
  unbounded,
} from './bound-arithmetic.js';
import { scratchRow, word, type MatrixRows } from './matrix-rows.js';
import { func, give, int, range, sequence, set, vec, when, whilst, type Code } from './wat.js';
import { CELL_SHIFT, CUT_LIST, LANES, SCRATCH_MATRIX, UNBOUNDED } from './word-format.js';

const [end, bound, column] = ['end', 'bound', 'column'].map(int.local);

/** For each clock the first that b ties it to, and for each such leader the last that it leads. */
const LEADERS = scratchRow(1);
const LASTS = scratchRow(2);
const leads = (clock: Code): string => int.eq(int.load(word(LEADERS, clock)), clock);

/** The bounds from the current clock that a has, or that b gives by way of a third clock. */
const KNOWN = scratchRow(3);

/** Lists the cell and b's bound on it, unless a has that bound already or contradicts it. */
function list(grid: MatrixRows, from: Code, to: Code): string {
  return sequence(
    set(bound, int.load(grid.entry(b, from, to))),
    when(
      int.lt(bound, int.load(grid.entry(a, from, to))),
      when(int.lt(int.add(bound, int.load(grid.entry(a, to, from))), 2), give(-1)),
      int.store(end, int.or(int.shl(from, CELL_SHIFT), to)),
      int.store(int.add(end, 4), bound),
      set(end, int.add(end, 8)),
    ),
  );
}

/** b is inhabited, so opposite bounds whose constants cancel are both weak. */
const untied = (there: Code, back: Code): string =>
  int.ne(int.add(int.load(there), int.and(int.load(back), ~1)), 1);

function findLeaders(grid: MatrixRows): string {
  const { size } = grid.shape;
  if (size) {
    const leaderOf = (n: number): Code =>
      upTo(n).reduceRight<Code>(
        (later, m) => int.select(later, m, untied(grid.entry(b, n, m), grid.entry(b, m, n))),
        n,
      );
    return sequence(...upTo(size).map((n) => int.store(word(LEADERS, n), leaderOf(n))));
  }
  return grid.rows(
    i,
    0,
    { [bRow]: b },
    set(j, 0),
    set(column, word(b, i)),
    // Every clock is tied to itself, so this ends.
    whilst(
      untied(word(bRow, j), column),
      set(j, int.add(j, 1)),
      set(column, int.add(column, grid.stride)),
    ),
    int.store(word(LEADERS, i), j),
  );
}

function listRings(grid: MatrixRows): string {
  const [leader, last, tied] = ['leader', 'last', 'tied'].map(int.local);
  return sequence(
    range(
      i,
      [0, grid.size],
      set(leader, int.load(word(LEADERS, i))),
      when(
        int.ne(leader, i),
        set(tied, 1),
        set(last, int.load(word(LASTS, leader))),
        list(grid, last, i),
      ),
      int.store(word(LASTS, leader), i),
    ),
    when(
      tied,
      range(
        i,
        [0, grid.size],
        when(leads(i), set(last, int.load(word(LASTS, i))), list(grid, last, i)),
      ),
    ),
  );
}

/**
 * Lists the bound (i, j) unless it follows through some k. One k tends to explain many bounds, so
 * the search starts at the last that did, and a find is applied to the whole row.
 */
function listUnlessDetour(grid: MatrixRows): string {
  const [tries, first, second, viaRow] = ['tries', 'first', 'second', 'viaRow'].map(int.local);
  const length = int.sub(int.add(first, second), int.and(int.or(first, second), 1));
  const misses = sequence(
    set(first, int.load(word(bRow, k))),
    set(viaRow, grid.row(SCRATCH_MATRIX, k)),
    set(second, int.load(word(viaRow, j))),
    int.select(int.ne(length, bound), 1, leads(k)),
  );
  return sequence(
    set(tries, grid.size),
    whilst(
      int.select(tries, 0, misses),
      set(tries, int.sub(tries, 1)),
      set(k, int.sub(int.select(k, grid.size, k), 1)),
    ),
    when(
      tries,
      addend(vec.splat(first)),
      grid.columns((c) => c.store(KNOWN, vec.min(c.load(KNOWN), plus(c.load(viaRow))))),
    ),
    when(int.eq(tries, 0), list(grid, i, j)),
  );
}

function listBetweenLeaders(grid: MatrixRows): string {
  const tighter = vec.local('tighter');
  const [vector, bits] = ['vector', 'bits'].map(int.local);
  const listRow = range(
    vector,
    [0, grid.size, LANES],
    set(bits, vec.bits(vec.gt(vec.load(word(KNOWN, vector), 0), vec.load(word(bRow, vector), 0)))),
    whilst(
      bits,
      set(j, int.add(vector, int.lowestBit(bits))),
      set(bits, int.and(bits, int.sub(bits, 1))),
      set(bound, int.load(word(bRow, j))),
      when(int.and(int.lt(bound, int.load(word(KNOWN, j))), leads(j)), listUnlessDetour(grid)),
    ),
  );
  return sequence(
    // A copy of b with no diagonal, so that every sum of two bounds goes through a third clock.
    grid.rows(
      i,
      0,
      { [outRow]: SCRATCH_MATRIX, [bRow]: b },
      grid.columns((c) => c.store(outRow, c.load(bRow))),
      int.store(word(outRow, i), UNBOUNDED),
    ),
    range(
      i,
      [0, grid.size],
      set(aRow, grid.row(a, i)),
      set(bRow, grid.row(SCRATCH_MATRIX, i)),
      set(tighter, vec.splat(0)),
      grid.columns((c) => [
        c.store(KNOWN, c.load(aRow)),
        set(tighter, vec.or(tighter, vec.gt(c.load(aRow), c.load(bRow)))),
      ]),
      when(int.and(vec.any(tighter), leads(i)), listRow),
    ),
  );
}

/** The same list for a small matrix. Trying every detour is quicker there than a branch on each. */
function listBetweenFewLeaders(grid: MatrixRows, size: number, width: number): string {
  const [bits, place] = ['bits', 'place'].map(int.local);
  const vectors = upTo(width);
  const stride = 16 * width;
  const [led, known] = ['led', 'known'].map((name) => vectors.map((v) => vec.local(`${name}${v}`)));
  const lanes = (v: number, value: (column: number) => number): string =>
    vec.of(upTo(LANES).map((lane) => value(LANES * v + lane)));
  const at = (matrix: Code, row: number, v: number): string =>
    vec.load(matrix, row * stride + 16 * v);
  const KEEP = -UNBOUNDED;
  const DROP = UNBOUNDED;
  // A copy of b with only the bounds between two leaders.
  const copyRow = (row: number): string[] => [
    set(mask, vec.splat(int.select(KEEP, DROP, leads(row)))),
    ...vectors.map((v) => {
      const diagonal = lanes(v, (n) => (n === row ? DROP : KEEP));
      const least = vec.max(vec.max(mask, led[v]), diagonal);
      return vec.store(SCRATCH_MATRIX, row * stride + 16 * v, vec.max(at(b, row, v), least));
    }),
  ];
  const markRow = (row: number, first: number): string[] => [
    ...vectors.map((v) => set(known[v], at(a, row, v))),
    ...upTo(size)
      .filter((via) => via !== row)
      .flatMap((via) => [
        addend(vec.loadSplat(SCRATCH_MATRIX, row * stride + 4 * via)),
        ...vectors.map((v) => set(known[v], vec.min(known[v], plus(at(SCRATCH_MATRIX, via, v))))),
      ]),
    ...vectors.map((v) => {
      const essential = vec.bits(vec.gt(known[v], at(SCRATCH_MATRIX, row, v)));
      return set(bits, int.or(bits, int.shl(essential, (row - first) * size + LANES * v)));
    }),
    // A store keeps V8 from loading every row at once, and spilling them.
    int.store(KNOWN, bits),
  ];
  const rowsInWord = Math.floor(32 / size);
  const listRows = (first: number): string[] => [
    ...upTo(size)
      .slice(first, first + rowsInWord)
      .flatMap((row) => markRow(row, first)),
    whilst(
      bits,
      set(place, int.add(int.lowestBit(bits), first * size)),
      set(bits, int.and(bits, int.sub(bits, 1))),
      set(i, int.div(place, size)),
      set(j, int.sub(place, int.mul(i, size))),
      list(grid, i, j),
    ),
  ];
  return sequence(
    ...vectors.map((v) => {
      const leading = vec.eq(
        at(LEADERS, 0, v),
        lanes(v, (n) => n),
      );
      return set(led[v], vec.select(vec.splat(KEEP), unbounded, leading));
    }),
    ...upTo(size).flatMap(copyRow),
    ...upTo(size)
      .filter((row) => row % rowsInWord === 0)
      .flatMap(listRows),
  );
}

/** Writes pairs of a cell and a bound at `CUT_LIST`. Gives their number, or −1 if a clearly misses b. */
export function cuts(grid: MatrixRows): string {
  const { size, width } = grid.shape;
  return func(
    'cuts',
    [a, b],
    CONSTANTS,
    set(end, CUT_LIST),
    findLeaders(grid),
    listRings(grid),
    size && width ? listBetweenFewLeaders(grid, size, width) : listBetweenLeaders(grid),
    int.shr(int.sub(end, CUT_LIST), 3),
  );
}
