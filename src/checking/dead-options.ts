// Options that can be seen to be dead with no search: from their guard, and the step before.
import { afterResets, zonesOf } from '../rules/types/formation.js';
import { groupBy, memoise } from '../support/collections.js';
import { say } from '../support/diagnostic.js';
import { showAction } from '../syntax/print/short-forms.js';
import { delegates, head, optionsOf, statesOf, type Option, type Type } from '../terms/type.js';
import { onClocks, type Valuation } from '../time/valuation.js';
import { and, contains, isEmpty, past } from '../zones/federation.js';
import { warningOn, type Warning } from './option-warning.js';
import { allChoices } from './repair/backward-fixpoint.js';

type Why = 'empty' | 'late';

const pastOf = memoise(past);

/** Each place is listed once, and only if all that is written there is dead. `false` is meant. */
export function deadOptions(S: Type, start?: Valuation): Warning[] {
  const states = statesOf(S);
  const own = new Set<Option>();
  for (const state of states) for (const option of optionsOf(state)) own.add(option);
  const entries = groupBy(own, ({ continuation }) => head(continuation));

  function whyDead(option: Option, choice: Type): Why | undefined {
    const δ = zonesOf(option.guard);
    if (isEmpty(δ)) return option.guard.kind === 'false' ? undefined : 'empty';
    // A delegated session starts from other clocks, and a choice's only option is judged by Fig. 5.
    if (!own.has(option) || optionsOf(choice).length === 1) return undefined;
    const inTime = pastOf(δ);
    if (choice === head(S) && contains(inTime, onClocks(inTime.clocks, start))) return undefined;
    const isLive = entries.get(head(choice))?.some((i) => !isEmpty(and(afterResets(i), inTime)));
    return isLive ? undefined : 'late';
  }

  const judged: { option: Option; why?: Why }[] = [];
  for (const choice of states.some(delegates) ? allChoices(S) : states)
    for (const option of optionsOf(choice)) judged.push({ option, why: whyDead(option, choice) });
  if (!judged.some(({ why }) => why)) return [];
  const places = groupBy(judged, ({ option: i }) => (i.at ? `${i.at.line}:${i.at.column}` : i));
  return [...places.values()]
    .filter((copies) => copies.every(({ why }) => why))
    .map(([{ option, why }]) =>
      warningOn([option], 'dead-option', say('never-taken', { action: showAction(option), why })),
    );
}
