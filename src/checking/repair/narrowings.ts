// The guards that a repair makes smaller: first as sets, and then written as guards.
import { zonesOf } from '../../rules/types/formation.js';
import { groupBy } from '../../support/collections.js';
import { say } from '../../support/diagnostic.js';
import { LimitError } from '../../support/errors.js';
import { LIMITS } from '../../support/input-limits.js';
import type { Choice, Option } from '../../terms/type.js';
import { comparisonsOf, type Guard } from '../../time/guard.js';
import { isTooLong } from '../../time/literal.js';
import { and, beforeReset, entails, isEmpty, type Federation } from '../../zones/federation.js';
import { READABLE } from '../../zones/simplify-guard.js';
import type { LargestGuards } from './largest-guards.js';
import { excluding, narrowGuard } from './narrow-guard.js';
import { counterpart, type Sharing } from './sharing.js';

export interface Change {
  readonly option: Option;
  /** Whether it is the guard of the option, or the δ′ of its delegation. */
  readonly part: 'option' | 'payload';
  readonly from: Guard;
  readonly to: Guard;
}

/** A change whose new guard is still a set. Writing it as a guard costs more than finding it. */
export interface Narrowing extends Pick<Change, 'option' | 'part'> {
  readonly choice: Choice;
  readonly target: Federation;
  /** The target is what the old guard has of `needed`, less what it yields to `rival`. */
  readonly needed: Federation;
  readonly rival?: Guard;
}

export function narrowingsAt(choice: Choice, { γ, guards, yields }: LargestGuards): Narrowing[] {
  return choice.options.flatMap((option, n) => {
    const found: Narrowing[] = [];
    const T = option.payload;
    if (T.kind === 'session' && !entails(zonesOf(T.guard), γ(T.type))) {
      const target = and(zonesOf(T.guard), γ(T.type));
      found.push({ choice, option, part: 'payload', target, needed: γ(T.type) });
    }
    const needed = beforeReset(γ(option.continuation), option.resets);
    const { overlap, rival } = yields(choice)[n];
    if (!isEmpty(overlap) || !entails(zonesOf(option.guard), needed))
      found.push({ choice, option, part: 'option', target: guards(choice)[n], needed, rival });
    return found;
  });
}

/** What a choice shares with its dual. */
export function textOf(S: Choice): object {
  return S.at ?? S;
}

/** The same narrowings in the twins of their choices. It skips, and adds to, the texts in `done`. */
export function inTwins(
  narrowings: readonly Narrowing[],
  { twinsOf }: Sharing,
  done = new Set<unknown>(),
): Narrowing[] {
  return [...groupBy(narrowings, ({ choice }) => choice)].flatMap(([S, own]) =>
    twinsOf(S).flatMap((choice) => {
      if (done.has(textOf(choice))) return [];
      done.add(textOf(choice));
      return own.map((one) => ({ ...one, choice, option: counterpart(one.option, choice) }));
    }),
  );
}

/** Throws a `LimitError` if no file could hold the new guard. */
export function asChange({ option, part, target, needed, rival }: Narrowing): Change {
  const T = option.payload;
  const from = part === 'payload' && T.kind === 'session' ? T.guard : option.guard;
  // The complement of a short guard can have thousands of zones, and is then best left unsolved.
  const to =
    rival && target.zones.length > READABLE
      ? excluding(narrowGuard(from, and(zonesOf(from), needed)), rival)
      : narrowGuard(from, target);
  if (comparisonsOf(to).some(({ constant }) => isTooLong(constant)))
    throw new LimitError(say('repair-digits', { digits: LIMITS.digits }));
  return { option, part, from, to };
}
