// The largest guards that meet (mixed-choice), (feasibility) and (delegation), as sets.
import { zonesOf } from '../../rules/types/formation.js';
import { memoise } from '../../support/collections.js';
import { LIMITS } from '../../support/input-limits.js';
import { enabling, type Choice, type Type } from '../../terms/type.js';
import type { Guard } from '../../time/guard.js';
import {
  and,
  EVERYTHING,
  isEmpty,
  NOTHING,
  or,
  past,
  type Federation,
} from '../../zones/federation.js';
import { allChoices, fixpoint, leadingInto, successors, type Sets } from './backward-fixpoint.js';
import { counterpart, type Sharing } from './sharing.js';
import { workMeter } from './work-meter.js';

export const KEEPS = ['receives', 'sends'] as const;
/** Which options keep the valuations that enable both a send and a receive. */
export type Keep = (typeof KEEPS)[number];

/** What an option gives up to the other direction. */
interface Yield {
  readonly overlap: Federation;
  /** The guards of the other direction, if there is an overlap. */
  readonly rival?: Guard;
}

export interface LargestGuards {
  /** The γ of each choice of the repair. */
  readonly γ: Sets;
  readonly yields: (S: Choice) => readonly Yield[];
  /** The guard of each option, less what it yields to the other direction. */
  readonly settled: (S: Choice) => readonly Federation[];
  /** The guard of each option in the repair. */
  readonly guards: (S: Choice) => readonly Federation[];
}

export function largestGuards(
  root: Type,
  keep: Keep,
  { leaderOf }: Sharing,
  effort: number,
): LargestGuards {
  const yields = memoise((S: Choice): Yield[] => {
    const [sends, receives] = (['!', '?'] as const).map((d) => zonesOf(enabling(S.options, d)));
    if (isEmpty(and(sends, receives))) return S.options.map(() => ({ overlap: NOTHING }));
    const [first] = S.options;
    const isMirror = counterpart(first, leaderOf(S)).direction !== first.direction;
    const keeper = (keep === 'receives') === isMirror ? '!' : '?';
    const kept = keeper === '!' ? sends : receives;
    const rival = enabling(S.options, keeper);
    return S.options.map(({ direction, guard }) => {
      const overlap = direction === keeper ? NOTHING : and(zonesOf(guard), kept);
      return isEmpty(overlap) ? { overlap } : { overlap, rival };
    });
  });
  // Overlaps are settled only once, so even a quick look may spend the whole limit on them.
  const { except } = workMeter(LIMITS.fixpoint, allChoices(root).length);
  const settled = memoise((S: Choice): Federation[] =>
    yields(S).map(({ rival }, n) => {
      const δ = zonesOf(S.options[n].guard);
      return rival ? except(δ, zonesOf(rival)) : δ;
    }),
  );
  const feasible = (S: Choice, γ: Sets): Federation[] =>
    S.options.map((i, n) => leadingInto(γ, i, settled(S)[n]));

  const step = (S: Choice, sets: Sets): Federation => past(or(feasible(S, sets)));
  const γ = fixpoint(root, { next: successors, start: EVERYTHING, step }, effort);
  return { γ, yields, settled, guards: memoise((S: Choice) => feasible(S, γ)) };
}
