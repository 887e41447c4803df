// Each delay and timeout of a location, as a bound on a clock.
import { durationsOf, type Linear, type Process } from '../../../src/terms/process.js';
import {
  complement,
  intersection,
  until,
  type Delays,
  type Endpoint,
} from '../../../src/time/delays.js';
import {
  equals,
  isNegative,
  negate,
  ONE,
  ZERO,
  type Rational,
} from '../../../src/time/rational.js';
import { constraint, type Constraint } from '../../../src/zones/zone-algebra.js';
import type { Condition } from '../zones/conditions.js';
import type { Program } from './process-clocks.js';
import type { ProcessLocation } from './process-locations.js';

export interface Alarm {
  readonly thread: number;
  readonly kind: 'delay' | 'vague-delay' | 'timeout';
  readonly clock: number;
  /** Time may not pass this, if there is an end at all. */
  readonly last: Endpoint | null;
  /** Where the delay may end, or the timeout has run out. */
  readonly rings: Condition;
  readonly next: Process;
  /** Φ moves past it by itself, with no instant step. */
  readonly isPassable: boolean;
}

/** Whether e is c or c − x, which is what a bound on one clock can say. */
export function isExpressible({ terms }: Linear): boolean {
  return terms.length === 0 || (terms.length === 1 && equals(negate(terms[0].factor), ONE));
}

/** Whether the thread needs a clock of its own from the moment that it is reached. */
export function isTimed(P: Process): boolean {
  return P.kind === 'delay' || (P.kind === 'receive' && P.timeout?.after?.terms.length === 0);
}

export function longerThan(t: Rational, durations: Delays): Delays {
  return intersection([durations, complement(until({ value: t, closed: true }))]);
}

export function upTo(clock: number, { value, closed }: Endpoint): Constraint {
  return constraint(clock, 0, closed ? '<=' : '<', value);
}

export function from(clock: number, { value, closed }: Endpoint): Constraint {
  return constraint(0, clock, closed ? '<=' : '<', negate(value));
}

export function alarmsOf({ form, slots }: ProcessLocation, { timers, rules }: Program): Alarm[] {
  return form.threads.flatMap((P, thread): Alarm[] => {
    const slot = slots[thread];
    if (P.kind === 'vague-delay' && slot !== 0) {
      // No clock can hold a length with no bound. Choosing it at the end gives the same runs.
      const [{ lower }] = longerThan(ZERO, durationsOf(P.guard)).slice(-1);
      const rings = [[from(slot, lower)]];
      const isPassable = rules === 'printed';
      return [{ thread, kind: P.kind, clock: slot, last: null, rings, next: P.next, isPassable }];
    }
    if (P.kind === 'delay') {
      const last = { value: P.duration, closed: true };
      return [
        {
          thread,
          kind: P.kind,
          clock: slot,
          last,
          rings: [[from(slot, last)]],
          next: P.next,
          isPassable: rules === 'printed',
        },
      ];
    }
    if (P.kind !== 'receive' || !P.timeout?.after) return [];
    // `after c − x` runs out when x reaches c, since no other thread can reset x.
    const { after, inclusive, next } = P.timeout;
    const clock = slot || (timers.get(after.terms[0].timer) as number);
    const last = { value: isNegative(after.constant) ? ZERO : after.constant, closed: true };
    const isPassable = inclusive || rules === 'printed';
    return [
      { thread, kind: 'timeout', clock, last, rings: [[from(clock, last)]], next, isPassable },
    ];
  });
}

/** No alarm is past its end. */
export function inTime(alarms: readonly Alarm[]): Constraint[] {
  return alarms.flatMap(({ clock, last }) => (last ? [upTo(clock, last)] : []));
}

/** Each alarm has some time left. */
export function early(alarms: readonly Alarm[]): Constraint[] {
  return alarms.flatMap(({ clock, last }) =>
    last ? [upTo(clock, { ...last, closed: false })] : [],
  );
}

/** No delay has ended. Since delay(0).P ≡ P, only then is the location a state in normal form. */
export function asleep(alarms: readonly Alarm[]): Constraint[] {
  return early(alarms.filter(({ kind }) => kind !== 'timeout'));
}
