// From which valuations a goal can still be reached: a least fixpoint, worked backwards.
import { groupBy, memoise } from '../../../src/support/collections.js';
import { say } from '../../../src/support/diagnostic.js';
import { LimitError } from '../../../src/support/errors.js';
import { LIMITS } from '../../../src/support/input-limits.js';
import { negate } from '../../../src/time/rational.js';
import type { FiniteBound } from '../../../src/zones/bound.js';
import { Constraint } from '../../../src/zones/constraint.js';
import { pruned } from '../../../src/zones/pruned.js';
import {
  constrain,
  constrainAll,
  constraint,
  down,
  free,
  intersect,
  isSubset,
  uncovered,
  universe,
  type Zone,
} from '../../../src/zones/zone-algebra.js';
import { boundOf } from '../../../src/zones/zone-forms.js';
import type { ClockBounds } from '../../../src/zones/zone-simulation.js';
import { implies } from '../../../src/zones/zone.js';
import { inside, type Condition } from './conditions.js';
import { passages } from './elapse.js';
import type { Findings } from './search-zones.js';
import type { Automaton, Edge } from './timed-automaton.js';

/** After a search that was cut short, nothing guides this one, and nothing is lost by giving up. */
const MAX_ZONES_UNGUIDED = 5000;

export interface Objective<Location, Label> {
  readonly goal: (location: Location) => Condition;
  /** Taking an edge is the goal, or may lead to it, or does not count. */
  readonly role: (edge: Edge<Location, Label>) => 'goal' | 'path' | 'barred';
}

/**
 * A function that gives the part of a zone from which the goal is out of reach. An edge that is not
 * among those `taken` counts as the goal, so that a search cut short can only miss a fault.
 */
export function hopeless<Location extends object, Label>(
  automaton: Automaton<Location, Label>,
  { visited, taken, exhausted, isOutOfMemory }: Findings<string, Location, Label>,
  { goal, role }: Objective<Location, Label>,
): (location: Location, zone: Zone) => Zone | null {
  const everything = universe(automaton.valuation.length);
  const passagesAt = memoise((location: Location) =>
    passages(everything, automaton.deadlines(location)),
  );
  const statesAt = groupBy(visited, ({ location }) => location);
  const reachableAt = memoise((location: Location) => {
    const kept = (statesAt.get(location) ?? []).filter(({ status }) => status !== 'covered');
    const bounds = automaton.bounds(location);
    return pruned(kept.map(({ zone }) => withSimulated(zone, bounds)));
  });
  const inbound = new Map<Location, { from: Location; edge: Edge<Location, Label> }[]>();
  const hopeful = new Map<Location, Zone[]>();
  const pending: { location: Location; zone: Zone }[] = [];

  function beyondHope(location: Location, zone: Zone): Zone | null {
    return uncovered(
      [zone],
      hopeful.get(location)?.filter((other) => intersect(other, zone)) ?? [],
    );
  }

  function reach(location: Location, arrivals: readonly Zone[]): void {
    if (arrivals.length === 0) return;
    const earlier = passagesAt(location).flatMap(({ from, ends }) =>
      ends.flatMap((end) => arrivals.map((zone) => intersect(down(intersect(zone, end)), from))),
    );
    for (const zone of pruned([...arrivals, ...earlier])) {
      // A counter could lead back through a long chain of zones that no run is ever in.
      if (exhausted && !reachableAt(location).some((other) => intersect(other, zone))) continue;
      if (!beyondHope(location, zone)) continue;
      const kept = [...(hopeful.get(location) ?? []).filter((old) => !isSubset(old, zone)), zone];
      if (kept.length > LIMITS.zones) {
        throw new LimitError(say('too-many-zones-back', { most: LIMITS.zones }));
      }
      hopeful.set(location, kept);
      pending.push({ location, zone });
    }
  }

  for (const root of statesAt.keys()) inbound.set(root, []);
  for (const from of inbound.keys()) {
    if (isOutOfMemory()) return () => null;
    const goals = [...goal(from)];
    for (const edge of automaton.edges(from)) {
      const part = role(edge);
      if (part === 'barred') continue;
      if (part === 'goal' || !taken.has(edge)) {
        goals.push(...edge.guard);
        continue;
      }
      const to = edge.target() as Location;
      inbound
        .set(to, inbound.get(to) ?? [])
        .get(to)
        ?.push({ from, edge });
    }
    reach(from, inside(everything, goals));
  }
  for (const { location, zone } of pending) {
    if (!exhausted && pending.length > MAX_ZONES_UNGUIDED) return () => null;
    for (const { from, edge } of inbound.get(location) ?? []) {
      if (isOutOfMemory()) return () => null;
      const before = beforeEdge(zone, edge);
      if (before) reach(from, inside(before, edge.guard));
    }
  }
  return (location, zone) => (statesAt.has(location) ? beyondHope(location, zone) : null);
}

/** The valuations that the edge can take into the zone, whatever its guard. */
export function beforeEdge(
  zone: Zone,
  { resets, draw }: Pick<Edge<unknown, unknown>, 'resets' | 'draw'>,
): Zone | null {
  let before = constrainAll(zone, draw?.constraints ?? []);
  for (const x of draw?.clocks ?? []) before = free(before, x);
  for (const x of resets) before = free(constrain(before, constraint(x, 0, '<=', 0)), x);
  return before;
}

/** A zone that holds every valuation which one of this zone simulates. */
function withSimulated(zone: Zone, { lower, upper }: ClockBounds): Zone {
  return upper.reduce((wider: Zone, U, k) => {
    const x = k + 1;
    if ([lower[k], U].every((c) => c && implies(zone, constraint(x, 0, '<=', c)))) return wider;
    if (!U) return free(wider, x);
    const past = constraint(0, x, '<', negate(U));
    const least = new Constraint(0, x, boundOf(zone, 0, x) as FiniteBound);
    return constrain(free(wider, x), implies(zone, past) ? past : least) as Zone;
  }, zone);
}
