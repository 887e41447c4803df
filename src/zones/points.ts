import type { Interval } from '../time/delays.js';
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
import { simplestAmong } from '../time/simplest.js';
import { checkAlike } from './argument-checks.js';
import { AT_MOST_ZERO, isTighter, sum, type Bound, type FiniteBound } from './bound.js';
import { constant } from './constraint.js';
import { boundOf, constraintsOf, type Zone } from './zone.js';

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

/** A point of the zone. */
export function witness(zone: Zone): Rational[];
export function witness(zone: Zone | null): Rational[] | null;
export function witness(zone: Zone | null): Rational[] | null {
  return zone && pointBy(zone, plainValue);
}

/** The point to show to a reader: in short decimals if the bounds are such, or else in small fractions. */
export function simplestPoint(zone: Zone): Rational[] {
  let simplest: ReturnType<typeof simplestAmong> | undefined;
  return pointBy(zone, (range) => {
    if (range.lower.closed && range.lower.value.denominator === 1n) return range.lower.value;
    simplest ??= simplestAmong(constraintsOf(zone).map(({ bound }) => bound.value));
    return simplest(range);
  });
}

/** The matrix is closed, so values that suit each other always extend. */
function pointBy(zone: Zone, pick: (range: Interval) => Rational): Rational[] {
  const values = [ZERO];
  for (let i = 1; i <= zone.clocks; i++) {
    let below = AT_MOST_ZERO;
    let above = null as Bound;
    for (const [j, value] of values.entries()) {
      const lower = sum(boundOf(zone, j, i), atMost(negate(value)));
      const upper = sum(boundOf(zone, i, j), atMost(value));
      if (lower && isTighter(lower, below)) below = lower;
      if (isTighter(upper, above)) above = upper;
    }
    const lower = { value: negate(below.value), closed: !below.strict };
    values.push(pick({ lower, upper: above && { value: above.value, closed: !above.strict } }));
  }
  return values.slice(1);
}

/** The least value if there is one, else the next whole number, else the middle. */
function plainValue({ lower, upper }: Interval): Rational {
  if (lower.closed) return lower.value;
  const whole = ratio(floor(lower.value) + 1n);
  return !upper || compare(whole, upper.value) < 0 ? whole : midpoint(lower.value, upper.value);
}
