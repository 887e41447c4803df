// Def. 4, for one state. A system satisfies progress if each state that it reaches passes this.
import { head } from '../../terms/type.js';
import { intersection, union, type Delays } from '../../time/delays.js';
import { allowedDelays } from './allowed-delays.js';
import { delaysToAct } from './future-enabled.js';
import { delaysToReceive, type QueuedConfiguration } from './queues.js';
import type { System } from './systems.js';

/** Def. 4: (ν, end, ∅), up to unfolding. */
export function isFinal({ type: S, queue: M }: QueuedConfiguration): boolean {
  return head(S).kind === 'end' && M.length === 0;
}

/** Def. 4: both sides are final. */
export function isFinished({ left, right }: System): boolean {
  return isFinal(left) && isFinal(right);
}

/** The delays after which a side could send, by [com], or receive, by [par], if time let it. */
export function delaysToCommunicate({ left, right }: System): Delays {
  return union(
    [left, right].flatMap((side) => [
      delaysToAct(side, (option) => option.direction === '!'),
      delaysToReceive(side),
    ]),
  );
}

/** Def. 4: both sides are final, or some allowed delay t has A | B —t→ —τ→. */
export function canProgress(system: System, allowed: Delays = allowedDelays(system)): boolean {
  return isFinished(system) || intersection([allowed, delaysToCommunicate(system)]).length > 0;
}
