// The regions of a system: those of both sides' clocks at once, with the types and the queues.
import type { QueuedConfiguration } from '../../../src/rules/types/queues.js';
import { SIDES, type Side, type System } from '../../../src/rules/types/systems.js';
import { memoise } from '../../../src/support/collections.js';
import { allOptions, head } from '../../../src/terms/type.js';
import { comparisonsOf, type Comparison } from '../../../src/time/guard.js';
import { ZERO, type Rational } from '../../../src/time/rational.js';
import type { Clock, Valuation } from '../../../src/time/valuation.js';
import { delayToNextRegion, gridFor, regionOf } from './region.js';

export interface SystemRegions {
  /** Two states with one key cannot be told apart by any rule or definition. */
  keyOf(state: System): string;
  delayToNext(state: System): Rational | null;
}

function owned(side: Side, clock: Clock): Clock {
  return `${side}.${clock}`;
}

function jointValuation(system: System): Valuation {
  const ν = new Map<Clock, Rational>();
  for (const side of SIDES) {
    for (const [clock, value] of system[side].valuation) ν.set(owned(side, clock), value);
  }
  return ν;
}

function comparisonsIn(system: System, side: Side): Comparison[] {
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
  { compareSides }: { compareSides: boolean },
): SystemRegions {
  const grid = gridFor(
    [...jointValuation(start).keys()],
    [
      ...SIDES.flatMap((side) => comparisonsIn(start, side)),
      ...(compareSides ? agreements(start) : []),
    ],
  );
  let count = 0;
  const idOf = memoise<object, number>(() => count++);
  const controlOf = ({ type, queue }: QueuedConfiguration): string => {
    const messages = queue.map(
      ({ label, payload }) => `${label}<${payload.kind === 'sort' ? payload.name : idOf(payload)}>`,
    );
    return `${idOf(head(type))}:${messages.join('')}`;
  };
  return {
    keyOf: (state) =>
      [controlOf(state.left), controlOf(state.right), regionOf(grid, jointValuation(state))].join(
        '|',
      ),
    delayToNext: (state) => delayToNextRegion(grid, jointValuation(state)),
  };
}
