// Arithmetic on vectors of bounds, and the names that all kernels use.
import { int, sequence, set, vec, type Code } from './wat.js';
import { UNBOUNDED } from './word-format.js';

/** The addresses of the result and the operands, and of the current row in each. */
export const [out, a, b] = ['out', 'a', 'b'].map(int.local);
export const [outRow, aRow, bRow] = ['outRow', 'aRow', 'bRow'].map(int.local);
export const [i, j, k] = ['i', 'j', 'k'].map(int.local);

export const [unbounded, even, beyond] = ['unbounded', 'even', 'beyond'].map(vec.local);
export const [base, mask] = ['base', 'mask'].map(vec.local);
const far = vec.local('far');

/** Names the constant vectors, so that they are made once and not in each loop. */
export const CONSTANTS = sequence(
  set(unbounded, vec.splat(UNBOUNDED)),
  set(even, vec.splat(~1)),
  set(beyond, vec.splat(UNBOUNDED + 2 ** 29)),
  set(far, vec.splat(2 ** 29)),
);

/** Chooses the bound that `plus` adds. */
export const addend = (bound: Code): string =>
  sequence(set(mask, bound), set(base, vec.and(mask, even)), set(mask, vec.or(mask, even)));

/** The constants add up, and the low bit stays only if both bounds have it. */
export const plus = (bounds: Code): string => vec.add(base, vec.and(bounds, mask));

/**
 * The value, but in the lanes where `bounds` is unbounded a word so great that adding any finite
 * bound neither brings it below `UNBOUNDED` nor overflows. So no sum needs a test.
 */
export const lifted = (bounds: Code, value = bounds): string =>
  vec.select(beyond, value, vec.eq(bounds, unbounded));

/** Where `UNBOUNDED` was added like any length, this makes the sum `UNBOUNDED` again. */
export const restored = (bounds: Code): string =>
  vec.or(bounds, vec.and(vec.gt(bounds, far), unbounded));
