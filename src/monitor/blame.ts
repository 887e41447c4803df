// Why Fig. 2 refused an event, who is at fault, and what was allowed instead.
import type { Configuration } from '../rules/types/configurations.js';
import { delaysToAct } from '../rules/types/future-enabled.js';
import type { Direction } from '../terms/syntax-tree.js';
import { optionsOf } from '../terms/type.js';
import { complement, includes, intersection, until, type Delays } from '../time/delays.js';
import { delaysSatisfying } from '../time/guard-delays.js';
import type { Rational } from '../time/rational.js';
import type { Due } from './deadline-queue.js';
import { later, printLogTime, type LogTime } from './log-time.js';
import type { LoggedAction } from './logged-action.js';

export interface Fault {
  readonly cause: 'unexpected' | 'mistimed' | 'expired' | 'dead-choice' | 'after-end';
  readonly blame: 'self' | 'partner';
}

/** The ends are times in the log's notation. A `to` of `null` is ∞. */
export interface TimeWindow {
  readonly from: string;
  readonly fromIncluded: boolean;
  readonly to: string | null;
  readonly toIncluded: boolean;
}

export interface AllowedAction {
  readonly action: string;
  readonly windows: readonly TimeWindow[];
}

const actorOf = (direction: Direction): Fault['blame'] => (direction === '!' ? 'self' : 'partner');

/** The delays up to the last of these, which are not none. */
const upToLast = (delays: Delays): Delays => until(delays[delays.length - 1].upper);

/** When the last option ends, in a state that was entered at `since`. */
export function deadlineOf(state: Configuration, since: LogTime): Due | undefined {
  const last = delaysToAct(state).at(-1);
  if (!last) return { time: since, included: false };
  if (!last.upper) return undefined;
  return { time: later(since, last.upper.value), included: last.upper.closed };
}

/** The fault, if after a silence of t no option is left. `entered` is the step into this state. */
export function silenceFault(state: Configuration, t: Rational, entered: Direction): Fault | null {
  const any = delaysToAct(state);
  if (any.length === 0) return { cause: 'dead-choice', blame: actorOf(entered) };
  if (includes(upToLast(any), t)) return null;
  const sends = delaysToAct(state, ({ direction }) => direction === '!');
  const outlasted = sends.length === 0 ? any : intersection([any, complement(upToLast(sends))]);
  return { cause: 'expired', blame: outlasted.length > 0 ? 'partner' : 'self' };
}

/** The fault of an action that Fig. 2 refuses after a delay of t. */
export function actionFault(
  state: Configuration,
  t: Rational,
  entered: Direction,
  { direction, label }: LoggedAction,
): Fault {
  const options = optionsOf(state.type);
  const blame = actorOf(direction);
  if (options.length === 0) return { cause: 'after-end', blame };
  const isOffered = options.some((i) => i.direction === direction && i.label === label);
  return silenceFault(state, t, entered) ?? { cause: isOffered ? 'mistimed' : 'unexpected', blame };
}

/** The options that can still be taken from a state that was entered at `since`. */
export function allowedActions(
  { valuation, type }: Configuration,
  since: LogTime,
): AllowedAction[] {
  const after = (delay: Rational): string => printLogTime(later(since, delay));
  return optionsOf(type)
    .map(({ direction, label, guard }) => ({
      action: direction + label,
      windows: delaysSatisfying(valuation, guard).map(({ lower, upper }) => ({
        from: after(lower.value),
        fromIncluded: lower.closed,
        to: upper && after(upper.value),
        toIncluded: upper?.closed ?? false,
      })),
    }))
    .filter(({ windows }) => windows.length > 0);
}
