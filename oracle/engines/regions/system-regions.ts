// The regions of a system: those of both sides' clocks at once, with the types and the queues.
import type { QueuedConfiguration } from '../../../src/rules/types/queues.js';
import { SIDES, type Side, type System } from '../../../src/rules/types/systems.js';
import { memoise } from '../../../src/support/collections.js';
import { allOptions, head, type Message } from '../../../src/terms/type.js';
import { comparisonsOf, type Comparison } from '../../../src/time/guard.js';
import { ZERO, type Rational } from '../../../src/time/rational.js';
import type { Clock, Valuation } from '../../../src/time/valuation.js';
import { communications, stateAfter, type Step } from '../common/system-steps.js';
import type { Timing } from '../common/timing.js';
import type { Space } from './explore-regions.js';
import { delayToNextRegion, gridFor, regionOf } from './region.js';

function owned(side: Side, clock: Clock): Clock {
  return `${side}.${clock}`;
}

export function jointValuation(system: System): Valuation {
  const ν = new Map<Clock, Rational>();
  for (const side of SIDES) {
    for (const [clock, value] of system[side].valuation) ν.set(owned(side, clock), value);
  }
  return ν;
}

export function comparisonsIn(system: System, side: Side): Comparison[] {
  return allOptions(system[side].type)
    .flatMap(({ guard }) => comparisonsOf(guard))
    .map((comparison) => ({
      ...comparison,
      clock: owned(side, comparison.clock),
      minus: comparison.minus === undefined ? undefined : owned(side, comparison.minus),
    }));
}

/** Def. 5 asks whether ν₁ = ν₂, which is a diagonal on each clock that both sides have. */
function agreements({ left, right }: System): Comparison[] {
  return [...left.valuation.keys()]
    .filter((clock) => right.valuation.has(clock))
    .map((clock) => ({
      kind: 'compare',
      clock: owned('left', clock),
      minus: owned('right', clock),
      operator: '=',
      constant: ZERO,
    }));
}

export function regionsOf(
  start: System,
  { compareSides, theory }: { compareSides: boolean; theory?: Timing },
): Space<System, Step> {
  const grid = gridFor(
    [...jointValuation(start).keys()],
    [
      ...SIDES.flatMap((side) => comparisonsIn(start, side)),
      ...(compareSides ? agreements(start) : []),
    ],
  );
  const { sideKey } = controlKeys();
  return {
    start,
    keyOf: (state) =>
      [sideKey(state.left), sideKey(state.right), regionOf(grid, jointValuation(state))].join('|'),
    delayToNext: (state) => delayToNextRegion(grid, jointValuation(state)),
    moves: communications,
    wait: (state, t) => stateAfter(state, t, theory),
    longestQueue: ({ left, right }) => Math.max(left.queue.length, right.queue.length),
  };
}

/** Names for what a state has besides its clocks. */
export function controlKeys(): {
  sideKey: (side: QueuedConfiguration) => string;
  wordKey: (messages: readonly Message[]) => string;
} {
  let count = 0;
  const idOf = memoise<object, number>(() => count++);
  const wordKey = (messages: readonly Message[]): string =>
    messages
      .map(
        ({ label, payload }) =>
          `${label}<${payload.kind === 'sort' ? payload.name : idOf(payload)}>`,
      )
      .join('');
  return { wordKey, sideKey: ({ type, queue }) => `${idOf(head(type))}:${wordKey(queue)}` };
}
