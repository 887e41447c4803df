// The largest well-formed type below a type. spec/reference/repair.md has the construction.
import { groupBy } from '../../support/collections.js';
import { say, wording, type Statement } from '../../support/diagnostic.js';
import { LimitError } from '../../support/errors.js';
import { LIMITS } from '../../support/input-limits.js';
import { head, mapOptions, type Choice, type Option, type Type } from '../../terms/type.js';
import { holdsAtStart } from '../../zones/federation.js';
import { isWellFormed } from '../derive-formation.js';
import { obligationsOf } from '../obligations.js';
import { allChoices } from './backward-fixpoint.js';
import { largestGuards, type Keep, type LargestGuards } from './largest-guards.js';
import { asChange, narrowingsAt, type Change, type Narrowing } from './narrowings.js';
import { lostRun, whyNoStart } from './repair-cost.js';
import { sharingAmong, type Sharing } from './sharing.js';
import type { TimedAction } from './shortest-run.js';

export type { Change };

export type Repair =
  | { readonly repair: 'none' | 'unknown'; readonly reason: string }
  | {
      readonly repair: 'not-needed' | 'same-runs' | 'fewer-runs';
      readonly type: Type;
      readonly changes: readonly Change[];
      /** With `fewer-runs`, a shortest run that is lost. */
      readonly lost?: readonly TimedAction[];
    };

export type Repaired = Extract<Repair, { type: Type }>;

export interface RepairOptions {
  /** The default is `receives`. */
  readonly keep?: Keep;
}

/** A repair whose guards are still sets. */
export interface Plan {
  readonly largest: LargestGuards;
  readonly narrowings: readonly Narrowing[];
}

/** The largest well-formed type that differs from S only by smaller guards, and what it costs. */
export function repair(S: Type, { keep = 'receives' }: RepairOptions = {}): Repair {
  try {
    if (isWellFormed(S)) return { repair: 'not-needed', type: S, changes: [] };
    const plan = planRepair(S, keep, sharingAmong([S]));
    return 'cause' in plan ? { repair: 'none', reason: wording(plan) } : carryOut(S, plan);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { repair: 'unknown', reason: error.message };
  }
}

/** The plan for an ill-formed type, or why it has no repair. */
export function planRepair(
  root: Type,
  keep: Keep,
  sharing: Sharing,
  effort: number = LIMITS.fixpoint,
): Plan | Statement {
  const largest = largestGuards(root, keep, sharing, effort);
  const open = obligationsOf([{ name: '', type: root }]).find(({ goal }) => goal.kind === 'closed');
  if (open) return say('repair-not-closed', { action: open.subject });
  if (!holdsAtStart(largest.γ(root))) return whyNoStart(head(root) as Choice, largest);
  return { largest, narrowings: allChoices(root).flatMap((S) => narrowingsAt(S, largest)) };
}

export function carryOut(root: Type, { largest, narrowings }: Plan): Repaired {
  const lost = lostRun(root, largest, LIMITS.fixpoint);
  const changes = narrowings.map(asChange);
  const type = changed(root, changes);
  if (!isWellFormed(type)) throw new Error('Fig. 5 refuses a repair');
  return lost
    ? { repair: 'fewer-runs', type, changes, lost }
    : { repair: 'same-runs', type, changes };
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
