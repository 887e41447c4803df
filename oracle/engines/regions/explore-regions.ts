import { SIDES, type System } from '../../../src/rules/types/systems.js';
import { add, ZERO, type Rational } from '../../../src/time/rational.js';
import { communications, type Step } from '../common/system-steps.js';
import type { SystemRegions } from './system-regions.js';

/** The first state found in a region. It is a real state, and `origin` says how a run gets there. */
export interface Reached {
  readonly state: System;
  readonly origin?: { readonly from: Reached; readonly step: Step };
}

/** A state, or word that a send was left out because it would overfill a queue. */
export type Discovery = Reached | 'queue-full';

/** How time passes. A state that allows a delay must allow each shorter one too. */
export type Wait = (from: System, t: Rational) => System | null;

export function stepsTo(reached: Reached): Step[] {
  const steps: Step[] = [];
  for (let { origin } = reached; origin; origin = origin.from.origin) steps.push(origin.step);
  return steps.reverse();
}

/**
 * Yields one state of each reachable region, breadth first. A delay of any length is one step, so
 * each state comes with a run that has the fewest steps.
 */
export function* explore(
  start: System,
  regions: SystemRegions,
  queueBound: number,
  wait: Wait,
): Generator<Discovery> {
  const queue: { reached: Reached; key: string }[] = [];
  const seen = new Set<string>();
  /** The regions from which every delay has been tried, or is being tried. */
  const waitedFrom = new Set<string>();

  function* arrive(key: string, reached: Reached): Generator<Discovery> {
    if (seen.has(key)) return;
    seen.add(key);
    queue.push({ reached, key });
    yield reached;
  }

  yield* arrive(regions.keyOf(start), { state: start });
  for (const { reached: from, key: fromKey } of queue) {
    for (const { step, derivation } of communications(from.state)) {
      const state = derivation.to;
      if (SIDES.some((side) => state[side].queue.length > queueBound)) yield 'queue-full';
      else yield* arrive(regions.keyOf(state), { state, origin: { from, step } });
    }

    let current = from.state;
    let key = fromKey;
    let delay = ZERO;
    while (!waitedFrom.has(key)) {
      waitedFrom.add(key);
      const t = regions.delayToNext(current);
      const state = t && wait(current, t);
      if (!t || !state) break;
      current = state;
      key = regions.keyOf(state);
      delay = add(delay, t);
      yield* arrive(key, { state, origin: { from, step: { kind: 'delay', delay } } });
    }
  }
}
