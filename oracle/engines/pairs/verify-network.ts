// Progress and reception of two types on a network. The rules have the last word on each fault.
import { canNetworkProgress } from '../../../src/rules/pairs/network-progress.js';
import { initialNetwork, type Latency, type Network } from '../../../src/rules/pairs/network.js';
import { isExpired } from '../../../src/rules/pairs/reception.js';
import type { QueuedConfiguration } from '../../../src/rules/types/queues.js';
import { SIDES, type Side, type System } from '../../../src/rules/types/systems.js';
import { unlessPastLimit } from '../../../src/support/errors.js';
import { replayNetwork, type NetworkMove, type NetworkStep } from '../common/network-steps.js';
import { claimsOf, type NetworkClaim, type NetworkDecision } from '../common/network-verdict.js';
import { forbiddenSend } from '../common/never.js';
import { limitOf } from '../common/search-limits.js';
import type { Engine, Limit } from '../common/verdict.js';
import { isDeafByRegions } from '../regions/deaf-by-regions.js';
import { decideNetworkByRegions } from '../regions/network-regions.js';
import { decideNetworkByZones, type NetworkSearch } from '../zones/network/decide-network.js';
import { isDeafByZones } from '../zones/network/hearing.js';

export type NetworkVerdict =
  | { readonly verdict: 'holds' | 'unknown' }
  | {
      readonly verdict: 'fails';
      readonly trace: readonly NetworkStep[];
      readonly moves: readonly NetworkMove[];
    };

export interface NetworkVerification {
  readonly progress: NetworkVerdict;
  readonly reception: NetworkVerdict;
  /** Only if the option names a label. Its run ends with the send. */
  readonly never?: NetworkVerdict;
  readonly states: number;
  readonly limits: readonly Limit[];
}

const ENGINES = { zones: decideNetworkByZones, regions: decideNetworkByRegions };

export function verifyNetwork(
  system: System,
  latency: Latency,
  options: NetworkSearch & { readonly engine?: Engine } = {},
): NetworkVerification {
  const start = initialNetwork(system, latency);
  let decision: NetworkDecision;
  try {
    decision = ENGINES[options.engine ?? 'zones'](start, options);
  } catch (error) {
    decision = { runs: {}, proved: [], states: 0, limits: [limitOf(error)] };
  }
  const { runs, proved, states, limits } = decision;
  function verdictOn(claim: NetworkClaim): NetworkVerdict {
    const run = runs[claim];
    if (run) return confirmed(start, claim, run, options.never ?? []);
    return { verdict: proved.includes(claim) ? 'holds' : 'unknown' };
  }
  return {
    progress: verdictOn('progress'),
    reception: verdictOn('reception'),
    ...(claimsOf(options).includes('never') && { never: verdictOn('never') }),
    states,
    limits,
  };
}

function confirmed(
  start: Network,
  claim: NetworkClaim,
  run: readonly NetworkStep[],
  never: readonly string[],
): NetworkVerdict {
  let moves: NetworkMove[];
  try {
    moves = replayNetwork(start, run);
  } catch (cause) {
    throw new Error('the rules refuse a trace that the search found', { cause });
  }
  const last = moves.at(-1)?.derivation.to ?? start;
  const send = claim === 'never' && forbiddenSend(last, never);
  if (send) moves.push(...replayNetwork(last, [send]));
  const isFault = {
    progress: () => !canNetworkProgress(last),
    reception: () => receptionFault(last),
    never: () => send,
  }[claim]();
  if (!isFault) throw new Error('a trace that the search found ends in no fault');
  return { verdict: 'fails', trace: moves.map(({ step }) => step), moves };
}

export interface ReceptionFault {
  readonly side: Side;
  readonly fault: 'expired' | 'deaf';
}

/** Why reception fails in this state, if it does. */
export function receptionFault(state: System, isDeaf = isDeafByRules): ReceptionFault | undefined {
  for (const side of SIDES) {
    if (isExpired(state[side])) return { side, fault: 'expired' };
    if (isDeaf(state[side])) return { side, fault: 'deaf' };
  }
  return undefined;
}

/** Only where the rules would have too many regions to try do zones stand in for them. */
function isDeafByRules(side: QueuedConfiguration): boolean {
  return unlessPastLimit(() => isDeafByRegions(side)) ?? isDeafByZones(side);
}
