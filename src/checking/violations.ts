// A sentence for each way in which a premise of Fig. 5 or Def. 3 can fail.
import { constraintOf } from '../rules/types/formation.js';
import type { Violation } from '../rules/types/judgement.js';
import { showAction, showValuation } from '../syntax/short-forms.js';
import type { Type } from '../terms/type.js';
import type { Valuation } from '../time/valuation.js';
import { isEmpty } from '../zones/federation.js';
import { showZones } from '../zones/to-guard.js';

export function describeViolation(violation: Violation): string {
  switch (violation.premise) {
    case 'feasibility': {
      const { option, witness } = violation;
      const clocks =
        witness.size > 0 ? ` the clocks can be ${showValuation(witness)}, and then` : '';
      return `after ${showAction(option)}${clocks} ${cannotAct('the next choice', option.continuation)}`;
    }
    case 'mixed-choice': {
      const { option, rival, witness } = violation;
      const both = `both ${showAction(option)} and ${showAction(rival)}`;
      return witness.size > 0
        ? `at ${showValuation(witness)} ${both} are enabled`
        : `${both} are always enabled`;
    }
    case 'delegation': {
      const { option, witness, delegated } = violation;
      const subject = `the type that ${showAction(option)} delegates`;
      const unbound = delegated.violations.find(({ premise }) => premise === 'bound');
      if (unbound) return `${subject} is not closed: ${describeViolation(unbound)}`;
      if (!witness) return `${subject} is ill-formed`;
      const clocks = witness.size > 0 ? ` at ${showValuation(witness)}` : '';
      const fault = cannotAct('its first choice', delegated.conclusion.type);
      return `${subject} can be handed over${clocks}, and then ${fault}`;
    }
    case 'bound':
      return `it leads back to ${violation.binder.variable}, which is bound outside it`;
  }
}

export function describeInitial(S: Type, ν: Valuation): string {
  const clocks = ν.size > 0 ? `starting at ${showValuation(ν)}, ` : '';
  return clocks + cannotAct('the first choice', S);
}

function cannotAct(subject: string, S: Type): string {
  const γ = constraintOf(S);
  const reason = isEmpty(γ) ? 'none of its guards can hold' : `it must start with ${showZones(γ)}`;
  return `no option of ${subject} is ever enabled: ${reason}`;
}
