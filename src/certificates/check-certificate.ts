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
  holdsAtStart,
  not,
  or,
  past,
  reset,
  witness,
  type Federation,
} from '../zones/federation.js';
import { fromGuard } from '../zones/from-guard.js';
import {
  isPair,
  malformation,
  ownChoices,
  startOf,
  type AnyCertificate,
  type BrokenObligation,
  type Certificate,
  type Target,
} from './certificate.js';
import { brokenInPair } from './check-pair.js';
import { pairGraph } from './pair-graph.js';

/** The first obligation that fails, or `null` if the certificate is valid. */
export function checkCertificate(certificate: AnyCertificate): BrokenObligation | null {
  const fault = malformation(certificate);
  if (fault) throw new InputError('certificate', say('not-a-certificate', { fault }));
  const clocks = clocksIn(certificate);
  const limit = (isPair(certificate) ? 2 : 1) * LIMITS.clocks;
  if (clocks.length > limit) throw new LimitError(say('certificate-clocks-limit', { limit }));
  const broken = isPair(certificate) ? brokenInPair(certificate) : brokenInType(certificate);
  return broken && { ...broken, witness: onClocks(clocks, broken.witness) };
}

function brokenInType(certificate: Certificate): BrokenObligation | null {
  const invariants = new Map(certificate.invariants.map((i) => [i.choice, fromGuard(i.guard)]));
  invariants.set('end', fromGuard(TRUE));
  const invariantOf = (target: Target): Federation => invariants.get(target) as Federation;

  // (start)  ν₀ ⊨ I at the start
  const start = startOf(certificate.choices);
  if (!holdsAtStart(invariantOf(start)))
    return { obligation: 'start', choice: start, labels: [], witness: onClocks([]) };

  for (const { name, options: written } of certificate.choices) {
    // Only a delegated session gets to a choice that has no invariant.
    if (!invariants.has(name)) continue;
    const I = invariantOf(name);
    const options = written.map((option) => ({ ...option, δ: fromGuard(option.guard) }));
    const broken = (
      obligation: BrokenObligation['obligation'],
      ν: Valuation,
      labels: string[] = [],
    ): BrokenObligation => ({ obligation, choice: name, labels, witness: ν });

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

function clocksIn(certificate: AnyCertificate): Clock[] {
  const ofTypes = isPair(certificate)
    ? pairGraph(certificate).clocks
    : ownChoices(certificate.choices)
        .flatMap(({ options }) => options)
        .flatMap(({ guard, resets }) => [...clocksRead(guard), ...resets]);
  const read = certificate.invariants.flatMap(({ guard }) => clocksRead(guard));
  return [...new Set([...ofTypes, ...read])].sort();
}
