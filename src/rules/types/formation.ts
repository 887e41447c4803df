// Fig. 5. Each rule takes the derivations of its premises; `derive-formation.ts` finds them.
import { memoise } from '../../support/collections.js';
import { indexList } from '../../support/linked-list.js';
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
import {
  about,
  bindingOf,
  isWithin,
  judge,
  type Environment,
  type Formation,
  type Violation,
} from './judgement.js';

export const zonesOf = memoise(fromGuard);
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
  const extended = { binder: μ, constraint: constraintOf(μ), outer: A };
  indexList(extended);
  return extended;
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
  const binding = bindingOf(A, α);
  const δ = binding?.constraint ?? constraintOf(α);

  const violations: Violation[] = binding ? [] : [{ premise: 'bound', binder: α }];
  return judge('var', { environment: A, constraint: δ, type: α }, { violations });
}

/**
 * Fig. 5 [rec]   A, α:δ; δ ⊢ S
 *                ─────────────
 *                 A; δ ⊢ μα.S
 */
export function rec(A: Environment, μ: Recursion, body: Formation): Formation {
  const δ = body.conclusion.constraint;
  const premise = about({ binder: μ, constraint: δ, outer: A }, μ.body, body);

  return judge('rec', { environment: A, constraint: δ, type: μ }, { premises: [premise] });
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
  const I = S.options;
  const premises = I.map((i, n) => about(A, i.continuation, continuations.at(n)));
  const γ = premises.map(({ conclusion }) => conclusion.constraint);
  const [sends, receives] = ['!', '?'].map((d) => I.filter((i) => i.direction === d));

  const feasibility = I.flatMap((i, n) => infeasible(i, γ[n]));
  const mixedChoice = sends.flatMap((i) => clash(i, receives));
  const delegation = I.flatMap((i) => undelegable(i, delegated.get(i)));

  const violations = [...feasibility, ...mixedChoice, ...delegation];
  return judge(
    'choice',
    { environment: A, constraint: pastOfGuards(S), type: S },
    { premises, delegated: I.flatMap((i) => delegated.get(i) ?? []), violations },
  );
}

/** Against δᵢ[λᵢ ↦ 0] ⊨ γᵢ */
function infeasible(i: Option, γ: Federation): Violation[] {
  const ν = counterexample(afterResets(i), γ);
  return ν ? [{ premise: 'feasibility', option: i, witness: ν }] : [];
}

/** Against δᵢ ∧ δⱼ ⊨ false, for each j with □ⱼ ≠ □ᵢ */
export function clash(i: Option, opposite: readonly Option[]): Violation[] {
  for (const j of opposite) {
    const ν = witness(and(zonesOf(i.guard), zonesOf(j.guard)));
    if (ν) return [{ premise: 'mixed-choice', option: i, rival: j, witness: ν }];
  }
  return [];
}

/** Against Tᵢ = (δ′, S′) ⟹ ∅; γ′ ⊢ S′ and δ′ ⊨ γ′ */
function undelegable(i: Option, premise: Formation | undefined): Violation[] {
  const T = i.payload;
  if (T.kind === 'sort') return [];
  const delegated = about(null, T.type, premise);
  const γ = delegated.conclusion.constraint;
  const ν = counterexample(zonesOf(T.guard), γ);
  const holds = delegated.kind === 'derivation' && !ν;
  return holds ? [] : [{ premise: 'delegation', option: i, witness: ν, delegated }];
}

/**
 * [weaken]   B; δ ⊢ S    each α:γ of B is in A, or is discharged
 *            ───────────────────────────────────────────────────
 *                                A; δ ⊢ S
 *
 * Our rule, for sharing a derivation. The `discharges` lead outwards from B. Each is a step whose
 * premise has all that is still assumed, and leaves only the A of its conclusion assumed: the [rec]
 * of α, or a [weaken] that has passed several of those.
 *
 * It is sound. A; δ ⊢ S says that the side conditions hold at each choice that S reaches before it
 * meets a variable of A. A path from S is covered by the premise until it meets a variable of B.
 * There it has met A, or goes on from a μα.S′ that was derived under fewer assumptions. So Fig. 5
 * derives the same conclusion, with a copy of that [rec] in place of each [var] for α.
 */
export function weaken(A: Environment, premise: Formation, ...discharges: Formation[]): Formation {
  const premises = [premise, ...discharges];
  const step = judge('weaken', { ...premise.conclusion, environment: A }, { premises });
  if (step.kind === 'refusal') return step;

  const assumed = premises.map(({ conclusion }) => conclusion.environment);
  const granted = [...discharges.map((by) => (by.premises.at(0) ?? by).conclusion.environment), A];
  const covered = assumed.every((B, n) => isWithin(B, granted[n]));
  if (!covered) throw new TypeError('a premise of [weaken] assumes a variable that A lacks');

  return step;
}
