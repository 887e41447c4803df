// The union of two zones, where it is a zone: that is, where b holds all that their hull adds to a.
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
  plus,
  unbounded,
} from './bound-arithmetic.js';
import { word, type MatrixRows } from './matrix-rows.js';
import {
  call,
  func,
  give,
  int,
  range,
  sequence,
  set,
  vec,
  when,
  whilst,
  type Code,
} from './wat.js';
import { CELL_SHIFT, CUT_LIST, LANES, NO_ZONE, SAME_AS_RIGHT, WRITTEN } from './word-format.js';

/** Up to this size, trying every bound of a is quicker than finding the essential ones. */
const FEW = 5;

/** Whether a, with a new bound on (i, j) that leaves it inhabited, has a valuation outside b. */
function spills(grid: MatrixRows): string {
  const bound = int.local('bound');
  const [toI, noPath, found] = ['toI', 'noPath', 'found'].map(vec.local);
  return func(
    'spills',
    [a, b, i, j, bound],
    CONSTANTS,
    set(aRow, grid.row(a, j)),
    addend(vec.splat(bound)),
    grid.columns((c) => c.hold(0, lifted(c.load(aRow), plus(c.load(aRow))))),
    grid.rows(
      k,
      0,
      { [aRow]: a, [bRow]: b },
      set(toI, vec.loadSplat(word(aRow, i))),
      set(noPath, vec.eq(toI, unbounded)),
      set(base, vec.and(toI, vec.or(even, noPath))),
      set(mask, vec.andNot(vec.or(toI, even), noPath)),
      grid.columns((c) =>
        set(found, vec.or(found, vec.gt(vec.min(c.load(aRow), plus(c.held(0))), c.load(bRow)))),
      ),
      grid.exit(k, vec.any(found), 1),
    ),
    vec.any(found),
  );
}

export function join(grid: MatrixRows): string {
  const [bits, vector, cut, end] = ['bits', 'vector', 'cut', 'end'].map(int.local);
  const tryBound = (bound: Code): string =>
    when(call('spills', out, b, j, i, int.sub(1, bound)), give(NO_ZONE));
  const tryEssentialBounds = sequence(
    when(call('isSubset', a, b), give(SAME_AS_RIGHT)),
    set(end, int.add(CUT_LIST, int.shl(call('cuts', out, a), 3))),
    range(
      cut,
      [CUT_LIST, end, 8],
      set(i, int.shr(int.load(cut), CELL_SHIFT)),
      set(j, int.and(int.load(cut), 2 ** CELL_SHIFT - 1)),
      tryBound(int.load(int.add(cut, 4))),
    ),
    give(WRITTEN),
  );
  const at = (matrix: Code): string => vec.load(grid.entry(matrix, i, vector), 0);
  return sequence(
    spills(grid),
    func(
      'join',
      [out, a, b],
      `(drop ${call('hull', out, a, b)})`,
      range(
        i,
        [0, grid.size],
        range(
          vector,
          [0, grid.size, LANES],
          set(bits, vec.bits(vec.gt(at(b), at(a)))),
          whilst(
            bits,
            set(j, int.add(vector, int.lowestBit(bits))),
            set(bits, int.and(bits, int.sub(bits, 1))),
            // The first bound refutes most pairs.
            tryBound(int.load(grid.entry(a, i, j))),
            (grid.shape.size ?? Infinity) <= FEW ? '' : tryEssentialBounds,
          ),
        ),
      ),
      WRITTEN,
    ),
  );
}
