// What a repair costs: the runs that it loses, or the reason why it cannot start.
import { zonesOf } from '../../rules/types/formation.js';
import { memoise } from '../../support/collections.js';
import { say, type Statement } from '../../support/diagnostic.js';
import { reachable } from '../../support/graph.js';
import { showAction, showOption } from '../../syntax/print/short-forms.js';
import { type Choice, type Option, type Type } from '../../terms/type.js';
import {
  and,
  beforeReset,
  holdsAtStart,
  entails,
  isEmpty,
  NOTHING,
  or,
  past,
  type Federation,
} from '../../zones/federation.js';
import { showZones } from '../../zones/to-guard.js';
import {
  allChoices,
  continuations,
  fixpoint,
  leadingInto,
  successors,
  type Sets,
} from './backward-fixpoint.js';
import type { LargestGuards } from './largest-guards.js';
import { shortestRun, type TimedAction } from './shortest-run.js';
import { workMeter } from './work-meter.js';

/** A shortest run that the repair lacks, or whose last action delegates a session that lacks one. */
export function lostRun(
  root: Type,
  { γ, yields }: LargestGuards,
  effort: number,
): TimedAction[] | null {
  function delegatesLoss({ payload: T }: Option, losing: Sets): boolean {
    if (T.kind === 'sort') return false;
    const δ = zonesOf(T.guard);
    return !entails(δ, γ(T.type)) || !isEmpty(and(δ, losing(T.type)));
  }
  const { except } = workMeter(effort, allChoices(root).length);
  // From its two causes, which have far fewer zones than the new guard may have.
  const disabled = memoise((S: Choice): Federation[] =>
    S.options.map((i, n) => {
      const needed = beforeReset(γ(i.continuation), i.resets);
      return or([yields(S)[n].overlap, except(zonesOf(i.guard), needed)]);
    }),
  );
  const lost = (S: Choice, losing: Sets): Federation[] =>
    S.options.map((i, n) => (delegatesLoss(i, losing) ? zonesOf(i.guard) : disabled(S)[n]));
  const step = (S: Choice, losing: Sets): Federation =>
    past(or([...lost(S, losing), ...S.options.map((i) => leadingInto(losing, i))]));
  const losing = fixpoint(root, { next: successors, start: NOTHING, step }, effort);
  if (!holdsAtStart(losing(root))) return null;
  const run = shortestRun(root, (S) => lost(S, losing), effort);
  if (!run) throw new Error('a run is lost, and the search does not find it');
  return run;
}

/** Why ν₀ is not in the γ of the start, told at the first choice that does not just pass it on. */
export function whyNoStart(root: Choice, { γ, settled }: LargestGuards): Statement {
  const isHopeless = (S: Type): boolean => isEmpty(γ(S));
  const passesOn = (S: Choice): boolean => S.options.every((i) => isHopeless(i.continuation));
  const path = [...reachable([root], (S) => (passesOn(S) ? continuations(S) : []))];
  const S = path.find((choice) => !passesOn(choice));
  if (!S) return say('repair-no-end');

  const reasons = S.options.map((i, n) => {
    const δ = settled(S)[n];
    const needed = beforeReset(γ(i.continuation), i.resets);
    const isOpen = S === root ? holdsAtStart(past(zonesOf(i.guard))) : !isEmpty(zonesOf(i.guard));
    const option = showOption(i);
    if (!isOpen) return say('option-never-enabled', { option });
    if (S === root ? !holdsAtStart(past(δ)) : isEmpty(δ))
      return say('option-always-yields', { option });
    if (isEmpty(needed)) return say('option-leads-nowhere', { action: showAction(i) });
    return say('option-needs-guard', { option, needed: showZones(needed) });
  });
  return S === root
    ? say('repair-no-first-option', { reasons })
    : say('repair-no-later-option', { at: S.at, reasons });
}
