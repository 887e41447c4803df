// Fig. 5 and Def. 3 with other premises, put together from the parts of the rules.
import { derive } from '../../../src/checking/derive-formation.js';
import { choice } from '../../../src/rules/types/formation.js';
import { judge } from '../../../src/rules/types/judgement.js';
import { wellFormednessOf, type WellFormedness } from '../../../src/rules/types/well-formedness.js';
import { memoise } from '../../../src/support/collections.js';
import { clocksOf, type Option, type Type } from '../../../src/terms/type.js';
import { onClocks, type Valuation } from '../../../src/time/valuation.js';

const CHOICE_PREMISES = ['feasibility', 'mixed-choice', 'delegation'] as const;

/** A premise of [choice], asked about the options of each choice. */
export type ChoicePremise = (options: readonly Option[]) => boolean;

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

  const variedChoice: typeof choice = (A, S, ...derivations) => {
    const { conclusion, premises, delegated, violations } = choice(A, S, ...derivations);
    const step = judge('choice', conclusion, {
      premises,
      delegated: changed.has('delegation') ? [] : delegated,
      violations: violations.filter(({ premise }) => !changed.has(premise)),
    });
    const accepted = CHOICE_PREMISES.every((name) => changes[name]?.(S.options) ?? true);
    return accepted ? step : { ...step, kind: 'refusal' };
  };
  const formationOf = memoise((S: Type) => derive(S, variedChoice));

  return (S, against) => {
    const formation = formationOf(S);
    if (changes.initial === undefined) return wellFormednessOf(formation, against);
    const initial = changes.initial?.(S, onClocks(clocksOf(S), against)) ?? true;
    return { holds: formation.kind === 'derivation' && initial, formation, initial };
  };
}
