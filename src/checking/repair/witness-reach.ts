// Fig. 5 asks about every valuation. This says whether a run reaches one at which a premise fails.
import { constraintOf, zonesOf } from '../../rules/types/formation.js';
import type { Choice, Option, Type } from '../../terms/type.js';
import { allOf, type Guard } from '../../time/guard.js';
import { and, beforeReset, NOTHING, type Federation } from '../../zones/federation.js';
import type { Instance } from '../failures.js';
import { hasRun } from './shortest-run.js';
import { workMeter } from './work-meter.js';

/** What some run reaches: the witness, only other valuations that fail alike, or none of them. */
export type Reached = 'witness' | 'others' | 'none';

/** For an instance of (mixed-choice), which has two options, or of (feasibility). */
export function reachedIn(root: Type, { options, witness }: Instance, effort: number): Reached {
  const i = options[0];
  const j = options.at(1);
  const point = zonesOf(
    allOf(
      [...witness].map(([clock, constant]): Guard => ({
        kind: 'compare',
        clock,
        operator: '=',
        constant,
      })),
    ),
  );
  const δ = zonesOf(i.guard);
  const failing = j
    ? and(δ, zonesOf(j.guard))
    : workMeter(effort, 1).except(δ, beforeReset(constraintOf(i.continuation), i.resets));

  // A choice and its dual are reported as one, at their place in the text.
  const isAtFault = (option: Option): boolean => option === i || (!!i.at && option.at === i.at);
  const reaches = (target: Federation): boolean => {
    const last = (S: Choice): Federation[] =>
      S.options.map((k) => (isAtFault(k) ? target : NOTHING));
    return hasRun(root, last, effort);
  };
  if (!reaches(failing)) return 'none';
  return reaches(and(failing, j ? point : beforeReset(point, i.resets))) ? 'witness' : 'others';
}
