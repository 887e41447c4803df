// Fig. 5. Each rule takes the derivations of its premises; `derive.ts` finds them.
import { memoise } from '../../support/memo.js';
import {
  END,
  head,
  type Choice,
  type Option,
  type Recursion,
  type Type,
} from '../../terms/type.js';
import {
  and,
  counterexample,
  EVERYTHING,
  or,
  past,
  reset,
  witness,
  type Federation,
} from '../../zones/federation.js';
import { fromGuard } from '../../zones/from-guard.js';
import { about, judge, type Environment, type Formation, type Violation } from './judgement.js';

const zonesOf = memoise(fromGuard);
const pastOfGuards = memoise((S: Choice) => past(or(S.options.map(({ guard }) => zonesOf(guard)))));

/** The only δ that A; δ ⊢ S can have. The head of S fixes it, so [rec] need not guess. */
export function constraintOf(S: Type): Federation {
  const unfolded = head(S);
  return unfolded.kind === 'end' ? EVERYTHING : pastOfGuards(unfolded);
}

/** δᵢ[λᵢ ↦ 0] */
export function afterResets({ guard: δ, resets: λ }: Option): Federation {
  return reset(zonesOf(δ), λ);
}

/** A, α:δ */
export function extend(A: Environment, μ: Recursion): Environment {
  return { binder: μ, constraint: constraintOf(μ), outer: A };
}

/**
 * Fig. 5 [end]   A; true ⊢ end
 */
export function end(A: Environment): Formation {
  return judge('end', { environment: A, constraint: EVERYTHING, type: END });
}

/**
 * Fig. 5 [var]   A, α:δ; δ ⊢ α
 *
 * α is given by its binder.
 */
export function variable(A: Environment, α: Recursion): Formation {
  const violations: Violation[] = binds(A, α) ? [] : [{ premise: 'bound', binder: α }];
  return judge('var', { environment: A, constraint: constraintOf(α), type: α }, { violations });
}

function binds(A: Environment, α: Recursion): boolean {
  while (A && A.binder !== α) A = A.outer;
  return A !== null;
}

/**
 * Fig. 5 [rec]   A, α:δ; δ ⊢ S
 *                ─────────────
 *                 A; δ ⊢ μα.S
 */
export function rec(A: Environment, μ: Recursion, body: Formation): Formation {
  const δ = about(μ.body, body).conclusion.constraint;
  return judge('rec', { environment: A, constraint: δ, type: μ }, { premises: [body] });
}

/**
 * Fig. 5 [choice]   ∀i:      A; γᵢ ⊢ Sᵢ  and  δᵢ[λᵢ ↦ 0] ⊨ γᵢ             (feasibility)
 *                   ∀i ≠ j:  δᵢ ∧ δⱼ ⊨ false  or  □ᵢ = □ⱼ                  (mixed-choice)
 *                   ∀i:      Tᵢ = (δ′, S′) ⟹ ∅; γ′ ⊢ S′  and  δ′ ⊨ γ′      (delegation)
 *                   ───────────────────────────────────────────────────
 *                          A; ↓⋁δᵢ ⊢ {□ᵢ lᵢ⟨Tᵢ⟩(δᵢ, λᵢ).Sᵢ}
 */
export function choice(
  A: Environment,
  S: Choice,
  continuations: readonly Formation[],
  delegated: ReadonlyMap<Option, Formation>,
): Formation {
  const [sends, receives] = ['!', '?'].map((d) => S.options.filter((i) => i.direction === d));
  const premises = S.options.map((i, n) => about(i.continuation, continuations.at(n)));
  const violations = [
    ...S.options.flatMap((i) => feasibility(i)),
    ...sends.flatMap((i) => mixedChoice(i, receives)),
    ...S.options.flatMap((i) => delegation(i, delegated)),
  ];
  return judge(
    'choice',
    { environment: A, constraint: constraintOf(S), type: S },
    { premises, delegated: [...delegated.values()], violations },
  );
}

/** δᵢ[λᵢ ↦ 0] ⊨ γᵢ */
function feasibility(i: Option): Violation[] {
  const ν = counterexample(afterResets(i), constraintOf(i.continuation));
  return ν ? [{ premise: 'feasibility', option: i, witness: ν }] : [];
}

/** δᵢ ∧ δⱼ ⊨ false, for each j with □ⱼ ≠ □ᵢ */
function mixedChoice(i: Option, opposite: readonly Option[]): Violation[] {
  for (const j of opposite) {
    const ν = witness(and(zonesOf(i.guard), zonesOf(j.guard)));
    if (ν) return [{ premise: 'mixed-choice', option: i, rival: j, witness: ν }];
  }
  return [];
}

/** Tᵢ = (δ′, S′) ⟹ ∅; γ′ ⊢ S′ and δ′ ⊨ γ′ */
function delegation(i: Option, derivations: ReadonlyMap<Option, Formation>): Violation[] {
  const T = i.payload;
  if (T.kind === 'sort') return [];
  const delegated = about(T.type, derivations.get(i));
  const ν = counterexample(zonesOf(T.guard), constraintOf(T.type));
  const holds = delegated.kind === 'derivation' && !ν;
  return holds ? [] : [{ premise: 'delegation', option: i, witness: ν, delegated }];
}
