// The states that the automaton marks.
import { wellFormedness } from '../../../src/checking/derive-formation.js';
import { subderivations, type Formation } from '../../../src/rules/types/judgement.js';
import { reachable } from '../../../src/support/graph.js';
import { head, type NamedType, type TypeState } from '../../../src/terms/type.js';

/**
 * The premises of Fig. 5 and Def. 3 that fail at each state. The failures of `check` won't do: they
 * go by place in the text, and one place can be several states.
 */
export function failingStates(entries: readonly NamedType[]): Map<TypeState, Set<string>> {
  const failing = new Map<TypeState, Set<string>>();
  const mark = (state: TypeState, premise: string): void => {
    failing.set(state, (failing.get(state) ?? new Set<string>()).add(premise));
  };
  const seen = new Set<Formation>();
  for (const { type } of entries) {
    const { formation, initial } = wellFormedness(type);
    if (!initial) mark(head(type), 'initial');
    for (const { conclusion, violations } of reachable([formation], subderivations, seen)) {
      // An unbound variable is a fault of the choice that delegates it.
      for (const { premise } of violations)
        if (premise !== 'bound') mark(head(conclusion.type), premise);
    }
  }
  return failing;
}
