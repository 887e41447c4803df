// The largest well-formed type below a type. spec/reference/repair.md has the construction.
import { zonesOf } from '../../rules/types/formation.js';
import { groupBy } from '../../support/collections.js';
import { LimitError } from '../../support/errors.js';
import { LIMITS } from '../../support/input-limits.js';
import { head, mapOptions, type Choice, type Option, type Type } from '../../terms/type.js';
import type { Guard } from '../../time/guard.js';
import { and, holdsAtStart, entails, type Federation } from '../../zones/federation.js';
import { isWellFormed } from '../derive-formation.js';
import { obligationsOf } from '../obligations.js';
import { allChoices } from './backward-fixpoint.js';
import { largestGuards, type Keep, type LargestGuards } from './largest-guards.js';
import { narrowGuard } from './narrow-guard.js';
import { lostRun, whyNoStart } from './repair-cost.js';
import type { TimedAction } from './shortest-run.js';

export interface Change {
  readonly option: Option;
  /** Whether it is the guard of the option, or the δ′ of its delegation. */
  readonly part: 'option' | 'payload';
  readonly from: Guard;
  readonly to: Guard;
}

/** A change whose new guard is still a set. Writing it as a guard costs more than finding it. */
export interface Narrowing extends Omit<Change, 'to'> {
  readonly target: Federation;
}

export type Repair =
  | { readonly repair: 'none' | 'unknown'; readonly reason: string }
  | {
      readonly repair: 'not-needed' | 'same-runs' | 'fewer-runs';
      readonly type: Type;
      readonly changes: readonly Change[];
      /** With `fewer-runs`, a shortest run that is lost. */
      readonly lost?: readonly TimedAction[];
    };

export interface RepairOptions {
  /** The default is `receives`. */
  readonly keep?: Keep;
}

/** The largest well-formed type that differs from S only by smaller guards, and what it costs. */
export function repair(S: Type, { keep }: RepairOptions = {}): Repair {
  return repairTogether([S], keep)[0];
}

/** Types of one text may share choices, and each of those gets the same guards in all of them. */
export function repairTogether(
  roots: readonly Type[],
  keep: Keep = 'receives',
  effort: number = LIMITS.fixpoint,
): Repair[] {
  const rank = new Map<Type, number>();
  return roots.map((root): Repair => {
    try {
      if (isWellFormed(root)) return { repair: 'not-needed', type: root, changes: [] };
      for (const S of allChoices(root)) rank.set(S, rank.get(S) ?? rank.size);
      return repairIllFormed(root, largestGuards(root, keep, rank, effort), effort);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return { repair: 'unknown', reason: error.message };
    }
  });
}

function repairIllFormed(root: Type, largest: LargestGuards, effort: number): Repair {
  const reason = whyNoRepair(root, largest);
  if (reason) return { repair: 'none', reason };

  const changes = allChoices(root).flatMap((S) => narrowingsAt(S, largest).map(asChange));
  const type = changed(root, changes);
  if (!isWellFormed(type)) throw new Error('Fig. 5 refuses a repair');
  const lost = lostRun(root, largest, effort);
  return lost
    ? { repair: 'fewer-runs', type, changes, lost }
    : { repair: 'same-runs', type, changes };
}

export function whyNoRepair(root: Type, largest: LargestGuards): string | null {
  const open = obligationsOf([{ name: '', type: root }]).find(({ goal }) => goal.kind === 'closed');
  if (open)
    return `the type that ${open.subject} delegates is not closed, and no guard can mend that`;
  return holdsAtStart(largest.γ(root)) ? null : whyNoStart(head(root) as Choice, largest);
}

export function asChange({ target, ...change }: Narrowing): Change {
  return { ...change, to: narrowGuard(change.from, target) };
}

export function narrowingsAt(S: Choice, { γ, guards }: LargestGuards): Narrowing[] {
  return S.options.flatMap((option, n) => {
    const change = (part: Change['part'], from: Guard, target: Federation): Narrowing[] =>
      entails(zonesOf(from), target) ? [] : [{ option, part, from, target }];
    const T = option.payload;
    const handOver =
      T.kind === 'sort' ? [] : change('payload', T.guard, and(zonesOf(T.guard), γ(T.type)));
    return [...handOver, ...change('option', option.guard, guards(S)[n])];
  });
}

function changed(root: Type, changes: readonly Change[]): Type {
  const byOption = groupBy(changes, ({ option }) => option);
  return mapOptions(root, (option) =>
    (byOption.get(option) ?? []).reduce(
      (i, { part, to }): Option =>
        part === 'option' || i.payload.kind === 'sort'
          ? { ...i, guard: to }
          : { ...i, payload: { ...i.payload, guard: to } },
      option,
    ),
  );
}
