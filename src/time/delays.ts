import { add, compare, midpoint, ONE, ZERO, type Rational } from './rational.js';

export interface Endpoint {
  readonly value: Rational;
  readonly closed: boolean;
}

/** A non-empty interval of delays. A `null` upper end is ∞. */
export interface Interval {
  readonly lower: Endpoint;
  readonly upper: Endpoint | null;
}

/** A set of delays: intervals within [0, ∞), in order, no two of which touch. */
export type Delays = readonly Interval[];

const NOW: Endpoint = { value: ZERO, closed: true };

export const NEVER: Delays = [];
export const ALWAYS: Delays = [{ lower: NOW, upper: null }];

function encloses(lower: Endpoint, upper: Endpoint | null): boolean {
  if (!upper) return true;
  const order = compare(lower.value, upper.value);
  return order < 0 || (order === 0 && lower.closed && upper.closed);
}

/** The same cut of the line, as an end of the interval on its other side. */
function opposite({ value, closed }: Endpoint): Endpoint {
  return { value, closed: !closed };
}

/** The delays from 0 to `upper`. */
export function until(upper: Endpoint | null): Delays {
  return encloses(NOW, upper) ? [{ lower: NOW, upper }] : NEVER;
}

export function complement(delays: Delays): Delays {
  const gaps: Interval[] = [];
  let lower = NOW;
  for (const interval of delays) {
    const upper = opposite(interval.lower);
    if (encloses(lower, upper)) gaps.push({ lower, upper });
    if (!interval.upper) return gaps;
    lower = opposite(interval.upper);
  }
  gaps.push({ lower, upper: null });
  return gaps;
}

export function union(sets: readonly Delays[]): Delays {
  if (sets.length === 1) return sets[0];
  const sorted: Interval[] = [];
  for (const delays of sets) for (const interval of delays) sorted.push(interval);
  sorted.sort(
    ({ lower: a }, { lower: b }) =>
      compare(a.value, b.value) || Number(b.closed) - Number(a.closed),
  );
  const merged: Interval[] = [];
  for (const next of sorted) {
    const last = merged.at(-1);
    if (last?.upper === null) break;
    if (!last || encloses(opposite(last.upper), opposite(next.lower))) {
      merged.push(next);
    } else if (encloses(opposite(last.upper), next.upper)) {
      merged[merged.length - 1] = { lower: last.lower, upper: next.upper };
    }
  }
  return merged;
}

export function intersection(sets: readonly Delays[]): Delays {
  return complement(union(sets.map(complement)));
}

export function includes(delays: Delays, t: Rational): boolean {
  const point = { value: t, closed: true };
  return delays.some(({ lower, upper }) => encloses(lower, point) && encloses(point, upper));
}

/** The least delay of a set that is not empty, or one just inside it. */
export function someDelay([{ lower, upper }]: Delays): Rational {
  if (lower.closed) return lower.value;
  return upper ? midpoint(lower.value, upper.value) : add(lower.value, ONE);
}
