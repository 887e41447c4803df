import type { System } from '../../../src/rules/types/systems.js';
import type { Invariant } from '../runs/invariants.js';
import { limitOf, queueLimit, stateLimit } from '../runs/search-limits.js';
import { stateAfter } from '../runs/system-steps.js';
import { boundsOf, type Limit, type SearchOptions, type Verdict } from '../runs/verdict.js';
import { explore, stepsTo, type Wait } from './explore-regions.js';
import { regionsOf } from './system-regions.js';

export interface RegionOptions extends SearchOptions {
  /** Whether an invariant compares the two sides' clocks, as Def. 5 does. */
  readonly compareSides?: boolean;
}

/**
 * Tests each invariant in every reachable region, so it must give one answer for all the states of
 * a region. The verdicts come in the invariants' order.
 */
export function searchRegions(
  start: System,
  invariants: readonly Invariant[],
  options: RegionOptions = {},
): { verdicts: Verdict[]; states: number; limits: Limit[] } {
  const { queueBound, ...room } = boundsOf(options);
  const { theory, compareSides = true } = options;
  const wait: Wait = (from, t) => stateAfter(from, t, theory);
  const failures = new Map<Invariant, Verdict>();
  const limits = new Map<Limit['limit'], Limit>();
  let states = 0;

  try {
    for (const found of explore(start, regionsOf(start, { compareSides }), queueBound, wait)) {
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
      for (const invariant of invariants) {
        if (failures.has(invariant) || invariant(found.state)) continue;
        failures.set(invariant, { verdict: 'fails', trace: stepsTo(found) });
      }
      if (failures.size === invariants.length) break;
    }
  } catch (error) {
    limits.set('guard-size', limitOf(error));
  }

  const unrefuted: Verdict = { verdict: limits.size > 0 ? 'unknown' : 'holds' };
  return {
    verdicts: invariants.map((invariant) => failures.get(invariant) ?? unrefuted),
    states,
    limits: [...limits.values()],
  };
}
