// Ours, not the paper's: two types in step, each on its own clocks. Their queues stay empty.
import { head, optionsOf, type Message, type Option } from '../../terms/type.js';
import type { Rational } from '../../time/rational.js';
import { transition } from '../types/configurations.js';
import {
  action,
  conclude,
  delay,
  refuse,
  refused,
  SILENT,
  type Outcome,
} from '../types/derivation.js';
import { delaysToAct } from '../types/future-enabled.js';
import { snd } from '../types/queues.js';
import { SIDES, type Side, type System } from '../types/systems.js';
import { timeOnDuty } from './duty.js';
import { OTHER } from './network.js';
import { isExpired } from './reception.js';

/**
 * Ours [exchange]   A —!m→ A′    B —?m→ B′
 *                   ──────────────────────
 *                     A | B —τ→ A′ | B′
 *
 * A is the sender, on either side. B takes the message by Fig. 2, and not into its queue.
 */
export function exchange(from: System, side: Side, m: Message): Outcome<System> {
  const sender = snd(from[side], m);
  if (refused(sender)) return refuse('exchange', 'sender', sender);

  const reader = transition(from[OTHER[side]], action('?', m));
  if (refused(reader)) return refuse('exchange', 'reader', reader);

  const to = { ...from, [side]: sender.to, [OTHER[side]]: { ...reader.to, queue: [] } };
  return conclude('exchange', [from, SILENT, to], sender, reader);
}

/**
 * Ours [wait]   A —t→ A′    B —t→ B′      each by the [time] that has (duty)
 *               ────────────────────
 *                A | B —t→ A′ | B′
 */
export function waitInStep(from: System, t: Rational): Outcome<System> {
  const left = timeOnDuty(from.left, t);
  if (refused(left)) return refuse('wait', 'left', left);

  const right = timeOnDuty(from.right, t);
  if (refused(right)) return refuse('wait', 'right', right);

  return conclude('wait', [from, delay(t), { left: left.to, right: right.to }], left, right);
}

export type PairFault =
  | { readonly fault: 'expired'; readonly side: Side }
  | { readonly fault: 'clash'; readonly sends: Readonly<Record<Side, Option>> }
  | { readonly fault: 'refused'; readonly side: Side; readonly send: Option }
  | { readonly fault: 'deadlock' };

/** The first fault of this state. Two types are compliant if no state that they reach has one. */
export function pairFault(pair: System): PairFault | undefined {
  const sendsOf = (side: Side): Option[] =>
    optionsOf(pair[side].type).filter((option) => !refused(snd(pair[side], option)));

  // (expired)  a side is not `end`, and not FE
  const expired = SIDES.find((side) => isExpired(pair[side]));
  if (expired) return { fault: 'expired', side: expired };

  // (clash)  both sides can send
  const [left, right] = SIDES.map((side) => sendsOf(side).at(0));
  if (left && right) return { fault: 'clash', sends: { left, right } };

  // (refused)  a side can send a message that the other cannot take at this instant
  for (const side of SIDES) {
    const send = sendsOf(side).find((option) => refused(exchange(pair, side, option)));
    if (send) return { fault: 'refused', side, send };
  }

  // (deadlock)  neither side can send, now or later, and they have not both ended
  const isSilent = SIDES.every(
    (side) => delaysToAct(pair[side], ({ direction }) => direction === '!').length === 0,
  );
  const haveEnded = SIDES.every((side) => head(pair[side].type).kind === 'end');
  return isSilent && !haveEnded ? { fault: 'deadlock' } : undefined;
}
