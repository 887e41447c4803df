// Says why a state fails Def. 4 or Def. 5, and why a rule refuses a step.
import type { Incompatibility } from '../rules/types/compatibility.js';
import type { Refusal } from '../rules/types/derivation.js';
import { delaysToAct } from '../rules/types/future-enabled.js';
import { isFinal } from '../rules/types/progress.js';
import { delaysToReceive, type QueuedConfiguration } from '../rules/types/queues.js';
import { SIDES, type System } from '../rules/types/systems.js';
import { say, type Statement } from '../support/diagnostic.js';
import { showMessage } from '../syntax/print/short-forms.js';
import { equalMessages } from '../terms/equality.js';
import { optionsOf } from '../terms/type.js';
import { intersection, type Delays } from '../time/delays.js';
import { equals } from '../time/rational.js';

/** The side conditions of [time], by name, each as the delays that it allows. */
type TimePremises = Readonly<Record<string, (side: QueuedConfiguration) => Delays>>;

/** What a sentence calls each side. */
export type SideNames = Readonly<Record<(typeof SIDES)[number], string>>;

export const UNNAMED: SideNames = { left: 'the left side', right: 'the right side' };

/** For a state that cannot progress: what stops time, and what each side is left with. */
export function describeStuck(system: System, premises: TimePremises, names = UNNAMED): Statement {
  const sides = SIDES.map((name) => predicament(names[name], system[name]));
  return say('all-of', { parts: [...timeStop(system, premises, names), ...sides] });
}

export function timeStop(system: System, premises: TimePremises, names: SideNames): Statement[] {
  const stops = SIDES.flatMap((name) =>
    Object.entries(premises).map(([premise, delaysOf]) => ({
      side: names[name],
      premise,
      delays: delaysOf(system[name]),
    })),
  );
  const [{ upper: limit }] = intersection(stops.map(({ delays }) => delays));
  if (!limit) return [];
  const by = stops.filter(
    ({ delays: [{ upper }] }) => upper?.closed === limit.closed && equals(upper.value, limit.value),
  );
  return [say('time-held', { by, ...limit })];
}

export function predicament(side: string, state: QueuedConfiguration): Statement {
  if (isFinal(state)) return say('side-finished', { side });
  const options = optionsOf(state.type);
  const m = state.queue.at(0);
  const named = options.find((i) => i.direction === '?' && i.label === m?.label);
  return say('side-left', {
    side,
    hasEnded: options.length === 0,
    canAct: delaysToAct(state).length > 0,
    sends: delaysToAct(state, ({ direction }) => direction === '!'),
    next: m && {
      message: showMessage(m),
      receives: delaysToReceive(state),
      hasOtherPayload: named !== undefined && !equalMessages(named, m),
    },
  });
}

export function describeIncompatibility(
  { clause, state }: Incompatibility,
  names = UNNAMED,
): Statement {
  const { left, right } = state;
  const next = (side: QueuedConfiguration): string => showMessage(side.queue[0]);
  switch (clause) {
    case 'one-queue':
      return say('queues-crossed', { left: next(left), right: next(right) });
    case 'left-receives':
      return say('not-received-at-once', { side: names.left, message: next(left) });
    case 'right-receives':
      return say('not-received-at-once', { side: names.right, message: next(right) });
    case 'same-clocks':
      return say('clocks-differ', { left: left.valuation, right: right.valuation });
    case 'dual-types':
      return say('types-not-dual');
  }
}

/** As in `[wait] left, [time] urgency: a message could be received sooner`. */
export function describeRefusal(
  refusal: Refusal,
  names: Partial<Record<Refusal['premise'], string>> = {},
): Statement {
  const chain = [refusal];
  for (const { cause } of chain) if (cause) chain.push(cause);
  const path = chain.map(({ rule, premise }) => [rule, names[premise] ?? premise]);
  return say('rule-refuses', { path, premise: chain[chain.length - 1].premise });
}
