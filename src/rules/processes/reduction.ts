// Fig. 6, as it is printed. A rule that reduces a part of a process is given the rule for that part.
import { assemble, normalForm, type NormalForm } from '../../terms/normal-form.js';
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
import { compare, ZERO, type Rational } from '../../time/rational.js';
import { advance, resetClocks } from '../../time/valuation.js';
import {
  irreducible,
  reduces,
  type Attempt,
  type ProcessRule,
  type ProcessState,
  type Reducer,
} from './process-derivation.js';
import { phi } from './time-passing.js';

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

/**
 * Fig. 6 [Scope]          (θ, P) ⇁ (θ′, P′)
 *                  ───────────────────────────────
 *                  (θ, (νpq)P) ⇁ (θ′, (νpq)P′)
 */
export function scope(from: ProcessState, premise: Reducer): Attempt {
  const P = from.process;
  if (P.kind !== 'scope') return irreducible('Scope', 'shape');
  return within('Scope', from, [P.next, premise], (next) => ({ ...P, next }));
}

/**
 * Fig. 6 [ParL]        (θ, P) ⇁ (θ′, P′)
 *                 ───────────────────────────
 *                 (θ, P | Q) ⇁ (θ′, P′ | Q)
 */
export function parLeft(from: ProcessState, premise: Reducer): Attempt {
  const P = from.process;
  if (P.kind !== 'par') return irreducible('ParL', 'shape');
  return within('ParL', from, [P.left, premise], (left) => ({ ...P, left }));
}

/**
 * Fig. 6 [ParR]        (θ, Q) ⇁ (θ′, Q′)
 *                 ───────────────────────────
 *                 (θ, P | Q) ⇁ (θ′, P | Q′)
 */
export function parRight(from: ProcessState, premise: Reducer): Attempt {
  const P = from.process;
  if (P.kind !== 'par') return irreducible('ParR', 'shape');
  return within('ParR', from, [P.right, premise], (right) => ({ ...P, right }));
}

/**
 * Fig. 6 [Def]                (θ, Q) ⇁ (θ′, Q′)
 *                ───────────────────────────────────────────
 *                (θ, def X = P in Q) ⇁ (θ′, def X = P in Q′)
 */
export function underDef(from: ProcessState, premise: Reducer): Attempt {
  const P = from.process;
  if (P.kind !== 'def') return irreducible('Def', 'shape');
  return within('Def', from, [P.next, premise], (next) => ({ ...P, next }));
}

/**
 * Fig. 6 [Delay]   (θ, P) ⇝ (θ + t, Φₜ(P))
 */
export function delayAsPrinted(from: ProcessState, t: Rational): Attempt {
  if (compare(t, ZERO) <= 0) return irreducible('Delay', 'condition');
  const later = phi(from.timers, t, from.process);
  if (later.kind === 'undefined') return irreducible('Delay', later.cause);

  return reduces('Delay', from, { timers: advance(from.timers, t), process: later });
}

/**
 * Fig. 6 [Str]   P ≡ P′    (θ, P′) → (θ′, Q′)    Q′ ≡ Q
 *                ──────────────────────────────────────
 *                          (θ, P) → (θ′, Q)
 *
 * P′ is `arrange` of P's normal form, which it may only reorder. Q is Q′ in normal form.
 */
export function str(
  from: ProcessState,
  arrange: (form: NormalForm) => Process,
  premise: Reducer,
): Attempt {
  const arranged = arrange(normalForm(from.process));
  return within('Str', from, [arranged, premise], (Q) => assemble(normalForm(Q)));
}

/** Reduces `part` by the premise, and puts what it becomes back in its place. */
function within(
  rule: ProcessRule,
  from: ProcessState,
  [part, premise]: readonly [Process, Reducer],
  putBack: (reduced: Process) => Process,
): Attempt {
  const inner = premise({ timers: from.timers, process: part });
  if (inner.kind === 'refusal') return inner;
  const to = { timers: inner.to.timers, process: putBack(inner.to.process) };
  return reduces(rule, from, to, inner);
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
