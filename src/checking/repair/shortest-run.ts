// A run of one type on its own, with the fewest actions, that ends in an action of a given kind.
import { transition } from '../../rules/types/configurations.js';
import { action, refused } from '../../rules/types/derivation.js';
import { groupBy } from '../../support/collections.js';
import { clocksOf, head, statesOf, type Choice, type Option, type Type } from '../../terms/type.js';
import { simplestIn } from '../../time/simplest.js';
import { delaysSatisfying } from '../../time/guard-delays.js';
import type { Rational } from '../../time/rational.js';
import { advance, onClocks, type Valuation } from '../../time/valuation.js';
import {
  holdsAtStart,
  entails,
  NOTHING,
  or,
  past,
  type Federation,
} from '../../zones/federation.js';
import { toGuard } from '../../zones/to-guard.js';
import { leadingInto } from './backward-fixpoint.js';
import { workMeter } from './work-meter.js';

/** A delay, and then an action, which is taken at this valuation. */
export interface TimedAction {
  readonly delay: Rational;
  readonly option: Option;
  readonly valuation: Valuation;
}

/** Taken where `enabled` holds, the option is the last action or leads to the next. */
interface Plan {
  readonly choice: Choice;
  readonly option: Option;
  readonly enabled: Federation;
  readonly next?: Plan;
}

/** A set for each option of a choice. */
export type Guards = (S: Choice) => readonly Federation[];

/** `last` gives where the run may end with each option. */
export function shortestRun(root: Type, last: Guards, effort: number): TimedAction[] | null {
  const plan = shortestPlan(root, last, effort);
  return plan && followed(root, plan);
}

/** Whether there is such a run, under other guards if they are given. */
export function hasRun(root: Type, last: Guards, effort: number, guards?: Guards): boolean {
  return shortestPlan(root, last, effort, guards) !== null;
}

/** Breadth first, backwards. */
function shortestPlan(root: Type, last: Guards, effort: number, guards?: Guards): Plan | null {
  const choices = statesOf(root).filter((S) => S.kind === 'choice');
  const edges = choices.flatMap((choice) =>
    choice.options.map((option, n) => ({ choice, option, δ: guards?.(choice)[n] })),
  );
  const entrances = groupBy(edges, ({ option }) => head(option.continuation));
  const { charge } = workMeter(effort, edges.length);
  const covered = new Map<Choice, Federation>();

  const plans = choices.flatMap((choice): Plan[] =>
    last(choice).map((enabled, n) => ({ choice, option: choice.options[n], enabled })),
  );
  for (const plan of plans) {
    const entry = past(plan.enabled);
    const known = covered.get(plan.choice) ?? NOTHING;
    if (entails(entry, known)) continue;
    if (plan.choice === head(root) && holdsAtStart(entry)) return plan;
    covered.set(plan.choice, or([known, entry]));
    charge(known);
    for (const edge of entrances.get(plan.choice) ?? []) {
      plans.push({ ...edge, enabled: leadingInto(() => entry, edge.option, edge.δ), next: plan });
    }
  }
  return null;
}

/** Picks the delays, and has Fig. 2 take each action. */
function followed(root: Type, first: Plan): TimedAction[] {
  const run: TimedAction[] = [];
  let state = { valuation: onClocks(clocksOf(root)), type: root };
  for (let plan: Plan | undefined = first; plan; plan = plan.next) {
    const { option, enabled } = plan;
    const delay = simplestIn(delaysSatisfying(state.valuation, toGuard(enabled))[0]);
    const valuation = advance(state.valuation, delay);
    const taken = transition({ ...state, valuation }, action(option.direction, option));
    if (refused(taken)) throw new Error('the rules refuse a run that the zones found');
    run.push({ delay, option, valuation });
    state = taken.to;
  }
  return run;
}
