// Walks over the rows and columns of a matrix, unrolled as far as its shape is known.
import { upTo } from '../../support/collections.js';
import { give, int, range, sequence, set, vec, when, type Code } from './wat.js';
import { MAX_SIZE, SCRATCH_ROWS, type KernelShape } from './word-format.js';

/** The addresses of rows that a kernel may use for its own ends. */
export const scratchRow = (n: number): number => SCRATCH_ROWS + 4 * MAX_SIZE * n;

/** The address of word `index` in a row. */
export const word = (row: Code, index: Code): string => int.add(row, int.shl(index, 2));

/** Four neighbouring columns, in the row that starts `skip` bytes after the address. */
export interface Columns {
  load(row: Code, skip?: number): string;
  store(row: Code, value: Code, skip?: number): string;
  /** Reads a row that is held in registers, or in the scratch row of that number if it is too wide. */
  held(n: number): string;
  hold(n: number, value: Code): string;
}

const VECTORS_TO_A_TEST = 6;

export class MatrixRows {
  readonly size: Code;
  /** Bytes in a row. */
  readonly stride: Code;

  constructor(readonly shape: KernelShape) {
    this.size = shape.size ?? '(global.get $size)';
    this.stride = shape.width ? 16 * shape.width : int.and(int.add(int.shl(this.size, 2), 15), -16);
  }

  row(matrix: Code, i: Code): string {
    return int.add(matrix, int.mul(i, this.stride));
  }

  entry(matrix: Code, i: Code, j: Code): string {
    return word(this.row(matrix, i), j);
  }

  /** Runs the steps for each i from `from` on, with a cursor on row i of each of the matrices. */
  rows(i: string, from: number, cursors: Record<string, Code>, ...steps: Code[]): string {
    const pairs = Object.entries(cursors);
    if (this.shape.size) {
      const onRow = (n: number): Code[] => [
        set(i, n),
        ...pairs.map(([cursor, matrix]) => set(cursor, this.row(matrix, n))),
        ...steps,
      ];
      return sequence(...upTo(this.shape.size).slice(from).flatMap(onRow));
    }
    return sequence(
      ...pairs.map(([cursor, matrix]) => set(cursor, this.row(matrix, from))),
      range(
        i,
        [from, this.size],
        ...steps,
        ...pairs.map(([cursor]) => set(cursor, int.add(cursor, this.stride))),
      ),
    );
  }

  /**
   * Gives up after row i if the condition holds. A small matrix tests only after a few rows: a branch
   * on each is hard to predict, and with none V8 loads every row at once and spills them.
   */
  exit(i: string, condition: Code, result: Code): string {
    const { size, width } = this.shape;
    const exit = when(condition, give(result));
    if (!size || !width) return exit;
    const rows = Math.ceil(VECTORS_TO_A_TEST / width);
    return when(int.eq(int.rem(i, rows), rows - 1), exit);
  }

  columns(steps: (columns: Columns) => Code | Code[]): string {
    const { width } = this.shape;
    if (width) return sequence(...upTo(width).flatMap((n) => steps(unrolled(n))));
    return range(offset, [0, this.stride, 16], ...[steps(LOOPED)].flat());
  }
}

function unrolled(vector: number): Columns {
  const held = (n: number): string => vec.local(`held${n}_${vector}`);
  return {
    load: (row, skip = 0) => vec.load(row, skip + 16 * vector),
    store: (row, value, skip = 0) => vec.store(row, skip + 16 * vector, value),
    held,
    hold: (n, value) => set(held(n), value),
  };
}

const offset = int.local('offset');

const LOOPED: Columns = {
  load: (row, skip = 0) => vec.load(int.add(row, offset), skip),
  store: (row, value, skip = 0) => vec.store(int.add(row, offset), skip, value),
  held: (n) => vec.load(offset, scratchRow(n)),
  hold: (n, value) => vec.store(offset, scratchRow(n), value),
};
