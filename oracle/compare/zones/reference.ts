// What the benchmarks need of the plain matrices, which specify the library, beyond what they have.
import { ratio } from '../../../src/time/rational.js';
import type { FiniteBound } from '../../../src/zones/bound.js';
import { Constraint, negation } from '../../../src/zones/constraint.js';
import * as plain from '../../../src/zones/rational-matrices.js';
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

/** Extra⁺_LU, for the ceilings L₁ … Lₙ, U₁ … Uₙ. */
export function extrapolate(d: plain.Dbm, ceilings: readonly number[]): plain.Dbm | null {
  const [lower, upper] = chunks(ceilings, d.length - 1).map((side) =>
    [0, ...side].map((ceiling) => ratio(BigInt(ceiling))),
  );
  return plain.close(plain.widen(d, lower, upper));
}

/** All of a successor but its invariant. */
export function elapsed(d: plain.Dbm, guard: readonly number[], clock: number): plain.Dbm | null {
  const enabled = plain.constrain(d, toConstraint(guard));
  return enabled && plain.up(plain.reset(enabled, clock));
}

/**
 * Whether a ⊆ aLU(b) (Herbreteau, Srivathsan and Walukiewicz, 2012). It fails if a point of a has
 * x ≤ U_x, and lies beyond b's bound on y − x both as it is and with y lowered to just above L_y.
 */
export function isSimulated(a: plain.Dbm, b: plain.Dbm, ceilings: readonly number[]): boolean {
  const [lower, upper] = chunks(ceilings, a.length - 1).map((side) => [0, ...side]);
  const escapes = (y: number, x: number): boolean => {
    const bound = encode(b[y][x]);
    if (bound >= encode(a[y][x])) return false;
    const [, most] = decode(bound);
    const largestX = Math.min(upper[x], lower[y] - most);
    return !plain.implies(a, toConstraint([0, x, -2 * largestX]));
  };
  return !a.some((row, y) => row.some((_, x) => escapes(y, x)));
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
