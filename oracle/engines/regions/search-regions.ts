// Tests some invariants in one state of each reachable region.
import { limitOf, queueLimit, stateLimit } from '../common/search-limits.js';
import { FEW_REGIONS, isOnlyBounded, raisedBounds } from '../common/small-search.js';
import type { Bounds, Limit } from '../common/verdict.js';
import { explore, stepsTo, type Delay, type Space } from './explore-regions.js';

export interface RegionFindings<Step> {
  /** For each invariant, in order: a shortest run to a state that breaks it, if one was met. */
  readonly runs: readonly ((Step | Delay)[] | undefined)[];
  readonly states: number;
  /** With none, an invariant that has no run holds. */
  readonly limits: Limit[];
}

/** An invariant must give one answer for all the states of a region. */
export function searchSpace<State, Step>(
  space: Space<State, Step>,
  invariants: readonly ((state: State) => boolean)[],
  bounds: Bounds,
  doubtAbout?: (state: State) => Limit | undefined,
): RegionFindings<Step> {
  const first = searchWithin(space, invariants, bounds, doubtAbout);
  const raised = raisedBounds(bounds, first, FEW_REGIONS);
  if (!raised || first.runs.every(Boolean)) return first;
  const second = searchWithin(space, invariants, raised, doubtAbout);
  const runs = first.runs.map((run, n) => run ?? second.runs[n]);
  return { ...(isOnlyBounded(second.limits) ? second : first), runs };
}

function searchWithin<State, Step>(
  space: Space<State, Step>,
  invariants: readonly ((state: State) => boolean)[],
  { queueBound, ...room }: Bounds,
  doubtAbout?: (state: State) => Limit | undefined,
): RegionFindings<Step> {
  const runs = invariants.map((): (Step | Delay)[] | undefined => undefined);
  const limits = new Map<Limit['limit'], Limit>();
  let states = 0;

  try {
    for (const found of explore(space, queueBound)) {
      if (found === 'queue-full') {
        limits.set('queue-bound', queueLimit(queueBound));
        continue;
      }
      const limit = stateLimit(states, room);
      if (limit) {
        limits.set(limit.limit, limit);
        break;
      }
      states++;
      const doubt = doubtAbout?.(found.state);
      if (doubt) limits.set(doubt.limit, doubt);
      for (const [n, invariant] of invariants.entries()) {
        if (!runs[n] && !invariant(found.state)) runs[n] = stepsTo(found);
      }
      if (runs.every(Boolean)) break;
    }
  } catch (error) {
    limits.set('guard-size', limitOf(error));
  }
  return { runs, states, limits: [...limits.values()] };
}
