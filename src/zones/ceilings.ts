import type { Exact } from '../time/literal.js';
import { ZERO } from '../time/rational.js';
import { checkAlike } from './argument-checks.js';
import { constant } from './constraint.js';
import type { Packed } from './packed/arena.js';
import { commonScale, scaleOf } from './packed/words.js';
import type { Ceiling } from './rational-matrices.js';

/** The greatest constants in lower and in upper bounds on each clock, indexed like the rows. */
export interface Ceilings {
  readonly lower: readonly Ceiling[];
  readonly upper: readonly Ceiling[];
  /** The least scale at which all are whole, or 0 if that is too great. */
  readonly scale: number;
  /** Their words, at the scale that was last asked for. */
  packed: Packed | null;
}

type Constants = readonly (Exact | number | null)[];

/** Entry k is for clock k + 1, and `null` if that clock is never compared in that way. */
export function ceilings(lower: Constants, upper = lower): Ceilings {
  checkAlike(lower.length, upper.length);
  const [L, U] = [lower, upper].map((list) => [
    ZERO,
    ...list.map((value) => (value === null ? null : constant(value))),
  ]);
  const scale = [...L, ...U].reduce((all, value) => commonScale(all, scaleOf(value ?? ZERO)), 1);
  return { lower: L, upper: U, scale, packed: null };
}
