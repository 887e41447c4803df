// From which valuations a goal can still be reached: a least fixpoint, worked backwards.
import {
  constrain,
  constraint,
  down,
  free,
  intersect,
  uncovered,
  universe,
} from '../../src/zones/index.js';
import type { Zone } from '../../src/zones/index.js';
import { pruned } from '../../src/zones/union.js';
import type { Automaton, Edge } from './automaton.js';
import { inside, type Condition } from './conditions.js';
import { passages } from './elapse.js';

export interface Quest<Location, Label> {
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
  roots: Iterable<Location>,
  taken: ReadonlySet<Label>,
  { goal, role }: Quest<Location, Label>,
): (location: Location, zone: Zone) => Zone | null {
  const everything = universe(automaton.valuation.length);
  const inbound = new Map<Location, { from: Location; edge: Edge<Location, Label> }[]>();
  const hopeful = new Map<Location, Zone[]>();
  const pending: { location: Location; zone: Zone }[] = [];

  function reach(location: Location, arrivals: readonly Zone[]): void {
    if (arrivals.length === 0) return;
    const earlier = passages(everything, automaton.deadlines(location)).flatMap(({ from, ends }) =>
      ends.flatMap((end) => arrivals.map((zone) => intersect(down(intersect(zone, end)), from))),
    );
    for (const zone of pruned([...arrivals, ...earlier])) {
      const known = hopeful.get(location) ?? [];
      if (!uncovered([zone], known)) continue;
      hopeful.set(location, pruned([...known, zone]));
      pending.push({ location, zone });
    }
  }

  for (const root of roots) inbound.set(root, []);
  for (const from of inbound.keys()) {
    const goals = [...goal(from)];
    for (const edge of automaton.edges(from)) {
      const part = role(edge);
      if (part === 'barred') continue;
      if (part === 'goal' || !taken.has(edge.label)) {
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
    for (const { from, edge } of inbound.get(location) ?? []) {
      let before: Zone | null = zone;
      for (const x of edge.resets) before = free(constrain(before, constraint(x, 0, '<=', 0)), x);
      if (before) reach(from, inside(before, edge.guard));
    }
  }
  return (location, zone) => uncovered([zone], hopeful.get(location) ?? []);
}
