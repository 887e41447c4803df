// What a repair costs: the runs that it loses, or the reason why it cannot start.
import { zonesOf } from '../../rules/types/formation.js';
import { firstFew } from '../../support/first-few.js';
import { reachable } from '../../support/graph.js';
import { showAction, showOption } from '../../syntax/print/short-forms.js';
import { type Choice, type Option, type Type } from '../../terms/type.js';
import {
  and,
  beforeReset,
  holdsAtStart,
  entails,
  except,
  isEmpty,
  NOTHING,
  or,
  past,
  type Federation,
} from '../../zones/federation.js';
import { showZones } from '../../zones/to-guard.js';
import {
  continuations,
  fixpoint,
  leadingInto,
  successors,
  type Sets,
} from './backward-fixpoint.js';
import type { LargestGuards } from './largest-guards.js';
import { shortestRun, type TimedAction } from './shortest-run.js';

/** A shortest run that the repair lacks, or whose last action delegates a session that lacks one. */
export function lostRun(
  root: Type,
  { γ, guards }: LargestGuards,
  effort: number,
): TimedAction[] | null {
  function delegatesLoss({ payload: T }: Option, losing: Sets): boolean {
    if (T.kind === 'sort') return false;
    const δ = zonesOf(T.guard);
    return !entails(δ, γ(T.type)) || !isEmpty(and(δ, losing(T.type)));
  }
  const lost = (S: Choice, losing: Sets): Federation[] =>
    S.options.map((i, n) =>
      delegatesLoss(i, losing) ? zonesOf(i.guard) : except(zonesOf(i.guard), guards(S)[n]),
    );
  const step = (S: Choice, losing: Sets): Federation =>
    past(or([...lost(S, losing), ...S.options.map((i) => leadingInto(losing, i))]));
  const losing = fixpoint(root, { next: successors, start: NOTHING, step }, effort);
  if (!holdsAtStart(losing(root))) return null;
  const run = shortestRun(root, (S) => lost(S, losing), effort);
  if (!run) throw new Error('a run is lost, and the search does not find it');
  return run;
}

/** Why ν₀ is not in the γ of the start, told at the first choice that does not just pass it on. */
export function whyNoStart(root: Choice, { γ, settled }: LargestGuards): string {
  const isHopeless = (S: Type): boolean => isEmpty(γ(S));
  const passesOn = (S: Choice): boolean => S.options.every((i) => isHopeless(i.continuation));
  const path = [...reachable([root], (S) => (passesOn(S) ? continuations(S) : []))];
  const S = path.find((choice) => !passesOn(choice));
  if (!S) return 'it has no way to end, and its guards do not let it go on for ever';

  const reasons = S.options.map((i, n) => {
    const δ = settled(S)[n];
    const needed = beforeReset(γ(i.continuation), i.resets);
    const isOpen = S === root ? holdsAtStart(past(zonesOf(i.guard))) : !isEmpty(zonesOf(i.guard));
    if (!isOpen) return `${showOption(i)} is never enabled`;
    if (S === root ? !holdsAtStart(past(δ)) : isEmpty(δ))
      return `${showOption(i)} must yield to the other side whenever it is enabled`;
    if (isEmpty(needed)) return `nothing can follow ${showAction(i)}`;
    return `${showOption(i)} can be followed only if it is taken with ${showZones(needed)}`;
  });
  const place = S.at ? ` at line ${S.at.line}, column ${S.at.column}` : '';
  const subject =
    S === root ? 'the first choice' : `every run needs a choice like the one${place}, which`;
  return `${subject} has no option left: ${firstFew(reasons, 5)}`;
}
