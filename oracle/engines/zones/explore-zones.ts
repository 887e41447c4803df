// Walks the zone graph, keeping only the states that no other one simulates.
import { keepZone, ZoneBuffer } from '../../../src/zones/zone-buffer.js';
import type { Zone } from '../../../src/zones/zone-forms.js';
import type { Limit } from '../common/verdict.js';
import type { Leap } from './leaps.js';
import { borrowedStays, firings, startingZone, takeEdge } from './successors.js';
import type { Automaton, Deadline, Edge } from './timed-automaton.js';
import { BySize, WaitingStates, type Waiting } from './waiting-states.js';
import { ZoneStore } from './zone-store.js';

/** A location with a zone, after waiting there. */
export interface SymbolicState<Location, Label> extends Waiting {
  readonly location: Location;
  readonly zone: Zone;
  readonly origin: Origin<Location, Label> | null;
  /** The number of edges from the start. */
  readonly depth: number;
}

/** The edge that led to a state, taken from the part `fired` of another's zone, or last in a leap. */
export interface Origin<Location, Label> {
  readonly from: SymbolicState<Location, Label>;
  readonly edge: Edge<Location, Label>;
  readonly fired: Zone;
  readonly leap?: Leap<Location, Label>;
}

/** More zones with which to arrive where the step does. */
export type Leaper<Location, Label> = (
  step: Origin<Location, Label>,
) => { origin: Origin<Location, Label>; arrivals: readonly Zone[] } | undefined;

/** What a walk has met so far, besides its states. */
export interface Walk<Location, Label> {
  /** Each edge that was taken, with its source. */
  readonly taken: Map<Edge<Location, Label>, Location>;
  readonly limits: Map<Limit['limit'], Limit>;
  /** While this holds, no state is deeper than it need be. */
  isBreadthFirst: boolean;
}

export function newWalk<Location, Label>(): Walk<Location, Label> {
  return { taken: new Map(), limits: new Map(), isBreadthFirst: true };
}

/** Once so many were expanded in vain at a location, its largest zones go first. */
const PATIENCE = 4;

/**
 * Yields each new state. For the fewest states, one that is covered is not expanded, and one that
 * covers an older state goes first, since its successors will cover that one's. Where that
 * still wastes work, a location's turns go to its largest zones.
 */
export function* explore<Location extends object, Label>(
  automaton: Automaton<Location, Label>,
  aim: 'fewest states' | 'shortest paths',
  walk: Walk<Location, Label> = newWalk(),
  leaper?: Leaper<Location, Label>,
): Generator<SymbolicState<Location, Label>> {
  type State = SymbolicState<Location, Label>;
  interface Site {
    readonly store: ZoneStore<State>;
    readonly deadlines: readonly Deadline[];
    edges?: readonly Edge<Location, Label>[];
    expandedInVain: number;
    bySize?: BySize<State>;
  }
  const buffer = new ZoneBuffer(automaton.valuation.length);
  const sites = new Map<Location, Site>();
  const waiting = new WaitingStates<State>(({ location }) =>
    sites.get(location)?.bySize?.largest(),
  );

  function rank(site: Site, added: State): void {
    const states = site.bySize ? [added] : site.store.states;
    site.bySize ??= new BySize();
    for (const state of states) site.bySize.add(state, site.store.sizeOf(state));
  }

  function arrive(location: Location, arrival: ZoneBuffer, origin: State['origin']): State[] {
    let site = sites.get(location);
    if (!site) {
      const store = new ZoneStore<State>(() => automaton.bounds(location));
      site = { store, deadlines: automaton.deadlines(location), expandedInVain: 0 };
      sites.set(location, site);
    }
    const depth = origin ? origin.from.depth + 1 : 0;
    const added: State[] = [];
    for (const zone of borrowedStays(arrival, site.deadlines)) {
      const state: State = { location, zone, origin, depth, status: 'waiting' };
      let isUrgent = false;
      const kept = site.store.admit(state, (earlier) => {
        if (earlier.depth !== depth || earlier.status === 'expanded') {
          if (aim === 'shortest paths') return;
          walk.isBreadthFirst = false;
          isUrgent = true;
          if (earlier.status === 'expanded') site.expandedInVain++;
        }
        earlier.status = 'covered';
      });
      if (kept !== state) continue;
      keepZone(zone);
      waiting.add(state, isUrgent);
      if (site.expandedInVain >= PATIENCE) rank(site, state);
      added.push(state);
    }
    return added;
  }

  yield* arrive(automaton.start, buffer.set(startingZone(automaton)), null);
  for (let from = waiting.next(); from; from = waiting.next()) {
    from.status = 'expanded';
    const site = sites.get(from.location) as Site;
    for (const edge of (site.edges ??= automaton.edges(from.location))) {
      for (const fired of firings(from.zone, edge)) {
        const target = edge.target();
        if ('beyond' in target) walk.limits.set(target.beyond.limit, target.beyond);
        else {
          walk.taken.set(edge, from.location);
          const step = { from, edge, fired };
          const leap = leaper?.(step);
          if (leap)
            for (const zone of leap.arrivals) yield* arrive(target, buffer.set(zone), leap.origin);
          yield* arrive(target, takeEdge(buffer.set(fired), edge), step);
        }
      }
    }
  }
}
