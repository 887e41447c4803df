// Searches that nobody asked for, and that must soon give up: above all, one with longer queues.
import type { Bounds, Limit } from './verdict.js';

const RAISED_QUEUE_BOUND = 128;

/** A state of a zone search takes a fixed amount of work, and more for each pair of clocks. */
const WORK = { ofSearch: 1_500_000, ofState: 50 };

/** How many states a small search may keep: on zones with so many clocks, and otherwise. */
export function fewZones(clocks: number): number {
  return Math.floor(WORK.ofSearch / (WORK.ofState + clocks ** 2));
}
export const FEW_REGIONS = 2000;
export const FEW_PROCESS_STATES = 4000;

export function limitedTo(bounds: Bounds, states: number): Bounds {
  return { ...bounds, maxStates: Math.min(bounds.maxStates, states) };
}

/** Whether nothing but the queue bound has cut a search short. */
export function isOnlyBounded(limits: readonly Limit[]): boolean {
  return limits.every(({ limit }) => limit === 'queue-bound');
}

/** The bounds for a second search of at most `most` states, if the first leaves hope for one. */
export function raisedBounds(
  bounds: Bounds,
  { limits, states }: { readonly limits: readonly Limit[]; readonly states: number },
  most: number,
): Bounds | undefined {
  if (!bounds.mayRaise || limits.length === 0 || !isOnlyBounded(limits) || states >= most)
    return undefined;
  return { ...limitedTo(bounds, most), queueBound: RAISED_QUEUE_BOUND, mayRaise: false };
}
