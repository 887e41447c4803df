import { compare, floor, midpoint, negate, ratio, type Rational } from '../time/rational.js';
import { AT_MOST_ZERO, type Bound, type FiniteBound } from './bound.js';
import { constrainAll, type Zone } from './zone.js';

/** A point of the zone. Each clock is fixed before the next is chosen: diagonals tie them. */
export function pointOf(zone: Zone): Rational[] {
  const point: Rational[] = [];
  let rest = zone;
  for (let i = 1; i < zone.length; i++) {
    const value = plainValue(rest[0][i] ?? AT_MOST_ZERO, rest[i][0]);
    const fixed = constrainAll(rest, [
      { i, j: 0, bound: { value, strict: false } },
      { i: 0, j: i, bound: { value: negate(value), strict: false } },
    ]);
    if (!fixed) throw new Error('a zone was not closed');
    point.push(value);
    rest = fixed;
  }
  return point;
}

/** The least value if there is one, else the next whole number, else the middle. */
function plainValue(below: FiniteBound, above: Bound): Rational {
  const least = negate(below.value);
  if (!below.strict) return least;
  const whole = ratio(floor(least) + 1n);
  return !above || compare(whole, above.value) < 0 ? whole : midpoint(least, above.value);
}
