// Says why a state fails Def. 4 or Def. 5.
import type { Incompatibility } from '../rules/types/compatibility.js';
import { delaysToAct } from '../rules/types/future-enabled.js';
import { isFinal } from '../rules/types/progress.js';
import { delaysToReceive, type QueuedConfiguration } from '../rules/types/queues.js';
import { SIDES, type System } from '../rules/types/systems.js';
import { showDelays, showValuation } from '../support/number-text.js';
import { showMessage } from '../syntax/print/short-forms.js';
import { equalMessages } from '../terms/equality.js';
import { optionsOf } from '../terms/type.js';
import { intersection, type Delays } from '../time/delays.js';
import { equals, printRational } from '../time/rational.js';

/** The side conditions of [time], by name, each as the delays that it allows. */
type TimePremises = Readonly<Record<string, (side: QueuedConfiguration) => Delays>>;

/** What a sentence calls each side. */
export type SideNames = Readonly<Record<(typeof SIDES)[number], string>>;

export const UNNAMED: SideNames = { left: 'the left side', right: 'the right side' };

/** For a state that cannot progress: what stops time, and what each side is left with. */
export function describeStuck(system: System, premises: TimePremises, names = UNNAMED): string {
  const sides = SIDES.map((name) => `${names[name]} ${predicament(system[name])}`);
  return [...timeStop(system, premises, names), ...sides].join('; ');
}

function timeStop(system: System, premises: TimePremises, names: SideNames): string[] {
  const stops = SIDES.flatMap((name) =>
    Object.entries(premises).map(([premise, delaysOf]) => ({
      owner: `${names[name]}'s ${premise}`,
      delays: delaysOf(system[name]),
    })),
  );
  const [{ upper: limit }] = intersection(stops.map(({ delays }) => delays));
  if (!limit) return [];
  const culprits = stops.flatMap(({ owner, delays: [{ upper }] }) =>
    upper?.closed === limit.closed && equals(upper.value, limit.value) ? [owner] : [],
  );
  const bound = `${limit.closed ? 'at most' : 'less than'} ${printRational(limit.value)}`;
  const extent = limit.value.numerator === 0n ? 'no more time' : `${bound} more`;
  return [`${culprits.join(' and ')} ${culprits.length > 1 ? 'let' : 'lets'} ${extent} pass`];
}

function predicament(side: QueuedConfiguration): string {
  if (isFinal(side)) return 'has finished';
  const sends = delaysToAct(side, ({ direction }) => direction === '!');
  const sending = sends.length > 0 ? `could send only after a delay in ${showDelays(sends)}` : '';
  const message = side.queue.at(0);
  if (!message) {
    if (delaysToAct(side).length === 0) return 'has no option that can ever be enabled';
    return sending || 'waits for a message';
  }
  const receives = delaysToReceive(side);
  const m = `"${showMessage(message)}"`;
  let receiving = `can never receive ${m}`;
  const named = optionsOf(side.type).find((i) => i.direction === '?' && i.label === message.label);
  if (named && !equalMessages(named, message)) receiving += ', as it expects another payload';
  if (receives.length > 0)
    receiving = `could receive ${m} only after a delay in ${showDelays(receives)}`;
  if (optionsOf(side.type).length === 0) receiving = `has ended with ${m} unread`;
  return sending ? `${receiving}, and ${sending}` : receiving;
}

export function describeIncompatibility(
  { clause, state }: Incompatibility,
  names = UNNAMED,
): string {
  const { left, right } = state;
  const next = (side: QueuedConfiguration): string => `"${showMessage(side.queue[0])}"`;
  switch (clause) {
    case 'one-queue':
      return `both queues hold a message: ${next(left)} and ${next(right)} have crossed`;
    case 'left-receives':
      return `${names.left} cannot receive ${next(left)} at once`;
    case 'right-receives':
      return `${names.right} cannot receive ${next(right)} at once`;
    case 'same-clocks':
      return `with the queues read, the clocks differ: ${showValuation(left.valuation)} and ${showValuation(right.valuation)}`;
    case 'dual-types':
      return 'with the queues read, the two types are not dual';
  }
}
