// The constraints along which a ∖ b is cut. `cuts` in ../cuts.ts is the specification.
import { CELL_SHIFT, CUT_LIST, SCRATCH_MATRIX, UNBOUNDED } from '../packed/format.js';
import { a, addend, aRow, b, bRow, CONSTANTS, i, j, k, outRow, plus } from './bounds.js';
import { scratchRow, word, type Grid } from './grid.js';
import { func, give, int, range, sequence, set, vec, when, whilst, type Code } from './wat.js';

const [end, bound, column] = ['end', 'bound', 'column'].map(int.local);

/** For each clock the first that b ties it to, and for each such leader the last that it leads. */
const [LEADERS, LASTS] = [scratchRow(1), scratchRow(2)];
const leads = (clock: Code): string => int.eq(int.load(word(LEADERS, clock)), clock);

/** Lists the cell and b's bound on it, unless a has that bound already. */
function list(grid: Grid, from: Code, to: Code): string {
  return sequence(
    set(bound, int.load(grid.entry(b, from, to))),
    when(
      int.lt(bound, int.load(grid.entry(a, from, to))),
      int.store(end, int.or(int.shl(from, CELL_SHIFT), to)),
      int.store(int.add(end, 4), bound),
      set(end, int.add(end, 8)),
    ),
  );
}

/** Two opposite bounds contradict each other if their words add up to less than 2. */
function refuseIfApart(grid: Grid): string {
  return grid.rows(
    i,
    0,
    { [aRow]: a },
    grid.rows(
      j,
      0,
      { [column]: word(b, i) },
      when(int.lt(int.add(int.load(word(aRow, j)), int.load(column)), 2), give(-1)),
    ),
  );
}

function listRings(grid: Grid): string {
  const [leader, last] = ['leader', 'last'].map(int.local);
  const untied = sequence(
    set(bound, int.load(word(bRow, leader))),
    int.or(int.ne(int.add(bound, int.load(column)), 2), int.not(int.and(bound, 1))),
  );
  return sequence(
    grid.rows(
      i,
      0,
      { [bRow]: b },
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

function listShortcuts(grid: Grid): string {
  const [bits, viaRow] = ['bits', 'viaRow'].map(int.local);
  const tighter = vec.local('tighter');
  const DETOURS = 0;
  const listRow = sequence(
    grid.columns((c) => c.hold(DETOURS, c.load(aRow))),
    grid.rows(
      k,
      0,
      { [viaRow]: SCRATCH_MATRIX },
      set(bound, int.load(word(bRow, k))),
      when(
        int.and(int.ne(bound, UNBOUNDED), leads(k)),
        addend(vec.splat(bound)),
        grid.columns((c) => c.hold(DETOURS, vec.min(c.held(DETOURS), plus(c.load(viaRow))))),
      ),
    ),
    grid.columns((c) => [
      set(bits, vec.bits(vec.gt(c.held(DETOURS), c.load(bRow)))),
      whilst(
        bits,
        set(j, int.add(c.first, int.lowestBit(bits))),
        set(bits, int.and(bits, int.sub(bits, 1))),
        when(leads(j), list(grid, i, j)),
      ),
    ]),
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
    grid.rows(
      i,
      0,
      { [aRow]: a, [bRow]: SCRATCH_MATRIX },
      set(tighter, vec.splat(0)),
      grid.columns((c) => set(tighter, vec.or(tighter, vec.gt(c.load(aRow), c.load(bRow))))),
      when(int.and(vec.any(tighter), leads(i)), listRow),
    ),
  );
}

/** Writes pairs of a cell and a bound at `CUT_LIST`. Gives their number, or −1 if a clearly misses b. */
export function cuts(grid: Grid): string {
  return func(
    'cuts',
    [a, b],
    refuseIfApart(grid),
    CONSTANTS,
    set(end, CUT_LIST),
    listRings(grid),
    listShortcuts(grid),
    int.shr(int.sub(end, CUT_LIST), 3),
  );
}
