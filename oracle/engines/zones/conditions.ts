// Sets of valuations as lists of constraints. Unlike a zone, such a list fits any number of clocks.

import { concatMap } from '../../../src/support/collections.js';
import { negate, type Rational } from '../../../src/time/rational.js';
import {
  constrain,
  constrainAll,
  constraint,
  implies,
  negation,
  uncovered,
  universe,
  type Constraint,
  type Zone,
} from '../../../src/zones/zone-algebra.js';
import { pruned } from '../../../src/zones/pruned.js';
import { essentialConstraints } from '../../../src/zones/to-guard.js';

/** A disjunction of conjunctions. */
export type Condition = readonly (readonly Constraint[])[];

export const ALWAYS: Condition = [[]];

/** xᵢ − xⱼ = value */
export function equation(i: number, j: number, value: Rational): Constraint[] {
  return [constraint(i, j, '<=', value), constraint(j, i, '<=', negate(value))];
}

/** The same condition, on the clocks that `rename` gives. Renaming a clock to 0 sets it to 0. */
export function renamed(condition: Condition, rename: (clock: number) => number): Condition {
  return condition.map((conjunction) =>
    conjunction.map(({ i, j, bound }) =>
      constraint(i && rename(i), j && rename(j), bound.strict ? '<' : '<=', bound.value),
    ),
  );
}

/** Whether one conjunction of the condition holds all over the zone. */
export function holdsThroughout(zone: Zone, condition: Condition): boolean {
  return condition.some((conjunction) => conjunction.every((c) => implies(zone, c)));
}

/** zone ∩ condition */
export function inside(zone: Zone, condition: Condition): Zone[] {
  if (condition.length === 0) return [];
  if (condition.length > 1) {
    if (holdsThroughout(zone, condition)) return [zone];
    return pruned(condition.map((conjunction) => constrainAll(zone, conjunction)));
  }
  const part = constrainAll(zone, condition[0]);
  return part ? [part] : [];
}

/** zone ∖ condition */
export function outside(zone: Zone, condition: Condition): Zone[] {
  if (holdsThroughout(zone, condition)) return [];
  let pieces = [zone];
  for (const conjunction of condition) {
    pieces = pruned(concatMap(pieces, (piece) => violating(piece, conjunction)));
  }
  return pieces;
}

function violating(zone: Zone, conjunction: readonly Constraint[]): (Zone | null)[] {
  if (!constrainAll(zone, conjunction)) return [zone];
  return conjunction.map((c) => constrain(zone, negation(c)));
}

/** Some part of zone ∖ condition. It stops at the first, where `outside` finds them all. */
export function avoiding(zone: Zone, condition: Condition): Zone | null {
  return holdsThroughout(zone, condition) ? null : uncovered([zone], inside(zone, condition));
}

/** The condition without the conjunctions that others make needless. A short one is left as it is. */
export function simplified(condition: Condition, clocks: number): Condition {
  if (condition.length <= 4) return condition;
  return inside(universe(clocks), condition).map(essentialConstraints);
}

export function both(condition: Condition, more: readonly Constraint[]): Condition {
  return condition.map((conjunction) => [...conjunction, ...more]);
}

export function isAlways(condition: Condition): boolean {
  return condition.some(({ length }) => length === 0);
}
