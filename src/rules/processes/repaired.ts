// Fig. 6's [Delay], and all that differs between the calculus as printed and as repaired.
import { LIMITS } from '../../support/input-limits.js';
import { assemble, hasMail, normalForm } from '../../terms/normal-form.js';
import type { Process } from '../../terms/process.js';
import { compare, midpoint, subtract, ZERO, type Rational } from '../../time/rational.js';
import { advance, type Valuation } from '../../time/valuation.js';
import { onset, untilChange } from './phases.js';
import { irreducible, reduces, type Attempt, type ProcessState } from './process-derivation.js';
import { branchFor, receiverAndBuffer } from './reduction.js';
import { evaluate, phi, tooManyPhases } from './time-passing.js';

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
 * Fig. 6 [Delay]   (θ, P) ⇝ (θ + t, Φₜ(P))
 */
function delayAsPrinted(from: ProcessState, t: Rational): Attempt {
  if (compare(t, ZERO) <= 0) return irreducible('Delay', 'condition');
  const later = phi(from.timers, t, from.process);
  if (later.kind === 'undefined') return irreducible('Delay', later.cause);

  return reduces('Delay', from, { timers: advance(from.timers, t), process: later });
}

/**
 * [Timeout]      no branch has the label at the head of h
 *             ───────────────────────────────────────────────
 *             (θ, p▷{…} after 0: Q | qp:h) ⇁ (θ, Q | qp:h)
 */
function timeout(from: ProcessState): Attempt {
  const parts = receiverAndBuffer(from.process);
  if (!parts?.[0].timeout) return irreducible('Timeout', 'shape');
  const [P, qp] = parts;
  if (!isDue(from.timers, P)) return irreducible('Timeout', 'deadline');
  if (branchFor(P, qp)) return irreducible('Timeout', 'label');

  return reduces('Timeout', from, {
    process: { kind: 'par', left: parts[0].timeout.next, right: qp },
  });
}

/** [Delay], where each way of splitting t is allowed too, and no part of it starts with a timeout due. */
function delayRepaired(from: ProcessState, t: Rational): Attempt {
  let [state, left] = [from, t];
  // Between two changes of phase every instant is alike, so one in each gap stands for all.
  for (let phases = 0; phases <= LIMITS.phases; phases++) {
    for (const half of [true, false]) {
      const { timers, process } = state;
      for (const form of onset(state)) {
        if (form.threads.some((P) => isDue(timers, P))) return irreducible('Delay', 'deadline');
        if (form.threads.some((P) => hasMail(form, P))) return irreducible('Delay', 'urgency');
      }
      const gap = [left, untilChange(state) ?? left].sort(compare)[0];
      const step = half ? midpoint(ZERO, gap) : gap;
      const part = delayAsPrinted({ timers, process: assemble(normalForm(process)) }, step);
      if (part.kind === 'refusal') return part;
      [state, left] = [part.to, subtract(left, step)];
    }
    if (left.numerator === 0n) return delayAsPrinted(from, t);
  }
  throw tooManyPhases();
}

function isDue(θ: Valuation, P: Process): boolean {
  if (P.kind !== 'receive' || !P.timeout?.after || P.timeout.inclusive) return false;
  return evaluate(P.timeout.after, θ).numerator === 0n;
}
