// The constraints along which a ∖ b is cut. `cuts` in ../cuts.ts is the specification.
import { CELL_SHIFT, CUT_LIST, SCRATCH_MATRIX, UNBOUNDED } from '../packed/format.js';
import { a, addend, aRow, b, bRow, CONSTANTS, i, j, k, outRow, plus } from './bounds.js';
import { scratchRow, word, type Grid } from './grid.js';
import { func, give, int, range, sequence, set, vec, when, whilst, type Code } from './wat.js';

const [end, bound, column] = ['end', 'bound', 'column'].map(int.local);

/** For each clock the first that b ties it to, and for each such leader the last that it leads. */
const [LEADERS, LASTS] = [scratchRow(1), scratchRow(2)];
const leads = (clock: Code): string => int.eq(int.load(word(LEADERS, clock)), clock);

/** The bounds from the current clock that a has, or that b gives by way of a third clock. */
const KNOWN = scratchRow(3);

/** Lists the cell and b's bound on it, unless a has that bound already or contradicts it. */
function list(grid: Grid, from: Code, to: Code): string {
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

function listRings(grid: Grid): string {
  const [leader, last] = ['leader', 'last'].map(int.local);
  // b is inhabited, so opposite bounds whose constants cancel are both weak.
  const untied = int.ne(int.add(int.load(word(bRow, leader)), int.and(int.load(column), ~1)), 1);
  return sequence(
    range(
      i,
      [0, grid.size],
      set(bRow, grid.row(b, i)),
      set(leader, 0),
      set(column, word(b, i)),
      // Every clock is tied to itself, so this ends.
      whilst(untied, set(leader, int.add(leader, 1)), set(column, int.add(column, grid.stride))),
      int.store(word(LEADERS, i), leader),
      when(int.ne(leader, i), set(last, int.load(word(LASTS, leader))), list(grid, last, i)),
      int.store(word(LASTS, leader), i),
    ),
    range(
      i,
      [0, grid.size],
      when(leads(i), set(last, int.load(word(LASTS, i))), list(grid, last, i)),
    ),
  );
}

/**
 * Lists the bound (i, j) unless it follows through some k. One k tends to explain many bounds, so
 * the search starts at the last that did, and a find is applied to the whole row.
 */
function listUnlessDetour(grid: Grid): string {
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

function listBetweenLeaders(grid: Grid): string {
  const tighter = vec.local('tighter');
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
      when(
        int.and(vec.any(tighter), leads(i)),
        range(
          j,
          [0, grid.size],
          set(bound, int.load(word(bRow, j))),
          when(int.lt(bound, int.load(word(KNOWN, j))), when(leads(j), listUnlessDetour(grid))),
        ),
      ),
    ),
  );
}

/** Writes pairs of a cell and a bound at `CUT_LIST`. Gives their number, or −1 if a clearly misses b. */
export function cuts(grid: Grid): string {
  return func(
    'cuts',
    [a, b],
    CONSTANTS,
    set(end, CUT_LIST),
    listRings(grid),
    listBetweenLeaders(grid),
    int.shr(int.sub(end, CUT_LIST), 3),
  );
}
