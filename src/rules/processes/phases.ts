// When the passing of time next changes what a process is doing.
import { checkWidth, normalForm, replaceThread, type NormalForm } from '../../terms/normal-form.js';
import { printProcess } from '../../terms/process-spelling.js';
import { compare, midpoint, ONE, ZERO, type Rational } from '../../time/rational.js';
import type { ProcessState } from './process-derivation.js';
import { evaluate } from './time-passing.js';

/**
 * The process now, and then what it turns into as soon as time passes: each timeout that has run out
 * gives way to its continuation, which may be another.
 */
export function* onset({ timers: θ, process }: ProcessState): Generator<NormalForm> {
  const seen = new Set<string>();
  let form = normalForm(process);
  yield form;
  for (let i = 0; i < form.threads.length;) {
    const P = form.threads[i];
    const isOut =
      P.kind === 'receive' && P.timeout?.after && evaluate(P.timeout.after, θ).numerator === 0n;
    if (isOut && seen.size < seen.add(`${i} ${printProcess(P)}`).size) {
      yield (form = replaceThread(form, i, P.timeout.next));
      checkWidth(form.threads.length);
    } else i++;
  }
}

/** The least positive time at which a delay ends or a timeout runs out, or `null` if none does. */
export function untilChange(state: ProcessState): Rational | null {
  const ends = [...onset(state)]
    .flatMap(({ threads }) => threads)
    .flatMap((P) => {
      if (P.kind === 'delay') return [P.duration];
      return P.kind === 'receive' && P.timeout?.after
        ? [evaluate(P.timeout.after, state.timers)]
        : [];
    });
  return ends.sort(compare).find((t) => t.numerator > 0n) ?? null;
}

/** A delay so short that, if it is refused, every delay is. */
export function briefDelay(state: ProcessState): Rational {
  return midpoint(ZERO, untilChange(state) ?? ONE);
}
