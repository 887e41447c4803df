// The seven obligations of a pair certificate, which say that the two types are compliant.
import { FALSE, TRUE } from '../time/guard.js';
import { onClocks, type Valuation } from '../time/valuation.js';
import {
  and,
  contains,
  counterexample,
  EVERYTHING,
  except,
  holdsAtStart,
  not,
  or,
  past,
  reset,
  witness,
  type Federation,
} from '../zones/federation.js';
import { fromGuard } from '../zones/from-guard.js';
import { SIDES, type BrokenObligation, type PairCertificate, type Side } from './certificate.js';
import { pairGraph, type Pair, type PairGraph } from './pair-graph.js';

export interface SideSets {
  readonly side: Side;
  readonly sends: Federation;
  /** FE, or everything at `end`. */
  readonly live: Federation;
  readonly obliged: Federation;
}

export function sidesAt({ enabled }: PairGraph, pair: Pair): SideSets[] {
  return SIDES.map((side) => {
    const S = fromGuard(enabled(pair, side, '!'));
    const R = fromGuard(enabled(pair, side, '?'));
    const live = pair[side] === 'end' ? EVERYTHING : past(or([S, R]));
    // Obliged = ↓S ∧ ¬↓(R ∧ ¬↓S)
    return { side, sends: S, live, obliged: except(past(S), past(except(R, past(S)))) };
  });
}

/** From where [wait] leads into the goal: each side stays live, or else was not obliged. */
export function waitingFor(goal: Federation, sides: readonly SideSets[]): Federation {
  if (sides.length === 0) return past(goal);
  const [{ live, obliged }, ...others] = sides;
  const staying = waitingFor(and(goal, live), others);
  return or([staying, except(waitingFor(except(goal, live), others), obliged)]);
}

export function brokenInPair(certificate: PairCertificate): BrokenObligation | null {
  const graph = pairGraph(certificate);
  const invariants = new Map(
    certificate.invariants.map((i) => [graph.pairOf(i), fromGuard(i.guard)]),
  );
  const ended = graph.pairOf({ left: 'end', right: 'end' });
  const invariantOf = (pair?: Pair): Federation =>
    (pair && invariants.get(pair)) ?? fromGuard(pair === ended ? TRUE : FALSE);
  const brokenAt =
    ({ name: choice, left, right }: Pair) =>
    (
      obligation: BrokenObligation['obligation'],
      ν: Valuation,
      details: Partial<Pick<BrokenObligation, 'side' | 'labels'>> = {},
    ): BrokenObligation => ({
      obligation,
      choice,
      left,
      right,
      labels: [],
      ...details,
      witness: ν,
    });

  // (start)  ν₀ ⊨ I of the two starts
  if (!holdsAtStart(invariantOf(graph.start))) return brokenAt(graph.start)('start', onClocks([]));

  for (const [pair, I] of invariants) {
    const broken = brokenAt(pair);
    const sides = sidesAt(graph, pair);
    const exchanges = graph.exchanges(pair).map((one) => ({ ...one, δ: fromGuard(one.sent) }));

    // (live)  I ⊨ FE, for each side that is not end
    for (const { side, live } of sides) {
      const expired = counterexample(I, live);
      if (expired) return broken('live', expired, { side });
    }

    // (no-deadlock)  I ⊨ ↓S of the left ∨ ↓S of the right
    const silent = counterexample(I, past(or(sides.map(({ sends }) => sends))));
    if (silent) return broken('no-deadlock', silent);

    // (no-clash)  I ∧ S of the left ∧ S of the right ⊨ false
    const clash = witness(and(and(I, sides[0].sends), sides[1].sends));
    if (clash) {
      const sent = exchanges.filter(({ δ }) => contains(δ, clash));
      const labels = SIDES.map((side) => sent.filter((one) => one.side === side)[0].label);
      return broken('no-clash', clash, { labels });
    }

    // (time)  ν ⊨ I, and ν + t ⊨ FE for each side that is obliged at ν, imply ν + t ⊨ I
    const leaving = witness(and(I, waitingFor(not(I), sides)));
    if (leaving) return broken('time', leaving);

    // (accept)  I ∧ δᵢ ⊨ δⱼ
    for (const { side, label, δ, taken } of exchanges) {
      const refused = counterexample(and(I, δ), fromGuard(taken));
      if (refused) return broken('accept', refused, { side, labels: [label] });
    }

    // (step)  (I ∧ δᵢ)[λᵢ ∪ λⱼ ↦ 0] ⊨ I of the next pair
    for (const { side, label, δ, resets, next } of exchanges) {
      const outside = counterexample(reset(and(I, δ), resets), invariantOf(next));
      if (outside) return broken('step', outside, { side, labels: [label] });
    }
  }
  return null;
}
