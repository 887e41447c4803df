// When the passing of time next changes what a process is doing.
import { LIMITS } from '../../support/input-limits.js';
import {
  assemble,
  checkWidth,
  normalForm,
  replaceThread,
  type NormalForm,
} from '../../terms/normal-form.js';
import { printProcess } from '../../terms/process-spelling.js';
import { compare, midpoint, ONE, subtract, ZERO, type Rational } from '../../time/rational.js';
import type { Valuation } from '../../time/valuation.js';
import type { Irreducible, ProcessState } from './process-derivation.js';
import { delayAsPrinted } from './reduction.js';
import { evaluate, tooManyPhases } from './time-passing.js';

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
    const key = isOut && `${i} ${printProcess(P)}`;
    if (key && !seen.has(key)) {
      seen.add(key);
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

/** (θ + t′, Φₜ′(P)) for t′ < t. Between two changes all instants are alike, so one stands for all. */
export function* momentsBefore(
  from: ProcessState,
  t: Rational,
): Generator<{ kind: 'moment'; timers: Valuation; form: NormalForm } | Irreducible, void, void> {
  let state = from;
  let left = t;
  for (let phases = 0; phases <= LIMITS.phases; phases++) {
    for (const half of [true, false]) {
      const { timers, process } = state;
      for (const form of onset(state)) yield { kind: 'moment', timers, form };
      const gap = [left, untilChange(state) ?? left].sort(compare)[0];
      const step = half ? midpoint(ZERO, gap) : gap;
      const part = delayAsPrinted({ timers, process: assemble(normalForm(process)) }, step);
      if (part.kind === 'refusal') return yield part;
      state = part.to;
      left = subtract(left, step);
    }
    if (left.numerator === 0n) return;
  }
  throw tooManyPhases();
}
