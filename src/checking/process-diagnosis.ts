// Texts for the states and the refusals of Fig. 6.
import type { Position } from '../support/errors.js';
import type { Irreducible, ProcessState } from '../rules/processes/process-derivation.js';
import { mailFor, normalForm } from '../terms/normal-form.js';
import { briefDelay } from '../rules/processes/phases.js';
import { phi } from '../rules/processes/time-passing.js';
import { printLetter, printProcess } from '../terms/process-spelling.js';
import { showValuation } from '../syntax/short-forms.js';

/** The timers, the first steps of each thread, and the buffers that hold a message. */
export function showProcessState({ timers, process }: ProcessState): string {
  const { threads, buffers } = normalForm(process);
  const parts = threads.map((P) => printProcess(P, 1)).join(' | ') || '0';
  const full = buffers.filter(({ letters }) => letters.length > 0).map((P) => printProcess(P));
  return [`[${showValuation(timers)}] ${parts}`, ...full].join(' | ');
}

const REASONS: Record<Irreducible['premise'], string> = {
  shape: 'the rule is not about this part of the process',
  condition: 'its condition does not hold',
  label: 'the message at the head of the buffer does not allow it',
  deadline: 'a timeout fires exactly when it is due',
  defined: 'Φ is undefined on a part of the process',
  urgency: 'a message waits for a receive',
};

export function describeIrreducible({ rule, premise }: Irreducible): string {
  return `[${rule}] ${premise}: ${REASONS[premise]}`;
}

/** For a state with no instant step and no delay: what holds time back. */
export function describeTimeStop(state: ProcessState): { reason: string; at?: Position } {
  const form = normalForm(state.process);
  const { threads } = form;
  for (const P of threads) {
    const letter = mailFor(form, P);
    if (!letter) continue;
    const reason = `"${printLetter(letter)}" waits for ${printProcess(P, 1)}, which has no branch for it`;
    return { reason, at: P.at };
  }
  const later = phi(state.timers, briefDelay(state), state.process);
  if (later.kind !== 'undefined') {
    return { reason: 'a timeout leads to a step that must come first', at: threads.at(0)?.at };
  }
  const { part, cause } = later;
  const reason =
    cause === 'urgency' ? REASONS.urgency : `Φ is undefined on ${printProcess(part, 1)}`;
  return { reason, at: part.at };
}
