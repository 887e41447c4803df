// What the benchmarks need of the plain matrices, which specify the library, beyond what they have.
import { ratio } from '../../src/time/rational.js';
import type { FiniteBound } from '../../src/zones/bound.js';
import { Constraint, negation } from '../../src/zones/constraint.js';
import * as plain from '../../src/zones/rational-matrices.js';
import { decode, encode } from './encoding.js';
import { chunks, dimensionOf, NO_BOUND, type Matrix } from './format.js';

function finiteBound(bound: number): FiniteBound {
  const [operator, value] = decode(bound);
  return { value: ratio(BigInt(value)), strict: operator === '<' };
}

export function toConstraint([i, j, bound]: readonly number[]): Constraint {
  return new Constraint(i, j, finiteBound(bound));
}

export function toDbm(matrix: Matrix): plain.Dbm {
  const bounds = matrix.map((bound) => (bound === NO_BOUND ? null : finiteBound(bound)));
  return chunks(bounds, dimensionOf(matrix));
}

export function toMatrix(d: plain.Dbm): Matrix {
  return d.flatMap((row) => row.map(encode));
}

export function constrainAll(d: plain.Dbm, constraints: readonly Constraint[]): plain.Dbm | null {
  return constraints.reduce<plain.Dbm | null>((rest, c) => rest && plain.constrain(rest, c), d);
}

export function areDisjoint(a: plain.Dbm, b: plain.Dbm): boolean {
  return constrainAll(a, plain.constraintsOf(b)) === null;
}

/**
 * Whether the zone lies within the union of `cover`. It is halved until one member holds each part.
 * The cut that crosses the fewest members retraces a subtraction, so the parts stay few.
 */
export function isCovered(zone: plain.Dbm | null, cover: readonly plain.Dbm[]): boolean {
  if (!zone || cover.some((member) => plain.isSubset(zone, member))) return true;
  const outside = plain.constraintsOf(zone).map(negation);
  const near = cover.filter((member) => !outside.some((c) => plain.implies(member, c)));
  if (near.length === 0) return false;
  const [{ halves }] = plain
    .constraintsOf(near[0])
    .filter((c) => !plain.implies(zone, c))
    .map((c) => [c, negation(c)])
    .map((halves) => ({
      halves,
      crossed: near.filter((member) => !halves.some((c) => plain.implies(member, c))).length,
    }))
    .sort((a, b) => a.crossed - b.crossed);
  return halves.every((c) => isCovered(plain.constrain(zone, c), near));
}
