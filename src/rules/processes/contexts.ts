// Fig. 6: the rules that reduce a part of a process. Each is given the rule for its premise.
import { assemble, normalForm, type NormalForm } from '../../terms/normal-form.js';
import type { Process } from '../../terms/process.js';
import {
  irreducible,
  reduces,
  type Attempt,
  type ProcessRule,
  type ProcessState,
  type Reducer,
} from './process-derivation.js';

/** Reduces `part` by the premise, and puts what it becomes back in its place. */
function within(
  rule: ProcessRule,
  from: ProcessState,
  [part, premise]: readonly [Process, Reducer],
  putBack: (reduced: Process) => Process,
): Attempt {
  const inner = premise({ timers: from.timers, process: part });
  if (inner.kind === 'refusal') return inner;
  return reduces(
    rule,
    from,
    { timers: inner.to.timers, process: putBack(inner.to.process) },
    inner,
  );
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
