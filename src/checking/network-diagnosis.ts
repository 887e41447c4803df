// Says who is left waiting at the end of a run on a network, or cannot read what, and why.
import { dutifulDelays } from '../rules/pairs/duty.js';
import { isExpired } from '../rules/pairs/reception.js';
import { urgentDelays } from '../rules/types/allowed-delays.js';
import { delaysToAct } from '../rules/types/future-enabled.js';
import { isFinal } from '../rules/types/progress.js';
import { delaysToReceive, type QueuedConfiguration } from '../rules/types/queues.js';
import { SIDES, type Side, type System } from '../rules/types/systems.js';
import type { Journey, Obstacle } from '../support/catalogue/network.js';
import { say, type Statement } from '../support/diagnostic.js';
import type { Position } from '../support/errors.js';
import { showAction, showOption } from '../syntax/print/short-forms.js';
import { equalMessages } from '../terms/equality.js';
import { optionsOf, type Option } from '../terms/type.js';
import { predicament, timeStop, type SideNames } from './system-diagnosis.js';

/** What is wrong, and the option of the text at which it is. */
export interface Finding {
  readonly reason: Statement;
  readonly at?: Position;
}

/** For a side that cannot take the head of its queue. `last` is the option that it took last. */
export function describeDeaf(
  side: string,
  state: QueuedConfiguration,
  next: Journey,
  last?: Option,
): Finding {
  const options = optionsOf(state.type);
  const [m] = state.queue;
  const named = options.find((i) => i.direction === '?' && i.label === m.label);
  function obstacle(): Obstacle {
    if (options.length === 0) return { kind: 'ended' };
    if (!named) return { kind: 'state', actions: options.map(showAction) };
    const option = showOption(named);
    if (!equalMessages(named, m)) return { kind: 'payload', option };
    if (delaysToReceive(state).length > 0) return { kind: 'not-open', option };
    return { kind: 'closed', option, clocks: state.valuation };
  }
  const reason = say('cannot-read', { side, next, why: obstacle() });
  return { reason, at: (named ?? options.at(0) ?? last)?.at };
}

export function describeExpired(side: string, { type, valuation }: QueuedConfiguration): Finding {
  const options = optionsOf(type);
  return {
    reason: say('side-expired', { side, options: options.map(showOption), clocks: valuation }),
    at: options.at(0)?.at,
  };
}

/** For a state that cannot progress. `unread` tells of a side that cannot take its next message. */
export function describeStandstill(
  system: System,
  names: SideNames,
  unread: (side: Side) => Finding,
): Finding[] {
  const stops = timeStop(system, { duty: dutifulDelays, urgency: urgentDelays }, names);
  const isUnread = (side: Side): boolean =>
    system[side].queue.length > 0 && delaysToReceive(system[side]).length === 0;
  const others = SIDES.filter((side) => !isUnread(side)).map((side): Finding => {
    const state = system[side];
    if (isExpired(state)) return describeExpired(names[side], state);
    const open = optionsOf(state.type).filter((i) => delaysToAct(state, (o) => o === i).length > 0);
    const isWaiting =
      !isFinal(state) && state.queue.length === 0 && open.every((i) => i.direction === '?');
    const reason = isWaiting
      ? say('left-waiting', { side: names[side], labels: open.map(({ label }) => label) })
      : predicament(names[side], state);
    return { reason, at: open.at(0)?.at };
  });
  return [...stops.map((reason) => ({ reason })), ...SIDES.filter(isUnread).map(unread), ...others];
}
