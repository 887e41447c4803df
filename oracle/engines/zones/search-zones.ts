// Looks for faults in the zone graph, within the bounds.
import type { Zone } from '../../../src/zones/index.js';
import { limitOf, stateLimit } from '../runs/search-limits.js';
import type { Limit, Room } from '../runs/verdict.js';
import { concretise, type Event } from './concretise.js';
import { explore, type SymbolicState } from './explore-zones.js';
import { byInclusion } from './stores.js';
import type { Automaton } from './timed-automaton.js';

/** A part of the zone that refutes a claim at the location, or `null` if there is none. */
export type FaultFinder<Location> = (location: Location, zone: Zone) => Zone | null;

export interface Findings<Claim extends string, Location, Label> {
  /** For each claim that is refuted, a run to the fault that has the fewest edges. */
  readonly runs: Partial<Record<Claim, () => Event<Label>[]>>;
  /** The labels of the edges that were taken. */
  readonly taken: ReadonlySet<Label>;
  /** The states, in the order in which they were found. */
  readonly visited: readonly SymbolicState<Location, Label>[];
  readonly limits: readonly Limit[];
  /** Whether each state found was expanded, though a bound may have barred some edges. */
  readonly exhausted: boolean;
  /** Whether every reachable state was seen. */
  readonly complete: boolean;
}

/** `isEnough` is asked after each new state, and can end the search early. */
export function search<Location extends object, Label, Claim extends string>(
  automaton: Automaton<Location, Label>,
  finders: readonly (readonly [Claim, FaultFinder<Location>])[],
  room: Room,
  isEnough: (
    runs: Partial<Record<Claim, unknown>>,
    states: number,
    limits: ReadonlyMap<Limit['limit'], Limit>,
  ) => boolean,
): Findings<Claim, Location, Label> {
  const runs: Findings<Claim, Location, Label>['runs'] = {};
  const taken = new Set<Label>();
  const limits = new Map<Limit['limit'], Limit>();
  const visited: SymbolicState<Location, Label>[] = [];

  function exhaust(): boolean {
    for (const found of explore(automaton, byInclusion)) {
      if ('limit' in found) {
        limits.set(found.limit, found);
        continue;
      }
      const { state, isNew, firing } = found;
      if (firing) taken.add(firing.edge.label);
      if (!isNew) continue;
      const limit = stateLimit(visited.length, room);
      if (limit) {
        limits.set(limit.limit, limit);
        return false;
      }
      visited.push(state);
      for (const [claim, find] of finders) {
        const fault = runs[claim] ? null : find(state.location, state.zone);
        if (fault) runs[claim] = () => concretise(automaton, state, fault);
      }
      if (isEnough(runs, visited.length, limits)) return false;
    }
    return true;
  }

  let exhausted = false;
  try {
    exhausted = exhaust();
  } catch (error) {
    limits.set('guard-size', limitOf(error));
  }
  const complete = exhausted && limits.size === 0;
  return { runs, taken, visited, limits: [...limits.values()], exhausted, complete };
}
