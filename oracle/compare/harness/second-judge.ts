// For each level but that of processes, an answer that shares no method with the reference's.
import { isFutureEnabled } from '../../../src/rules/types/future-enabled.js';
import { initialSystem } from '../../../src/rules/types/systems.js';
import { LimitError } from '../../../src/support/errors.js';
import { head } from '../../../src/terms/type.js';
import { equivalentGuards } from '../../../src/time/guard-equivalence.js';
import { allOf, FALSE, type Guard } from '../../../src/time/guard.js';
import { valueOf } from '../../../src/time/valuation.js';
import * as zones from '../../../src/zones/guard-algebra.js';
import { formationByRegions } from '../../engines/regions/formation-by-regions.js';
import { verifyByRegions } from '../../engines/regions/verify-by-regions.js';
import type { LevelName } from '../levels/level-names.js';
import { LEVELS, type Answer, type Implementation, type Input } from '../levels/levels.js';
import { progressIn, REFERENCE } from '../levels/reference-answers.js';
import { implementationOf } from '../naive/naive-implementation.js';
import { Naive } from '../naive/naive-rules.js';

/** Small enough for any search of an implementer's. */
const BOUNDS = { queueBound: 4, maxStates: 1500 };

const isSatisfiable = (parts: Guard[]): boolean => !equivalentGuards(allOf(parts), FALSE);

export const progressByRegions: Implementation['progress'] = ({ left, right }) =>
  progressIn(verifyByRegions(initialSystem(left, right), BOUNDS));

const SECOND: Partial<Implementation> = {
  ...implementationOf(new Naive()),
  satisfaction: ({ guard, valuation }) => ({
    holds: zones.contains(zones.fromGuard(guard), valuation),
  }),
  past: ({ guard, valuation }) => ({
    holds: zones.contains(zones.past(zones.fromGuard(guard)), valuation),
  }),
  reset({ guard, resets, valuation }) {
    const kept = [...valuation]
      .filter(([clock]) => !resets.includes(clock))
      .map(([clock, constant]): Guard => ({ kind: 'compare', clock, operator: '=', constant }));
    const areZero = resets.every((clock) => valueOf(valuation, clock).numerator === 0n);
    return { holds: areZero && isSatisfiable([guard, ...kept]) };
  },
  entailment: ({ premise, conclusion }) => ({
    holds: !isSatisfiable([premise, { kind: 'not', operand: conclusion }]),
  }),
  formation: (start) => ({
    holds:
      formationByRegions(start.type, ['initial']).length === 0 &&
      (head(start.type).kind === 'end' || isFutureEnabled(start)),
  }),
  progress: progressByRegions,
  processes: undefined,
};

/** The answer of both judges, or `null` if one does not know. If they differ, that is our fault. */
export function agreedAnswer<L extends LevelName>(level: L, input: Input<L>): Answer<L> | null {
  try {
    const theirs = SECOND[level]?.(input);
    const ours = REFERENCE[level](input);
    if (!theirs || LEVELS[level].same(ours, theirs)) return ours;
  } catch (error) {
    if (error instanceof LimitError) return null;
    throw error;
  }
  throw new Error(
    `our two judges differ at the level ${level}, on ${JSON.stringify(LEVELS[level].input.encode(input))}`,
  );
}
