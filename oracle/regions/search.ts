import { getHeapStatistics } from 'node:v8';
import { LimitError } from '../../src/errors.js';
import type { System } from '../../src/rules/systems.js';
import { stateAfter } from '../runs/steps.js';
import { DEFAULT_BOUNDS, type Bounds, type Limit, type Verdict } from '../verdict.js';
import { explore, stepsTo, type Wait } from './explore.js';
import { regionsOf } from './system-regions.js';

/** It must give one answer for all the states of a region. */
export type Invariant = (state: System) => boolean;

export interface SearchOptions extends Partial<Bounds> {
  /** A variant of [wait]. */
  readonly wait?: Wait;
  /** Whether an invariant compares the two sides' clocks, as Def. 5 does. */
  readonly compareSides?: boolean;
}

/** States with many clocks can fill the heap before their count reaches the bound. */
function isMemoryShort(): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used > 0.7 * limit;
}

/** Tests each invariant in every reachable region. The verdicts come in the invariants' order. */
export function searchRegions(
  start: System,
  invariants: readonly Invariant[],
  options: SearchOptions = {},
): { verdicts: Verdict[]; states: number; limits: Limit[] } {
  const { queueBound = DEFAULT_BOUNDS.queueBound, maxStates = DEFAULT_BOUNDS.maxStates } = options;
  const { wait = stateAfter, compareSides = true } = options;
  const failures = new Map<Invariant, Verdict>();
  const limits = new Map<Limit['limit'], string>();
  let states = 0;

  try {
    for (const found of explore(start, regionsOf(start, { compareSides }), queueBound, wait)) {
      if (found === 'queue-full') {
        limits.set('queue-bound', `a queue can grow past the bound of ${queueBound}`);
        continue;
      }
      if (states === maxStates) {
        limits.set('max-states', `there are more than ${maxStates} states`);
        break;
      }
      if (states % 256 === 255 && isMemoryShort()) {
        limits.set('memory', `memory is running out after ${states} states`);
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
    if (!(error instanceof LimitError)) throw error;
    limits.set('guard-size', error.message);
  }

  const unrefuted: Verdict = { verdict: limits.size > 0 ? 'unknown' : 'holds' };
  return {
    verdicts: invariants.map((invariant) => failures.get(invariant) ?? unrefuted),
    states,
    limits: Array.from(limits, ([limit, message]) => ({ limit, message })),
  };
}
