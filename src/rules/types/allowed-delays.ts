// The premises of [time] and [wait], solved for t. The rules judge one delay; these give them all.
import { ALWAYS, intersection, until, type Delays } from '../../time/delays.js';
import { delaysToAct } from './future-enabled.js';
import { delaysToReceive, type QueuedConfiguration } from './queues.js';
import type { System } from './systems.js';

/** (persistency): time may pass up to the end of the last option, if there is one to lose. */
export function persistentDelays(side: QueuedConfiguration): Delays {
  const last = delaysToAct(side).at(-1);
  return last ? until(last.upper) : ALWAYS;
}

/** (urgency): time may reach the bound from which the queue's head can be taken, and no more. */
export function urgentDelays(side: QueuedConfiguration): Delays {
  const first = delaysToReceive(side).at(0);
  return first ? until({ value: first.lower.value, closed: true }) : ALWAYS;
}

/** { t | (ν, S, M) —t→ }, or { t | A | B —t→ }. It is one interval, and starts at 0. */
export function allowedDelays(state: QueuedConfiguration | System): Delays {
  if ('left' in state) return intersection([allowedDelays(state.left), allowedDelays(state.right)]);
  return intersection([persistentDelays(state), urgentDelays(state)]);
}
