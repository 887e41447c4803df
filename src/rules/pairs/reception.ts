// Ours, not the paper's: reception holds if no side is ever expired or deaf.
import { head, optionsOf } from '../../terms/type.js';
import type { Rational } from '../../time/rational.js';
import type { Configuration } from '../types/configurations.js';
import { refused } from '../types/derivation.js';
import { isFutureEnabled } from '../types/future-enabled.js';
import { rcv, snd, type QueuedConfiguration } from '../types/queues.js';
import { timeOnDuty } from './duty.js';

/** It is not `end`, and not FE. */
export function isExpired(side: Configuration): boolean {
  return head(side.type).kind !== 'end' && !isFutureEnabled(side);
}

/** Finitely many classes of a side's states, within each of which no rule sees a difference. */
export interface Classes {
  keyOf(side: Configuration): string;
  /** A delay into the very next class, or `null` if time never leaves this one. */
  delayToNext(side: Configuration): Rational | null;
}

/** Its queue has a head, and no sequence of its own sends and allowed delays leads to taking that. */
export function isDeaf(side: QueuedConfiguration, classes: Classes): boolean {
  if (side.queue.length === 0) return false;
  const reached = new Map([[classes.keyOf(side), side]]);
  for (const state of reached.values()) {
    const takesHead = !refused(rcv(state));
    if (takesHead) return false;

    const t = classes.delayToNext(state);
    const sends = optionsOf(state.type).map((option) => snd(state, option));
    for (const step of t ? [...sends, timeOnDuty(state, t)] : sends) {
      if (!refused(step)) reached.set(classes.keyOf(step.to), step.to);
    }
  }
  return true;
}
