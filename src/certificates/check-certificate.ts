// The five obligations of a certificate. It trusts the operations on guards, and nothing else.
import { say } from '../support/diagnostic.js';
import { InputError, LimitError } from '../support/errors.js';
import { LIMITS } from '../support/input-limits.js';
import { clocksRead, TRUE } from '../time/guard.js';
import { onClocks, type Clock, type Valuation } from '../time/valuation.js';
import {
  and,
  contains,
  counterexample,
  not,
  or,
  past,
  reset,
  witness,
  type Federation,
} from '../zones/federation.js';
import { fromGuard } from '../zones/from-guard.js';
import { malformation, startOf, type Certificate, type Target } from './certificate.js';

export interface BrokenObligation {
  readonly obligation: 'start' | 'live' | 'time' | 'step' | 'no-clash';
  readonly choice: string;
  /** The option of a `step`, or the send and the receive of a clash. */
  readonly labels: readonly string[];
  /** For `time` it is the valuation before the delay, and for `step` the one after the resets. */
  readonly witness: Valuation;
}

/** The first obligation that fails, or `null` if the certificate is valid. */
export function checkCertificate(certificate: Certificate): BrokenObligation | null {
  const fault = malformation(certificate);
  if (fault) throw new InputError('certificate', say('not-a-certificate', { fault }));
  const clocks = clocksIn(certificate);
  if (clocks.length > LIMITS.clocks)
    throw new LimitError(say('certificate-clocks-limit', { limit: LIMITS.clocks }));

  const invariants = new Map(certificate.invariants.map((i) => [i.choice, fromGuard(i.guard)]));
  invariants.set('end', fromGuard(TRUE));
  const invariantOf = (target: Target): Federation => invariants.get(target) as Federation;

  // (start)  ν₀ ⊨ I at the start
  const start = startOf(certificate);
  const ν0 = onClocks(clocks);
  if (!contains(invariantOf(start), ν0))
    return { obligation: 'start', choice: start, labels: [], witness: ν0 };

  for (const { name, options: written } of certificate.choices) {
    // Only a delegated session gets to a choice that has no invariant.
    if (!invariants.has(name)) continue;
    const I = invariantOf(name);
    const options = written.map((option) => ({ ...option, δ: fromGuard(option.guard) }));
    const broken = (
      obligation: BrokenObligation['obligation'],
      ν: Valuation,
      labels: string[] = [],
    ): BrokenObligation => ({ obligation, choice: name, labels, witness: onClocks(clocks, ν) });

    // (live)  I ⊨ ↓⋁δᵢ
    const live = past(or(options.map(({ δ }) => δ)));
    const deadEnd = counterexample(I, live);
    if (deadEnd) return broken('live', deadEnd);

    // (time)  ν ⊨ I and ν + t ⊨ ↓⋁δᵢ imply ν + t ⊨ I
    const leaving = witness(and(I, past(and(live, not(I)))));
    if (leaving) return broken('time', leaving);

    // (step)  (I ∧ δᵢ)[λᵢ ↦ 0] ⊨ I of Sᵢ
    for (const { label, δ, resets, next } of options) {
      const outside = counterexample(reset(and(I, δ), resets), invariantOf(next));
      if (outside) return broken('step', outside, [label]);
    }

    // (no-clash)  I ∧ δᵢ ∧ δⱼ ⊨ false, where □ᵢ ≠ □ⱼ
    const sides = ['!', '?'].map((d) => options.filter(({ direction }) => direction === d));
    const [sending, receiving] = sides.map((side) => or(side.map(({ δ }) => δ)));
    const clash = witness(and(and(I, sending), receiving));
    if (clash) {
      const labels = sides.map((side) => side.filter(({ δ }) => contains(δ, clash))[0].label);
      return broken('no-clash', clash, labels);
    }
  }
  return null;
}

function clocksIn({ choices, invariants }: Certificate): Clock[] {
  const own = new Set(invariants.map(({ choice }) => choice));
  const options = choices.flatMap(({ name, options }) => (own.has(name) ? options : []));
  const read = [...options, ...invariants].flatMap(({ guard }) => clocksRead(guard));
  return [...new Set([...read, ...options.flatMap(({ resets }) => resets)])].sort();
}
