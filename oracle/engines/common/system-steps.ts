// The steps of a system, named so that a trace can hold them, and taken by the rules of Fig. 4.
import {
  refuse,
  refused,
  type Derivation,
  type Outcome,
} from '../../../src/rules/types/derivation.js';
import {
  comL,
  comR,
  parL,
  parR,
  SIDES,
  type Side,
  type System,
} from '../../../src/rules/types/systems.js';
import { NONE } from '../../../src/terms/syntax-tree.js';
import { optionsOf } from '../../../src/terms/type.js';
import type { Rational } from '../../../src/time/rational.js';
import { PAPER_TIMING, type Timing } from './timing.js';

/** A τ step. The labels of a choice are distinct, so the label fixes the message. */
export interface Communication {
  readonly kind: 'send' | 'receive';
  readonly side: Side;
  readonly label: string;
}

export type Step = Communication | { readonly kind: 'delay'; readonly delay: Rational };

/** A step, with the rules' proof that it can be taken. */
export interface Move {
  readonly step: Step;
  readonly derivation: Derivation<System>;
}

const COM = { left: comL, right: comR };
const PAR = { left: parL, right: parR };

export function take(system: System, step: Step, { wait }: Timing = PAPER_TIMING): Outcome<System> {
  if (step.kind === 'delay') return wait(system, step.delay);
  const { side, label } = step;
  if (step.kind === 'send') {
    const option = optionsOf(system[side].type).find((candidate) => candidate.label === label);
    return COM[side](system, option ?? { label, payload: NONE });
  }
  const next = system[side].queue.at(0);
  // [rcv] takes the head, whatever it is. A step that names another message is not that step.
  return next && next.label !== label ? refuse('rcv', 'queue') : PAR[side](system);
}

/** The state after a delay, or `null` if [wait] refuses it. */
export function stateAfter(
  system: System,
  t: Rational,
  { wait }: Timing = PAPER_TIMING,
): System | null {
  const outcome = wait(system, t);
  return refused(outcome) ? null : outcome.to;
}

/** Every τ step that the rules allow at this instant. */
export function communications(system: System): Move[] {
  const moves: Move[] = [];
  const offer = (step: Communication, outcome: Outcome<System>): void => {
    if (!refused(outcome)) moves.push({ step, derivation: outcome });
  };
  for (const side of SIDES) {
    const next = system[side].queue.at(0);
    if (next) offer({ kind: 'receive', side, label: next.label }, PAR[side](system));
  }
  for (const side of SIDES) {
    for (const option of optionsOf(system[side].type)) {
      if (option.direction !== '!') continue;
      offer({ kind: 'send', side, label: option.label }, COM[side](system, option));
    }
  }
  return moves;
}
