// The kernels that take one pass over a closed matrix. Those with a result copy as they go, and
// may write it over their operand.
import {
  a,
  addend,
  aRow,
  b,
  base,
  bRow,
  CONSTANTS,
  even,
  i,
  j,
  k,
  lifted,
  mask,
  out,
  outRow,
  plus,
  unbounded,
} from './bound-arithmetic.js';
import { word, type MatrixRows } from './matrix-rows.js';
import { either, func, int, sequence, set, vec, type Code } from './wat.js';
import { CELL_SHIFT, HOLDS, IS_HELD, LE_ZERO, UNBOUNDED, WRITTEN } from './word-format.js';

const [bounds, found] = ['bounds', 'found'].map(vec.local);
const clock = int.local('clock');

/** Writes each row from `from` on as a function of the same row of a, and then runs the steps. */
function mapRows(
  grid: MatrixRows,
  from: number,
  map: (bounds: string) => Code,
  ...steps: Code[]
): string {
  const row = grid.columns((c) => [set(bounds, c.load(aRow)), c.store(outRow, map(bounds))]);
  return grid.rows(k, from, { [outRow]: out, [aRow]: a }, row, ...steps);
}

const same = (value: string): string => value;

/** Runs the step on each row of the result. In place, there is nothing to copy first. */
function editRows(grid: MatrixRows, step: Code): string {
  return either(
    int.eq(out, a),
    grid.rows(k, 0, { [outRow]: out, [aRow]: a }, step),
    mapRows(grid, 0, same, step),
  );
}

export function isSubset(grid: MatrixRows): string {
  return func(
    'isSubset',
    [a, b],
    grid.rows(
      k,
      0,
      { [aRow]: a, [bRow]: b },
      grid.columns((c) => set(found, vec.or(found, vec.gt(c.load(aRow), c.load(bRow))))),
      grid.exit(k, vec.any(found), 0),
    ),
    int.eq(vec.any(found), 0),
  );
}

/** Both inclusions, in one pass. */
export function compare(grid: MatrixRows): string {
  const [looser, tighter] = ['looser', 'tighter'].map(vec.local);
  return func(
    'compare',
    [a, b],
    grid.rows(
      k,
      0,
      { [aRow]: a, [bRow]: b },
      grid.columns((c) => [
        set(looser, vec.or(looser, vec.gt(c.load(aRow), c.load(bRow)))),
        set(tighter, vec.or(tighter, vec.gt(c.load(bRow), c.load(aRow)))),
      ]),
      grid.exit(k, int.and(vec.any(looser), vec.any(tighter)), 0),
    ),
    int.or(int.select(0, IS_HELD, vec.any(looser)), int.select(0, HOLDS, vec.any(tighter))),
  );
}

/** The caller has seen that the new bound on the cell (i, j) leaves the zone inhabited. */
export function constrain(grid: MatrixRows): string {
  const [cell, bound] = ['cell', 'bound'].map(int.local);
  const noPath = vec.local('noPath');
  return func(
    'constrain',
    [out, a, cell, bound],
    CONSTANTS,
    set(i, int.shr(cell, CELL_SHIFT)),
    set(j, int.and(cell, 2 ** CELL_SHIFT - 1)),
    set(aRow, grid.row(a, j)),
    addend(vec.splat(bound)),
    grid.columns((c) => c.hold(0, lifted(c.load(aRow), plus(c.load(aRow))))),
    grid.rows(
      k,
      0,
      { [outRow]: out, [aRow]: a },
      set(bounds, vec.loadSplat(word(aRow, i))),
      // With no path from k to i, each sum is made `UNBOUNDED`. A branch would be hard to predict.
      set(noPath, vec.eq(bounds, unbounded)),
      set(base, vec.and(bounds, vec.or(even, noPath))),
      set(mask, vec.andNot(vec.or(bounds, even), noPath)),
      grid.columns((c) => c.store(outRow, vec.min(c.load(aRow), plus(c.held(0))))),
    ),
    WRITTEN,
  );
}

export function hull(grid: MatrixRows): string {
  const row = grid.columns((c) => c.store(outRow, vec.max(c.load(aRow), c.load(bRow))));
  return func(
    'hull',
    [out, a, b],
    grid.rows(k, 0, { [outRow]: out, [aRow]: a, [bRow]: b }, row),
    WRITTEN,
  );
}

export function up(grid: MatrixRows): string {
  return func(
    'up',
    [out, a],
    editRows(grid, int.store(outRow, UNBOUNDED)),
    int.store(out, LE_ZERO),
    WRITTEN,
  );
}

/** Row 0 becomes the least of the other rows, whose diagonal keeps each clock at least 0. */
export function down(grid: MatrixRows): string {
  return func(
    'down',
    [out, a],
    grid.columns((c) => c.hold(0, vec.splat(UNBOUNDED))),
    grid.rows(
      k,
      1,
      { [outRow]: out, [aRow]: a },
      grid.columns((c) => [
        set(bounds, c.load(aRow)),
        c.store(outRow, bounds),
        c.hold(0, vec.min(c.held(0), bounds)),
      ]),
    ),
    grid.columns((c) => c.store(out, c.held(0))),
    int.store(out, LE_ZERO),
    WRITTEN,
  );
}

/** `reset` and `free` both give the clock the column of x₀. They differ in the row that it gets. */
export function resetAndFree(grid: MatrixRows): string {
  const kernel = (name: string, row: (rowOfZero: string) => Code): string =>
    func(
      name,
      [out, a, clock],
      editRows(grid, int.store(word(outRow, clock), int.load(aRow))),
      set(outRow, grid.row(out, clock)),
      grid.columns((c) => c.store(outRow, row(c.load(a)))),
      int.store(word(outRow, clock), LE_ZERO),
      WRITTEN,
    );
  return sequence(
    kernel('reset', same),
    kernel('free', () => vec.splat(UNBOUNDED)),
  );
}

/** Multiplies each constant by a whole number. */
export function rescale(grid: MatrixRows): string {
  const factor = int.local('factor');
  const scaled = (v: string): string =>
    vec.or(vec.mul(vec.and(v, even), vec.splat(factor)), vec.andNot(v, even));
  return func(
    'rescale',
    [out, a, factor],
    CONSTANTS,
    mapRows(grid, 0, (v) => vec.select(unbounded, scaled(v), vec.eq(v, unbounded))),
    WRITTEN,
  );
}

/** The greatest distance of a constant from 0. */
export function measure(grid: MatrixRows): string {
  const distance = vec.andNot(vec.abs(vec.shr(bounds, 1)), vec.eq(bounds, unbounded));
  return func(
    'measure',
    [a],
    CONSTANTS,
    grid.rows(
      k,
      0,
      { [aRow]: a },
      grid.columns((c) => [set(bounds, c.load(aRow)), set(found, vec.max(found, distance))]),
    ),
    ...[1, 2, 3].map((lane) => set(found, vec.max(found, vec.spread(found, lane)))),
    vec.lane(found, 0),
  );
}
