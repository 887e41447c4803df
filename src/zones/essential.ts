import { isTighter, sum } from './bound.js';
import type { Constraint } from './constraint.js';
import { boundOf, constrainAll, constraintsOf, implies, universe, type Zone } from './zone.js';

/** Tidying is quadratic or worse and changes no meaning, so what is too long to read goes without. */
export const READABLE = 40;

/** A few constraints that define the zone, given that no clock is negative. */
export function essentialConstraints(zone: Zone): Constraint[] {
  const everything = universe(zone.clocks);
  const followsFromBounds = ({ i, j, bound }: Constraint): boolean =>
    i !== 0 && j !== 0 && !isTighter(bound, sum(boundOf(zone, i, 0), boundOf(zone, 0, j)));
  let kept = constraintsOf(zone).filter((c) => !implies(everything, c) && !followsFromBounds(c));
  if (kept.length > READABLE) return kept;
  for (const candidate of kept.toReversed()) {
    const others = kept.filter((other) => other !== candidate);
    if (implies(constrainAll(everything, others), candidate)) kept = others;
  }
  return kept;
}
