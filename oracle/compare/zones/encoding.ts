// Between the library's constraints and the numbers of the neutral format.
import type { Bound } from '../../../src/zones/bound.js';
import type { Constraint } from '../../../src/zones/index.js';
import { AT_MOST_ZERO, NO_BOUND, type Matrix } from './format.js';

export function encode(bound: Bound): number {
  if (!bound) return NO_BOUND;
  if (bound.value.denominator !== 1n) throw new Error('the format has only whole constants');
  return 2 * Number(bound.value.numerator) + Number(!bound.strict);
}

/** The operator and the constant of a finite bound. */
export function decode(bound: number): ['<' | '<=', number] {
  return [bound % 2 === 0 ? '<' : '<=', Math.floor(bound / 2)];
}

export function matrixOf(dimension: number, constraints: readonly Constraint[]): Matrix {
  const matrix = Array.from({ length: dimension ** 2 }, (_, k): number =>
    k % (dimension + 1) === 0 ? AT_MOST_ZERO : NO_BOUND,
  );
  for (const { i, j, bound } of constraints) matrix[i * dimension + j] = encode(bound);
  return matrix;
}
