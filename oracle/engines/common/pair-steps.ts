// The steps of two types in step. A send stands for the whole [exchange].
import { exchange, waitInStep } from '../../../src/rules/pairs/compliance.js';
import { refused, type Outcome } from '../../../src/rules/types/derivation.js';
import { SIDES, type System } from '../../../src/rules/types/systems.js';
import { NONE } from '../../../src/terms/syntax-tree.js';
import { optionsOf } from '../../../src/terms/type.js';
import type { Move, Step } from './system-steps.js';
import type { Limit } from './verdict.js';

/** What an engine found, before the rules have replayed it. With no run and no limit, they comply. */
export interface PairDecision {
  readonly run?: readonly Step[];
  readonly states: number;
  readonly limits: readonly Limit[];
}

export function takeInStep(pair: System, step: Step): Outcome<System> {
  if (step.kind === 'delay') return waitInStep(pair, step.delay);
  const { side, label } = step;
  const option = optionsOf(pair[side].type).find((candidate) => candidate.label === label);
  return exchange(pair, side, option ?? { label, payload: NONE });
}

/** Every [exchange] that the rules allow at this instant. */
export function exchanges(pair: System): Move[] {
  return SIDES.flatMap((side) =>
    optionsOf(pair[side].type).flatMap((option): Move[] => {
      const derivation = exchange(pair, side, option);
      const step = { kind: 'send', side, label: option.label } as const;
      return refused(derivation) ? [] : [{ step, derivation }];
    }),
  );
}
