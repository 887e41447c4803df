// The largest guards that meet (mixed-choice), (feasibility) and (delegation), as sets.
import { zonesOf } from '../../rules/types/formation.js';
import { memoise } from '../../support/collections.js';
import { dual } from '../../terms/duality.js';
import type { Direction } from '../../terms/syntax-tree.js';
import { enabling, type Choice, type Option, type Type } from '../../terms/type.js';
import {
  and,
  EVERYTHING,
  except,
  isEmpty,
  or,
  past,
  type Federation,
} from '../../zones/federation.js';
import { fixpoint, leadingInto, successors, type Sets } from './backward-fixpoint.js';

export const KEEPS = ['receives', 'sends'] as const;
/** Which options keep the valuations that enable both a send and a receive. */
export type Keep = (typeof KEEPS)[number];

export interface LargestGuards {
  /** The γ of each choice of the repair. */
  readonly γ: Sets;
  /** The guard of each option, less what it yields to the other direction. */
  readonly settled: (S: Choice) => readonly Federation[];
  /** The guard of each option in the repair. */
  readonly guards: (S: Choice) => readonly Federation[];
}

/** `rank` numbers the choices in the order in which they are met. */
export function largestGuards(
  root: Type,
  keep: Keep,
  rank: ReadonlyMap<Type, number>,
  effort: number,
): LargestGuards {
  const settled = memoise((S: Choice): Federation[] => {
    const [sends, receives] = (['!', '?'] as const).map((d) => zonesOf(enabling(S.options, d)));
    if (isEmpty(and(sends, receives))) return S.options.map(({ guard }) => zonesOf(guard));
    // A choice and its dual are one text, so the one that is met first decides for both.
    const isMirror = (rank.get(dual(S)) ?? Infinity) < (rank.get(S) ?? 0);
    const keeper: Direction = (keep === 'receives') === isMirror ? '!' : '?';
    const kept = keeper === '!' ? sends : receives;
    const yielded = ({ direction, guard }: Option): Federation =>
      direction === keeper ? zonesOf(guard) : except(zonesOf(guard), kept);
    return S.options.map(yielded);
  });
  const feasible = (S: Choice, γ: Sets): Federation[] =>
    S.options.map((i, n) => leadingInto(γ, i, settled(S)[n]));

  const step = (S: Choice, sets: Sets): Federation => past(or(feasible(S, sets)));
  const γ = fixpoint(root, { next: successors, start: EVERYTHING, step }, effort);
  return { γ, settled, guards: memoise((S: Choice) => feasible(S, γ)) };
}
