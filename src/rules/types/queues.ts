// Fig. 3: configurations with queues (ν, S, M).
import { equalMessages } from '../../terms/equality.js';
import type { Message } from '../../terms/type.js';
import { intersection, NEVER, until, type Delays } from '../../time/delays.js';
import type { Rational } from '../../time/rational.js';
import { tick, transition, type Configuration } from './configurations.js';
import {
  action,
  conclude,
  delay,
  refuse,
  refused,
  SILENT,
  type Derivation,
  type Outcome,
} from './derivation.js';
import { delaysToAct, isFutureEnabled } from './future-enabled.js';

export interface QueuedConfiguration extends Configuration {
  readonly queue: readonly Message[];
}

function withoutQueue({ valuation, type }: QueuedConfiguration): Configuration {
  return { valuation, type };
}

/**
 * Fig. 3 [snd]       (ν, S) —!m→ (ν′, S′)
 *               ─────────────────────────────
 *               (ν, S, M) —!m→ (ν′, S′, M)
 */
export function snd(from: QueuedConfiguration, m: Message): Outcome<QueuedConfiguration> {
  const send = transition(withoutQueue(from), action('!', m));
  if (refused(send)) return refuse('snd', 'send', send);

  return conclude('snd', [from, action('!', m), { ...send.to, queue: from.queue }], send);
}

/**
 * Fig. 3 [rcv]      (ν, S) —?m→ (ν′, S′)
 *               ────────────────────────────
 *               (ν, S, m;M) —τ→ (ν′, S′, M)
 */
export function rcv(from: QueuedConfiguration): Outcome<QueuedConfiguration> {
  if (from.queue.length === 0) return refuse('rcv', 'queue');
  const [m, ...M] = from.queue;

  const receive = transition(withoutQueue(from), action('?', m));
  if (refused(receive)) return refuse('rcv', 'receive', receive);

  return conclude('rcv', [from, SILENT, { ...receive.to, queue: M }], receive);
}

/**
 * Fig. 3 [que]   (ν, S, M) —?m→ (ν, S, M;m)
 */
export function que(from: QueuedConfiguration, m: Message): Derivation<QueuedConfiguration> {
  const arrival = action('?', m);
  return conclude('que', [from, arrival, { ...from, queue: [...from.queue, arrival.message] }]);
}

/**
 * Fig. 3 [time]   (ν, S) —t→ (ν′, S)                     (configuration)
 *                 (ν, S) is FE ⟹ (ν′, S) is FE           (persistency)
 *                 ∀t′ < t: (ν + t′, S, M) cannot do τ    (urgency)
 *                 ───────────────────────────────────
 *                      (ν, S, M) —t→ (ν′, S, M)
 */
export function time(from: QueuedConfiguration, t: Rational): Outcome<QueuedConfiguration> {
  const configuration = tick(withoutQueue(from), t);
  if (refused(configuration)) return refuse('time', 'configuration', configuration);

  const persistency = !isFutureEnabled(configuration.from) || isFutureEnabled(configuration.to);
  if (!persistency) return refuse('time', 'persistency');

  const sooner = until({ value: t, closed: false });
  const urgency = intersection([sooner, delaysToReceive(from)]).length === 0;
  if (!urgency) return refuse('time', 'urgency');

  const to = { ...configuration.to, queue: from.queue };
  return conclude('time', [from, delay(t), to], configuration);
}

/** { t | (ν + t, S, M) —τ→ }: when [rcv], the only rule here with that label, applies. */
export function delaysToReceive(from: QueuedConfiguration): Delays {
  if (from.queue.length === 0) return NEVER;
  const [m] = from.queue;
  return delaysToAct(from, (option) => option.direction === '?' && equalMessages(option, m));
}
