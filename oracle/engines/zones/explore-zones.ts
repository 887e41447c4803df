import type { Zone } from '../../../src/zones/index.js';
import type { Limit } from '../runs/verdict.js';
import { inside } from './conditions.js';
import type { Store, Stored } from './stores.js';
import { afterEdge, siteOf, startingZone, staysAt, type Site } from './successors.js';
import type { Automaton, Edge } from './timed-automaton.js';

/** An edge, taken from the part `fired` of a state's zone. */
export interface Firing<Location, Label> {
  readonly from: SymbolicState<Location, Label>;
  readonly edge: Edge<Location, Label>;
  readonly fired: Zone;
}

/** A location with a zone, after waiting there. */
export interface SymbolicState<Location, Label> extends Stored {
  readonly location: Location;
  readonly origin: Firing<Location, Label> | null;
}

/** `state` is new, or is an earlier state that stands for where the firing leads. */
export interface Arrival<Location, Label> {
  readonly state: SymbolicState<Location, Label>;
  readonly isNew: boolean;
  readonly firing: Firing<Location, Label> | null;
}

/** Walks the zone graph breadth first. It yields each arrival, and each bound that bars an edge. */
export function* explore<Location extends object, Label>(
  automaton: Automaton<Location, Label>,
  newStore: () => Store<SymbolicState<Location, Label>>,
): Generator<Arrival<Location, Label> | Limit> {
  interface Visited {
    readonly site: Site;
    readonly store: Store<SymbolicState<Location, Label>>;
    edges?: readonly Edge<Location, Label>[];
  }
  const visited = new Map<Location, Visited>();
  const queue: SymbolicState<Location, Label>[] = [];

  function arrive(
    location: Location,
    arrival: Zone,
    origin: Firing<Location, Label> | null,
  ): Arrival<Location, Label>[] {
    let here = visited.get(location);
    if (!here) {
      here = { site: siteOf(automaton, location), store: newStore() };
      visited.set(location, here);
    }
    const { site, store } = here;
    const depth = origin ? origin.from.depth + 1 : 0;
    return staysAt(site, arrival).map(({ zone }) => {
      const candidate = { location, zone, origin, depth, superseded: false };
      const state = store.admit(candidate);
      if (state === candidate) queue.push(state);
      return { state, isNew: state === candidate, firing: origin };
    });
  }

  yield* arrive(automaton.start, startingZone(automaton), null);
  for (const from of queue) {
    if (from.superseded) continue;
    const here = visited.get(from.location) as Visited;
    for (const edge of (here.edges ??= automaton.edges(from.location))) {
      for (const fired of inside(from.zone, edge.guard)) {
        const target = edge.target();
        if ('beyond' in target) yield target.beyond;
        else yield* arrive(target, afterEdge(fired, edge), { from, edge, fired });
      }
    }
  }
}
