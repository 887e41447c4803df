// Sets of valuations as lists of constraints. Unlike a zone, such a list fits any number of clocks.

import { concatMap } from '../../../src/support/collections.js';
import { negate, type Rational } from '../../../src/time/rational.js';
import { anyMeet } from '../../../src/zones/any-meet.js';
import { Constraint } from '../../../src/zones/constraint.js';
import { pruned } from '../../../src/zones/pruned.js';
import { essentialConstraints } from '../../../src/zones/to-guard.js';
import {
  constrain,
  constrainAll,
  constraint,
  implies,
  negation,
  uncovered,
  universe,
  type Zone,
} from '../../../src/zones/zone-algebra.js';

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
    conjunction.map(({ i, j, bound }) => new Constraint(i && rename(i), j && rename(j), bound)),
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

/** Up to this many pairs of conjunctions are just tried. */
const FEW_PAIRS = 64;

/** Some part of the zone where both conditions hold. */
export function insideBoth(zone: Zone, one: Condition, other: Condition): Zone | null {
  if (other.length === 0) return null;
  const partsIn = (condition: Condition): Zone[] =>
    condition.map((conjunction) => constrainAll(zone, conjunction)).filter((part) => part !== null);
  if (one.length * other.length > FEW_PAIRS && !anyMeet(partsIn(one), partsIn(other))) return null;
  for (const part of inside(zone, one)) {
    const shared = inside(part, other);
    if (shared.length > 0) return shared[0];
  }
  return null;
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

/** The disjunction. That of one condition is that very object, which saves a large type much memory. */
export function anyOf(conditions: readonly Condition[]): Condition {
  return conditions.length === 1 ? conditions[0] : concatMap(conditions, (one) => one);
}

export function both(condition: Condition, more: readonly Constraint[]): Condition {
  return condition.map((conjunction) => [...conjunction, ...more]);
}

export function isAlways(condition: Condition): boolean {
  return condition.some(({ length }) => length === 0);
}
