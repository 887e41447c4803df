// Fig. 6: the axioms of instant reduction.
import {
  durationsOf,
  type Branch,
  type Of,
  type Process,
  type Value,
} from '../../terms/process.js';
import { instantiate, substitute } from '../../terms/substitution.js';
import { includes } from '../../time/delays.js';
import { satisfies } from '../../time/guard.js';
import type { Rational } from '../../time/rational.js';
import { resetClocks } from '../../time/valuation.js';
import { irreducible, reduces, type Attempt, type ProcessState } from './process-derivation.js';

/**
 * Fig. 6 [Set]   (θ, set(x).P) ⇁ (θ[x ↦ 0], P)
 */
export function setTimer(from: ProcessState): Attempt {
  const { timers: θ, process: P } = from;
  if (P.kind !== 'set') return irreducible('Set', 'shape');

  return reduces('Set', from, { timers: resetClocks(θ, [P.timer]), process: P.next });
}

/**
 * Fig. 6 [IfT]                  θ ⊨ δ
 *                ────────────────────────────────────
 *                (θ, if δ then P else Q) ⇁ (θ, P)
 */
export function ifTrue(from: ProcessState): Attempt {
  const { timers: θ, process: P } = from;
  if (P.kind !== 'if') return irreducible('IfT', 'shape');
  if (!satisfies(θ, P.guard)) return irreducible('IfT', 'condition');

  return reduces('IfT', from, { process: P.yes });
}

/**
 * Fig. 6 [IfF]                  θ ⊭ δ
 *                ────────────────────────────────────
 *                (θ, if δ then P else Q) ⇁ (θ, Q)
 */
export function ifFalse(from: ProcessState): Attempt {
  const { timers: θ, process: P } = from;
  if (P.kind !== 'if') return irreducible('IfF', 'shape');
  if (satisfies(θ, P.guard)) return irreducible('IfF', 'condition');

  return reduces('IfF', from, { process: P.no });
}

/**
 * Fig. 6 [Send]   (θ, p◁l v.P | pq:h) ⇁ (θ, P | pq:h·lv)
 */
export function send(from: ProcessState): Attempt {
  const [P, pq] = halves(from.process);
  const fits = P?.kind === 'send' && pq?.kind === 'buffer' && pq.writer === P.endpoint;
  if (!fits) return irreducible('Send', 'shape');

  const letters = [...pq.letters, { label: P.label, value: P.value, at: P.at }];
  return reduces('Send', from, {
    process: { kind: 'par', left: P.next, right: { ...pq, letters } },
  });
}

/**
 * Fig. 6 [Recv]                          j ∈ I    l = lⱼ
 *                 ─────────────────────────────────────────────────────────────────
 *                 (θ, p▷{lᵢ(qᵢ): Pᵢ} after e: Q | qp:lv·h) ⇁ (θ, Pⱼ[v/qⱼ] | qp:h)
 */
export function recv(from: ProcessState): Attempt {
  const parts = receiverAndBuffer(from.process);
  if (!parts) return irreducible('Recv', 'shape');
  const [P, qp] = parts;

  const j = branchFor(P, qp);
  if (!j) return irreducible('Recv', 'label');

  const [{ value: v }, ...h] = qp.letters;
  const process: Process = { kind: 'par', left: receiving(j, v), right: { ...qp, letters: h } };
  return reduces('Recv', from, { process });
}

/**
 * Fig. 6 [Det]              ⊨ δ[t/x]
 *                ───────────────────────────────────
 *                (θ, delay(δ).P) ⇁ (θ, delay(t).P)
 */
export function det(from: ProcessState, t: Rational): Attempt {
  const P = from.process;
  if (P.kind !== 'vague-delay') return irreducible('Det', 'shape');
  if (!includes(durationsOf(P.guard), t)) return irreducible('Det', 'condition');

  return reduces('Det', from, { process: { kind: 'delay', duration: t, next: P.next, at: P.at } });
}

/**
 * Fig. 6 [Rec]   (θ, def X(v′; x′; r′) = P in X⟨v; x; r⟩ | Q)
 *                  ⇁ (θ, def X(v′; x′; r′) = P in P[v, x, r / v′, x′, r′] | Q)
 */
export function unfoldCall(from: ProcessState): Attempt {
  const P = from.process;
  if (P.kind !== 'def' || P.next.kind !== 'par') return irreducible('Rec', 'shape');
  const X = P.next.left;
  if (X.kind !== 'call' || X.name !== P.definition.name) return irreducible('Rec', 'shape');

  const next = { ...P.next, left: instantiate(P.definition, X.actual) };
  return reduces('Rec', from, { process: { ...P, next } });
}

function halves(P: Process): Partial<[Process, Process]> {
  return P.kind === 'par' ? [P.left, P.right] : [];
}

/** p▷… | qp:h */
export function receiverAndBuffer(process: Process): [Of<'receive'>, Of<'buffer'>] | null {
  const [P, qp] = halves(process);
  return P?.kind === 'receive' && qp?.kind === 'buffer' && qp.reader === P.endpoint
    ? [P, qp]
    : null;
}

/** The branch that has the label at the head of the buffer. */
export function branchFor(P: Of<'receive'>, qp: Of<'buffer'>): Branch | undefined {
  return P.branches.find(({ label }) => label === qp.letters.at(0)?.label);
}

/** Pⱼ[v/qⱼ] */
export function receiving({ binder, next }: Branch, v: Value): Process {
  return binder === null ? next : substitute(next, { names: new Map([[binder, v]]) });
}
