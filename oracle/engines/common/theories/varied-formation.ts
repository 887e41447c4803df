// Fig. 5 and Def. 3 with other premises, put together from the parts of the rules.
import { derive } from '../../../../src/checking/derive-formation.js';
import { choice } from '../../../../src/rules/types/formation.js';
import { judge, type Environment, type Formation } from '../../../../src/rules/types/judgement.js';
import {
  wellFormednessOf,
  type WellFormedness,
} from '../../../../src/rules/types/well-formedness.js';
import { memoise } from '../../../../src/support/collections.js';
import { clocksOf, head, type Option, type Type } from '../../../../src/terms/type.js';
import { onClocks, type Valuation } from '../../../../src/time/valuation.js';
import type { Federation } from '../../../../src/zones/federation.js';
import { accepts } from './own-premises.js';

const CHOICE_PREMISES = ['feasibility', 'mixed-choice', 'delegation'] as const;

/** A premise of [choice]. For option i, it gets the γᵢ of A; γᵢ ⊢ Sᵢ, and any ∅; γ′ ⊢ S′. */
export type ChoicePremise = (
  options: readonly Option[],
  A: Environment,
  γ: readonly Federation[],
  delegated: readonly (Formation | undefined)[],
) => boolean;

/** A premise in place of the paper's, or `null` for none. */
export type FormationChanges = Readonly<
  Partial<Record<(typeof CHOICE_PREMISES)[number], ChoicePremise | null>> & {
    initial?: ((S: Type, ν: Valuation) => boolean) | null;
  }
>;

export function formationWith(
  changes: FormationChanges,
): (S: Type, against?: Valuation) => WellFormedness {
  const changed = new Set<string>(CHOICE_PREMISES.filter((name) => changes[name] !== undefined));

  const variedChoice: typeof choice = (A, S, continuations, payloads) => {
    const { conclusion, premises, delegated, violations } = choice(A, S, continuations, payloads);
    const step = judge('choice', conclusion, {
      premises,
      delegated: changed.has('delegation') ? [] : delegated,
      violations: violations.filter(({ premise }) => !changed.has(premise)),
    });
    const refusedBy = CHOICE_PREMISES.filter((name) => {
      const premise = changes[name];
      if (!premise) return false;
      // Each premise gets lists of its own, which it may sort.
      const γ = premises.map((next) => next.conclusion.constraint);
      const sessions = S.options.map((i) => payloads.get(i));
      return !accepts(name, () => premise([...S.options], A, γ, sessions), S.at);
    });
    return refusedBy.length === 0 ? step : { ...step, kind: 'refusal', refusedBy };
  };
  const formationOf = memoise((S: Type) => derive(S, variedChoice));

  return (S, against) => {
    const formation = formationOf(S);
    const premise = changes.initial;
    if (premise === undefined) return wellFormednessOf(formation, against);
    const ν = onClocks(clocksOf(S), against);
    const first = head(S);
    const at = first.kind === 'choice' ? first.at : undefined;
    const initial = !premise || accepts('initial', () => premise(S, ν), at);
    const holds = formation.kind === 'derivation' && initial;
    return { holds, formation, initial, ...(premise && { isInitialReplaced: true }) };
  };
}
