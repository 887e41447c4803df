// Ours, not the paper's: [time] with (duty) in place of (persistency). A side may hold time back to
// send, which is its own doing, and never to receive, which is not.
import { ALWAYS, complement, intersection, until, type Delays } from '../../time/delays.js';
import type { Rational } from '../../time/rational.js';
import { tick, type Configuration } from '../types/configurations.js';
import { conclude, delay, refuse, refused, type Outcome } from '../types/derivation.js';
import { delaysToAct, isFutureEnabled } from '../types/future-enabled.js';
import { delaysToReceive, type QueuedConfiguration } from '../types/queues.js';

/** { t | some t′ ≥ t enables a send } */
function delaysBeforeSend(side: Configuration): Delays {
  const last = delaysToAct(side, ({ direction }) => direction === '!').at(-1);
  return last ? until(last.upper) : [];
}

/** It is FE and, for each delay that enables a receive, some delay no shorter enables a send. */
export function isObliged(side: Configuration): boolean {
  const receives = delaysToAct(side, ({ direction }) => direction === '?');
  const outlasting = intersection([receives, complement(delaysBeforeSend(side))]);
  return isFutureEnabled(side) && outlasting.length === 0;
}

/**
 * Ours [time]   (ν, S) —t→ (ν′, S)                     (configuration)
 *               (ν, S) is obliged ⟹ (ν′, S) is FE      (duty)
 *               ∀t′ < t: (ν + t′, S, M) cannot do τ    (urgency)
 *               ───────────────────────────────────
 *                    (ν, S, M) —t→ (ν′, S, M)
 */
export function timeOnDuty(from: QueuedConfiguration, t: Rational): Outcome<QueuedConfiguration> {
  const configuration = tick({ valuation: from.valuation, type: from.type }, t);
  if (refused(configuration)) return refuse('time', 'configuration', configuration);

  const duty = !isObliged(configuration.from) || isFutureEnabled(configuration.to);
  if (!duty) return refuse('time', 'duty');

  const sooner = until({ value: t, closed: false });
  const urgency = intersection([sooner, delaysToReceive(from)]).length === 0;
  if (!urgency) return refuse('time', 'urgency');

  const to = { ...configuration.to, queue: from.queue };
  return conclude('time', [from, delay(t), to], configuration);
}

/** (duty), solved for t: an obliged side lets time pass up to the end of its last send. */
export function dutifulDelays(side: Configuration): Delays {
  return isObliged(side) ? delaysBeforeSend(side) : ALWAYS;
}
