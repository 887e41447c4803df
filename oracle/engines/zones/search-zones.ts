// Looks for faults in the zone graph, within the bounds.
import type { Zone } from '../../../src/zones/zone-forms.js';
import { limitOf, memoryLimit, stateLimit } from '../common/search-limits.js';
import type { Limit, Room } from '../common/verdict.js';
import { concretise, type Event } from './concretise.js';
import { explore, newWalk, type Leaper, type SymbolicState, type Walk } from './explore-zones.js';
import type { Automaton } from './timed-automaton.js';

/**
 * A part of the zone that refutes a claim at the location, or `null` if there is none. The bounds of
 * the automaton must see to it that whatever simulates a fault is one.
 */
export type FaultFinder<Location> = (location: Location, zone: Zone) => Zone | null;

export interface Findings<Claim extends string, Location, Label> extends Pick<
  Walk<Location, Label>,
  'taken'
> {
  /** For each claim that is refuted, a run to the fault that has the fewest edges. */
  readonly runs: Partial<Record<Claim, () => Event<Label>[]>>;
  /** Every state that was ever kept, in the order in which they were found. */
  readonly visited: readonly SymbolicState<Location, Label>[];
  /** How many states are kept in the end or, if the search was cut short, how many it found. */
  readonly states: number;
  readonly limits: readonly Limit[];
  /** Whether each state found was expanded or covered, though a bound may have barred some edges. */
  readonly exhausted: boolean;
  /** Whether every reachable state was seen. */
  readonly complete: boolean;
  /** Whether later work on these states must stop. If so, `limits` now says why. */
  readonly isOutOfMemory: () => boolean;
  /** Such a run to a fault of another kind, if a visited state has one. */
  runTo(find: FaultFinder<Location>): Event<Label>[] | undefined;
}

export type Finders<Claim, Location> = readonly (readonly [Claim, FaultFinder<Location>])[];

/** It is asked after each new state, and can end the search early. */
export type Enough<Claim extends string, Location, Label> = (
  runs: Partial<Record<Claim, unknown>>,
  states: number,
  limits: ReadonlyMap<Limit['limit'], Limit>,
  last: SymbolicState<Location, Label>,
) => boolean;

/** With a `leaper`, a fault need not be real, and its run must not be asked for. */
export function search<Location extends object, Label, Claim extends string>(
  automaton: Automaton<Location, Label>,
  finders: Finders<Claim, Location>,
  room: Room,
  isEnough: Enough<Claim, Location, Label>,
  leaper?: Leaper<Location, Label>,
): Findings<Claim, Location, Label> {
  const runs: Findings<Claim, Location, Label>['runs'] = {};
  const walk = newWalk<Location, Label>();
  const { taken, limits } = walk;
  const visited: SymbolicState<Location, Label>[] = [];
  let inOrder = 0;

  /** The run to the fault of a visited state, unless a breadth-first search finds a shorter one. */
  function shortestRun(find: FaultFinder<Location>, index: number, fault: Zone): Event<Label>[] {
    let states = 0;
    for (const state of index < inOrder ? [] : explore(automaton, 'shortest paths')) {
      if (state.depth >= visited[index].depth || stateLimit(states++, room)) break;
      const sooner = find(state.location, state.zone);
      if (sooner) return concretise(automaton, state, sooner);
    }
    return concretise(automaton, visited[index], fault);
  }

  function exhaust(): boolean {
    for (const state of explore(automaton, 'fewest states', walk, leaper)) {
      const index = visited.length;
      const limit = stateLimit(index, room);
      if (limit) {
        limits.set(limit.limit, limit);
        return false;
      }
      visited.push(state);
      if (walk.isBreadthFirst) inOrder = visited.length;
      for (const [claim, find] of finders) {
        const fault = runs[claim] ? null : find(state.location, state.zone);
        if (fault) runs[claim] = () => shortestRun(find, index, fault);
      }
      if (isEnough(runs, visited.length, limits, state)) return false;
    }
    return true;
  }

  let exhausted = false;
  try {
    exhausted = exhaust();
  } catch (error) {
    limits.set('guard-size', limitOf(error));
  }
  const met = [...limits.values()];
  function isOutOfMemory(): boolean {
    const limit = memoryLimit(visited.length, room);
    if (limit && met.every((other) => other.limit !== limit.limit)) met.push(limit);
    return limit !== null;
  }
  return {
    isOutOfMemory,
    runs,
    taken,
    visited,
    states: visited.filter(({ status }) => !exhausted || status !== 'covered').length,
    limits: met,
    exhausted,
    complete: exhausted && limits.size === 0,
    runTo(find) {
      for (const [index, { location, zone }] of visited.entries()) {
        if (isOutOfMemory()) break;
        const fault = find(location, zone);
        if (fault) return shortestRun(find, index, fault);
      }
      return undefined;
    },
  };
}
