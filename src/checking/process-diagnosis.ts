// Says why Fig. 6 refuses a step, or lets no time pass.
import { briefDelay, onset } from '../rules/processes/phases.js';
import type { Irreducible, ProcessState } from '../rules/processes/process-derivation.js';
import { evaluate, phi } from '../rules/processes/time-passing.js';
import { say, type Statement } from '../support/diagnostic.js';
import type { Position } from '../support/errors.js';
import { mailFor, normalForm } from '../terms/normal-form.js';
import { printLetter, printProcess } from '../terms/process-spelling.js';
import type { Of, Process } from '../terms/process.js';

export function describeIrreducible({ rule, premise }: Irreducible): Statement {
  return say('irreducible', { rule, premise });
}

/** An `after <= e` at its deadline, and the instant step behind it on which Φ is undefined. */
export function overdueTimeout(
  state: ProcessState,
): { receive: Of<'receive'>; step: Process } | undefined {
  const isAtDeadline = (P: Process): P is Of<'receive'> =>
    P.kind === 'receive' &&
    !!P.timeout?.inclusive &&
    !!P.timeout.after &&
    evaluate(P.timeout.after, state.timers).numerator === 0n;
  const t = briefDelay(state);
  // Of timeouts that run out one into the next, the last is the one to mend.
  for (const receive of [...onset(state)].flatMap(({ threads }) => threads).reverse()) {
    if (!isAtDeadline(receive)) continue;
    const later = phi(state.timers, t, receive);
    if (later.kind === 'undefined' && later.cause === 'defined' && later.part.kind !== 'receive')
      return { receive, step: later.part };
  }
  return undefined;
}

/** For a state with no instant step and no delay: what holds time back. */
export function describeTimeStop(state: ProcessState): { reason: Statement; at?: Position } {
  const form = normalForm(state.process);
  const { threads } = form;
  for (const P of threads) {
    const letter = mailFor(form, P);
    if (!letter) continue;
    const reason = say('no-branch-for', {
      letter: printLetter(letter),
      thread: printProcess(P, 1),
    });
    return { reason, at: P.at };
  }
  const later = phi(state.timers, briefDelay(state), state.process);
  if (later.kind !== 'undefined') {
    return { reason: say('timeout-leads-to-step'), at: threads.at(0)?.at };
  }
  const { part, cause } = later;
  const overdue = overdueTimeout(state);
  if (overdue && cause === 'defined') {
    const { step, receive } = overdue;
    const isDelay = step.kind === 'vague-delay';
    const reason = say('no-first-instant', { isDelay, step: printProcess(step, 1) });
    return { reason, at: step.at ?? receive.at };
  }
  const reason =
    cause === 'urgency'
      ? say('message-waits')
      : say('phi-undefined', { thread: printProcess(part, 1) });
  return { reason, at: part.at };
}
