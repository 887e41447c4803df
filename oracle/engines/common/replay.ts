import { describeRefusal } from '../../../src/checking/system-diagnosis.js';
import { refused } from '../../../src/rules/types/derivation.js';
import type { System } from '../../../src/rules/types/systems.js';
import { say } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import type { Notation } from '../../../src/support/number-text.js';
import { printRational } from '../../../src/time/rational.js';
import type { NetworkStep } from './network-steps.js';
import { take, type Move, type Step } from './system-steps.js';
import { PAPER_TIMING, type Timing } from './timing.js';

export function showStep(
  step: NetworkStep,
  names?: Readonly<Record<keyof System, string>>,
  notation: Notation = printRational,
): string {
  if (step.kind === 'delay') return `wait ${notation(step.delay)}`;
  const side = names?.[step.side] ?? step.side;
  if (step.kind === 'arrive') return `${step.label} arrives at ${side}`;
  return `${side} ${step.kind}s ${step.label}`;
}

/** Takes the steps by the rules. Throws an `InputError` at the first that they refuse. */
export function replay(
  start: System,
  steps: readonly Step[],
  timing: Timing = PAPER_TIMING,
): Move[] {
  let state = start;
  return steps.map((step, index) => {
    const outcome = take(state, step, timing);
    if (refused(outcome)) {
      const refusal = { number: index + 1, step: showStep(step), why: describeRefusal(outcome) };
      throw new InputError('trace', say('step-refused', refusal));
    }
    state = outcome.to;
    return { step, derivation: outcome };
  });
}

export function lastState(start: System, moves: readonly Move[]): System {
  return moves.at(-1)?.derivation.to ?? start;
}
