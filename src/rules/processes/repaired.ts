// The repaired rules: all that differs from Fig. 6 as it is printed.
import { hasMail } from '../../terms/normal-form.js';
import type { Process } from '../../terms/process.js';
import type { Rational } from '../../time/rational.js';
import type { Valuation } from '../../time/valuation.js';
import { momentsBefore } from './phases.js';
import { irreducible, reduces, type Attempt, type ProcessState } from './process-derivation.js';
import { branchFor, delayAsPrinted, receiverAndBuffer } from './reduction.js';
import { evaluate } from './time-passing.js';

export const READING_NAMES = ['printed', 'repaired'] as const;
export type ReadingName = (typeof READING_NAMES)[number];

export interface Reading {
  readonly delay: (from: ProcessState, t: Rational) => Attempt;
  readonly timeout: (from: ProcessState) => Attempt;
}

export const READINGS: Readonly<Record<ReadingName, Reading>> = {
  printed: { delay: delayAsPrinted, timeout: () => irreducible('Timeout', 'shape') },
  repaired: { delay: delayRepaired, timeout },
};

/**
 * [Timeout]      no branch has the label at the head of h
 *             ───────────────────────────────────────────────
 *             (θ, p▷{…} after 0: Q | qp:h) ⇁ (θ, Q | qp:h)
 */
function timeout(from: ProcessState): Attempt {
  const parts = receiverAndBuffer(from.process);
  const Q = parts?.[0].timeout?.next;
  if (!Q) return irreducible('Timeout', 'shape');
  const [P, qp] = parts;
  if (!isDue(from.timers, P)) return irreducible('Timeout', 'deadline');
  if (branchFor(P, qp)) return irreducible('Timeout', 'label');

  return reduces('Timeout', from, { process: { kind: 'par', left: Q, right: qp } });
}

/**
 * [Delay]   ∀t′ < t:  Φₜ′(P) is defined                                 (defined)
 *           ∀t′ < t:  no thread of Φₜ′(P) is at `after 0`               (deadline)
 *           ∀t′ < t:  no thread of Φₜ′(P) waits on a non-empty buffer   (urgency)
 *           ─────────────────────────────────────────────────────────
 *                           (θ, P) ⇝ (θ + t, Φₜ(P))
 */
function delayRepaired(from: ProcessState, t: Rational): Attempt {
  for (const moment of momentsBefore(from, t)) {
    const defined = moment.kind !== 'refusal';
    if (!defined) return moment;

    const deadline = !moment.form.threads.some((P) => isDue(moment.timers, P));
    if (!deadline) return irreducible('Delay', 'deadline');

    const urgency = !moment.form.threads.some((P) => hasMail(moment.form, P));
    if (!urgency) return irreducible('Delay', 'urgency');
  }
  return delayAsPrinted(from, t);
}

function isDue(θ: Valuation, P: Process): boolean {
  if (P.kind !== 'receive' || !P.timeout?.after || P.timeout.inclusive) return false;
  return evaluate(P.timeout.after, θ).numerator === 0n;
}
