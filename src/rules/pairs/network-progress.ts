// Ours, not the paper's: Def. 4 on a network, whose τ steps are [post], [arrive] and [par].
import {
  ALWAYS,
  complement,
  intersection,
  NEVER,
  union,
  until,
  type Delays,
} from '../../time/delays.js';
import { subtract } from '../../time/rational.js';
import { urgentDelays } from '../types/allowed-delays.js';
import { delaysToCommunicate, isFinished } from '../types/progress.js';
import { SIDES, type Side } from '../types/systems.js';
import { dutifulDelays } from './duty.js';
import type { Network } from './network.js';

/** { t | [arrive] applies to this side after t }, if time let it. */
export function delaysToArrive({ links, latency }: Network, side: Side): Delays {
  const head = links[side].at(0);
  if (!head) return NEVER;
  return complement(until({ value: subtract(latency.min, head.age), closed: false }));
}

/** The delays that keep each age on the link to this side within MAX. */
export function delaysInTime({ links, latency }: Network, side: Side): Delays {
  const oldest = links[side].at(0);
  if (!oldest || !latency.max) return ALWAYS;
  return until({ value: subtract(latency.max, oldest.age), closed: true });
}

/** The premises of [wait], solved for t. */
export function delaysOnNetwork(network: Network): Delays {
  return intersection(
    SIDES.flatMap((side) => [
      dutifulDelays(network[side]),
      urgentDelays(network[side]),
      delaysInTime(network, side),
    ]),
  );
}

/** The delays after which there is a τ step, if time let it. */
export function delaysToStep(network: Network): Delays {
  return union([
    delaysToCommunicate(network),
    ...SIDES.map((side) => delaysToArrive(network, side)),
  ]);
}

/** Both sides are final, and both links are empty. */
export function isNetworkFinished(network: Network): boolean {
  return isFinished(network) && SIDES.every((side) => network.links[side].length === 0);
}

export function canNetworkProgress(network: Network): boolean {
  const useful = intersection([delaysOnNetwork(network), delaysToStep(network)]);
  return isNetworkFinished(network) || useful.length > 0;
}
