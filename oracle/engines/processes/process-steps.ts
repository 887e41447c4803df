// The steps of a monitored process, named so that a trace can hold them.
import { takeDelay, takeInstant, type Instant } from '../../../src/checking/derive-reduction.js';
import { describeIrreducible } from '../../../src/checking/process-diagnosis.js';
import type { Attempt, Reduction } from '../../../src/rules/processes/process-derivation.js';
import { say } from '../../../src/support/diagnostic.js';
import { InputError, LimitError } from '../../../src/support/errors.js';
import { normalForm } from '../../../src/terms/normal-form.js';
import { includes } from '../../../src/time/delays.js';
import type { Rational } from '../../../src/time/rational.js';
import { advance } from '../../../src/time/valuation.js';
import {
  arranged,
  partnerDelays,
  type MonitoredProcess,
  type TimedMonitor,
} from './monitored-process.js';
import { partnerReceives, partnerSends, type PartnerStep } from './partner-steps.js';
import { nextToCheck, waiting, type Fault } from './partners.js';

export type ProcessStep =
  | { readonly kind: 'delay'; readonly delay: Rational }
  | ({ readonly kind: 'reduce' } & Instant)
  | PartnerStep;

export interface ProcessMove {
  readonly step: ProcessStep;
  readonly from: MonitoredProcess;
  readonly to: MonitoredProcess;
  /** Fig. 6's proof of a step of the process. */
  readonly reduction?: Reduction;
}

/** The move, or why the step cannot be taken. */
export function takeStep(from: MonitoredProcess, step: ProcessStep): ProcessMove | Fault {
  const form = normalForm(from.process);
  const due = nextToCheck(form, from.monitors);
  if (step.kind === 'partner-receive') {
    const letter =
      due >= 0 && due === step.session - 1 && waiting(form, from.monitors[due], 'writer');
    if (!letter || letter.label !== step.label) return { reason: say('not-next-message') };
    const to = partnerReceives(from, due, step.clocks);
    return 'reason' in to ? to : { step, from, to };
  }
  if (due >= 0) return { reason: say('partner-receives-first') };
  if (step.kind !== 'delay' && step.kind !== 'reduce') {
    const to = partnerSends(from, step);
    return 'reason' in to ? to : { step, from, to };
  }

  const reduced = (attempt: Attempt, monitors: readonly TimedMonitor[]): ProcessMove | Fault => {
    if (attempt.kind === 'refusal') return { reason: describeIrreducible(attempt) };
    const to = arranged(
      { ...from, timers: attempt.to.timers },
      normalForm(attempt.to.process),
      monitors,
    );
    return { step, from, to, reduction: attempt };
  };
  if (step.kind === 'reduce') return reduced(takeInstant(from, step, from.reading), from.monitors);
  for (const monitor of from.monitors) {
    if (waiting(form, monitor, 'reader')) return { reason: say('take-at-once') };
    if (!includes(partnerDelays(monitor), step.delay))
      return { reason: say('partner-sends-sooner') };
  }
  const later = from.monitors.map((w) => ({ ...w, valuation: advance(w.valuation, step.delay) }));
  return reduced(takeDelay(from, step.delay, from.reading), later);
}

/** The same, for one who has other steps to try: a step past a limit is only refused. */
export function offerStep(from: MonitoredProcess, step: ProcessStep): ProcessMove | Fault {
  try {
    return takeStep(from, step);
  } catch (error) {
    if (error instanceof LimitError) return { reason: error.statement };
    throw error;
  }
}

/** Takes the steps by the rules. Throws an `InputError` at the first that they refuse. */
export function replayProcess(
  start: MonitoredProcess,
  steps: readonly ProcessStep[],
): ProcessMove[] {
  let state = start;
  return steps.map((step, index) => {
    const move = takeStep(state, step);
    if ('reason' in move)
      throw new InputError('trace', say('step-refused', { number: index + 1, why: move.reason }));
    state = move.to;
    return move;
  });
}
