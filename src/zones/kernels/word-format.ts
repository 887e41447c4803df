// What the kernels and their callers agree on.

// A bound is the 32-bit word 2c + 1 for ≤ c and 2c for < c, so the tighter bound is the smaller word.
export const LE_ZERO = 1;
/** No bound. Twice this still fits in a word. */
export const UNBOUNDED = 2 ** 30 - 1;
/** No constant in a packed matrix is further from 0, and no scale is greater. */
export const GREATEST = 2 ** 27;

/** Rows are padded with `UNBOUNDED` to whole vectors of this many words. */
export const LANES = 4;
/** The most rows in a packed matrix. */
export const MAX_SIZE = 96;
export const MAX_BYTES = 4 * MAX_SIZE * MAX_SIZE;

/** A kernel takes the entry (i, j) as the one argument `i << CELL_SHIFT | j`. */
export const CELL_SHIFT = 8;

// What a kernel says of the matrix that it was asked for.
export const EMPTY = 0;
/** From `join`: the union is not convex. */
export const NO_ZONE = EMPTY;
export const WRITTEN = 1;
export const SAME_AS_LEFT = 2;
export const SAME_AS_RIGHT = 3;

// The bits in which `compare` says how its first operand stands to its second.
export const IS_HELD = 1;
export const HOLDS = 2;

// The start of memory is the kernels' own: a few rows, a matrix, and the list that `cuts` writes.
export const SCRATCH_ROWS = 0;
export const SCRATCH_MATRIX = 4096;
export const CUT_LIST = SCRATCH_MATRIX + MAX_BYTES;
export const SCRATCH_END = CUT_LIST + 2 * MAX_BYTES;

/** What a module knows when it is built. It reads the rest from its `size` import. */
export interface KernelShape {
  readonly name: string;
  readonly size?: number;
  /** Vectors in a row. */
  readonly width?: number;
}

/** Small matrices get a module for each size, middling ones for each width, and the rest share one. */
export function shapeOf(size: number): KernelShape {
  const width = Math.ceil(size / LANES);
  if (size <= 9) return { name: `size ${size}`, size, width };
  return width <= 10 ? { name: `width ${width}`, width } : { name: 'any' };
}
