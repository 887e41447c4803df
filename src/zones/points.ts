import type { Exact } from '../time/literal.js';
import {
  compare,
  floor,
  midpoint,
  negate,
  ratio,
  subtract,
  ZERO,
  type Rational,
} from '../time/rational.js';
import { checkAlike } from './argument-checks.js';
import { AT_MOST_ZERO, isTighter, sum, type Bound, type FiniteBound } from './bound.js';
import { constant } from './constraint.js';
import { boundOf, type Zone } from './zone.js';

const atMost = (value: Rational): FiniteBound => ({ value, strict: false });

/** Whether the zone holds the point, whose entry k is the value of clock k + 1. */
export function contains(zone: Zone | null, point: readonly (Exact | number)[]): boolean {
  if (!zone) return false;
  checkAlike(zone.clocks, point.length);
  const values = [ZERO, ...point.map(constant)];
  return values.every((x, i) =>
    values.every((y, j) => {
      const bound = boundOf(zone, i, j);
      return !bound || !isTighter(bound, atMost(subtract(x, y)));
    }),
  );
}

/** A point of the zone. The matrix is closed, so values that suit each other always extend. */
export function witness(zone: Zone): Rational[];
export function witness(zone: Zone | null): Rational[] | null;
export function witness(zone: Zone | null): Rational[] | null {
  if (!zone) return null;
  const values = [ZERO];
  for (let i = 1; i <= zone.clocks; i++) {
    let below = AT_MOST_ZERO;
    let above: Bound = null;
    for (const [j, value] of values.entries()) {
      const lower = sum(boundOf(zone, j, i), atMost(negate(value)));
      const upper = sum(boundOf(zone, i, j), atMost(value));
      if (lower && isTighter(lower, below)) below = lower;
      if (isTighter(upper, above)) above = upper;
    }
    values.push(plainValue(below, above));
  }
  return values.slice(1);
}

/** The least value if there is one, else the next whole number, else the middle. */
function plainValue(below: FiniteBound, above: Bound): Rational {
  const least = negate(below.value);
  if (!below.strict) return least;
  const whole = ratio(floor(least) + 1n);
  return !above || compare(whole, above.value) < 0 ? whole : midpoint(least, above.value);
}
