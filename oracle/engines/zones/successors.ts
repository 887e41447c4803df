// One step of the zone graph. Nothing is extrapolated: a run reaches each valuation of each zone.
import { concatMap } from '../../../src/support/collections.js';
import { ZERO } from '../../../src/time/rational.js';
import type { Constraint } from '../../../src/zones/constraint.js';
import { borrowZone, type ZoneBuffer } from '../../../src/zones/zone-buffer.js';
import type { Zone } from '../../../src/zones/zone-forms.js';
import {
  constrainAll,
  free,
  isSubset,
  origin,
  reset,
  universe,
  up,
} from '../../../src/zones/zone.js';
import { equation, holdsThroughout, inside } from './conditions.js';
import { passages } from './elapse.js';
import type { Automaton, Deadline, Edge } from './timed-automaton.js';

export function startingZone({ valuation }: Automaton<object, unknown>): Zone {
  if (valuation.every(({ numerator }) => numerator === 0n)) return origin(valuation.length);
  const point = valuation.flatMap((value, k) => equation(k + 1, 0, value));
  return constrainAll(universe(valuation.length), point) as Zone;
}

/** Changes the clocks in the buffer as the edge does, and gives the buffer. */
export function takeEdge(
  buffer: ZoneBuffer,
  { copies, resets, draw }: Edge<unknown, unknown>,
): ZoneBuffer {
  for (const [to, from] of copies ?? []) narrow(buffer.free(to), equation(to, from, ZERO));
  for (const clock of resets) buffer.reset(clock);
  if (!draw) return buffer;
  for (const clock of draw.clocks) buffer.free(clock);
  narrow(buffer, draw.constraints);
  return buffer;
}

function narrow(buffer: ZoneBuffer, constraints: readonly Constraint[]): void {
  for (const c of constraints) buffer.constrain(c);
}

/** What `takeEdge` gives, as a zone that lasts. So few steps cost less than `toZone` would. */
export function afterEdge(zone: Zone, { copies, resets, draw }: Edge<unknown, unknown>): Zone {
  for (const [to, from] of copies ?? []) {
    zone = constrainAll(free(zone, to), equation(to, from, ZERO)) as Zone;
  }
  for (const clock of resets) zone = reset(zone, clock);
  if (!draw) return zone;
  for (const clock of draw.clocks) zone = free(zone, clock);
  return constrainAll(zone, draw.constraints) as Zone;
}

/** Each point of `zone` is a point of `entry` after a delay. */
export interface Stay {
  readonly entry: Zone;
  readonly zone: Zone;
}

/** Everything that waiting leads to, on arriving with this zone. */
export function stays(arrival: Zone, deadlines: readonly Deadline[]): Stay[] {
  if (deadlines.length === 0) return [{ entry: arrival, zone: up(arrival) }];
  const all: Stay[] = [];
  for (const { from, ends } of passages(arrival, deadlines)) {
    if (!ends.some((end) => isSubset(from, end))) all.push({ entry: from, zone: from });
    for (const end of ends) all.push({ entry: from, zone: end });
  }
  return all;
}

/**
 * The zones of `stays`, for the arrival in the buffer. Most are covered and dropped at once, so they
 * are only borrowed: each that is to outlast the next change of the buffer needs `keepZone`.
 */
export function borrowedStays(buffer: ZoneBuffer, deadlines: readonly Deadline[]): Zone[] {
  const arrival = borrowZone(buffer) as Zone;
  const isInvariant = ({ when, within }: Deadline): boolean =>
    within.length === 1 &&
    holdsThroughout(arrival, within) &&
    (when === within || holdsThroughout(arrival, when));
  if (!deadlines.every(isInvariant)) return stays(arrival, deadlines).map(({ zone }) => zone);
  buffer.up();
  for (const { within } of deadlines) narrow(buffer, within[0]);
  return [borrowZone(buffer) as Zone];
}

/** The parts of the zone from which the search takes the edge. */
export function firings(zone: Zone, { guard, unpruned }: Edge<unknown, unknown>): Zone[] {
  return unpruned ? concatMap(unpruned(zone), (part) => inside(part, guard)) : inside(zone, guard);
}
