import { add, compare, negate, ZERO, type Rational } from '../time/rational.js';

/** `< value` or `≤ value`. */
export interface FiniteBound {
  readonly value: Rational;
  readonly strict: boolean;
}

/** An upper bound on a difference of clocks. `null` is no bound. */
export type Bound = FiniteBound | null;

export const AT_MOST_ZERO: FiniteBound = { value: ZERO, strict: false };

export function isTighter(a: Bound, b: Bound): boolean {
  if (!a || !b) return a !== null;
  const order = compare(a.value, b.value);
  return order < 0 || (order === 0 && a.strict && !b.strict);
}

export function sum(a: Bound, b: Bound): Bound {
  // Clocks that are equal fill a matrix with ≤ 0, and those entries then share one object.
  if (b && !b.strict && b.value.numerator === 0n) return a;
  return a && b && { value: add(a.value, b.value), strict: a.strict || b.strict };
}

/** The bound on y − x that holds exactly when this bound on x − y does not. */
export function opposite({ value, strict }: FiniteBound): FiniteBound {
  return { value: negate(value), strict: !strict };
}
