// The options that a repair loses whole: no run takes them any more.
import { zonesOf } from '../../rules/types/formation.js';
import { groupBy } from '../../support/collections.js';
import { unlessPastLimit } from '../../support/errors.js';
import { statesOf, type Type } from '../../terms/type.js';
import { isEmpty, NOTHING, type Federation } from '../../zones/federation.js';
import type { Narrowing } from './narrowings.js';
import type { Plan } from './repair-type.js';
import { hasRun, type Guards } from './shortest-run.js';

/** The states that all the searches may visit, and the work of each. */
const SEARCHED = { states: 20_000, effort: 20_000 };

/** Those that leave nothing of a guard or, if that is quickly found, only what no run reaches. */
export function losingOptions(root: Type, { largest, narrowings }: Plan): Narrowing[] {
  let searches = SEARCHED.states / Math.max(statesOf(root).length, 200);
  function isOutOfReach({ choice, option, target }: Narrowing): boolean {
    const isTaken = (δ: Federation, along?: Guards): boolean => {
      const last: Guards = (S) =>
        S.options.map((i) => (S === choice && i === option ? δ : NOTHING));
      return hasRun(root, last, SEARCHED.effort, along);
    };
    if (--searches < 0) return false;
    const isLost = unlessPastLimit(
      () => !isTaken(target, largest.guards) && isTaken(zonesOf(option.guard)),
    );
    if (isLost === undefined) searches = 0;
    return isLost ?? false;
  }
  const lost = narrowings.filter(
    (one) => isEmpty(one.target) || (one.part === 'option' && isOutOfReach(one)),
  );
  // An option may lose both its guards, and a type may hold both a choice and its dual.
  return [...groupBy(lost, ({ option }) => option.at ?? option).values()].map(([first]) => first);
}
