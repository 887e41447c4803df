// Bounded links and queues find every fault that is reported. A summary can only show that there is
// none. The two take turns, and keep twice as many messages in each round.
import type { Network } from '../../../../src/rules/pairs/network.js';
import type { NetworkStep } from '../../common/network-steps.js';
import {
  claimsOf,
  type NetworkClaim,
  type NetworkDecision,
  type NetworkOptions,
} from '../../common/network-verdict.js';
import { boundsOf, nextQueueBound } from '../../common/verdict.js';
import { boundedQueues, SummarisedQueues } from '../queue-contents.js';
import { search, type Findings } from '../search-zones.js';
import { networkAutomaton, type NetworkLocation, type NetworkModel } from './network-automaton.js';

export interface NetworkSearch extends NetworkOptions {
  /** The default is all that the options make. */
  readonly claims?: readonly NetworkClaim[];
  /** Only the property that tests the reduction turns it off. */
  readonly isReduced?: boolean;
}

const FIRST_BOUND = 2;

export function decideNetworkByZones(start: Network, options: NetworkSearch): NetworkDecision {
  const runs: NetworkDecision['runs'] = {};
  const proved: NetworkClaim[] = [];
  const claims = options.claims ?? claimsOf(options);
  const open = (): NetworkClaim[] =>
    claims.filter((claim) => !runs[claim] && !proved.includes(claim));

  for (let bound = Math.min(FIRST_BOUND, options.queueBound ?? FIRST_BOUND); ;) {
    const keeping = {
      queues: boundedQueues(bound),
      links: boundedQueues(bound),
      front: bound,
      isSummary: false,
    };
    const found = searchFor(networkAutomaton(start, keeping, options), open(), options);
    for (const claim of open()) {
      runs[claim] = found.runs[claim]?.().map((event): NetworkStep =>
        'delay' in event ? { kind: 'delay', delay: event.delay } : event.label,
      );
    }
    if (found.complete) proved.push(...open());
    const { limits } = found;
    let { states } = found;
    const isOnlyBounded = limits.every(({ limit }) => limit === 'queue-bound');
    if (open().length > 0 && isOnlyBounded) {
      const summary = bySummary(start, Math.max(1, bound), open(), options);
      proved.push(...summary.proved);
      if (summary.proved.length > 0) states = summary.states;
    }
    if (open().length === 0) return { runs, proved, states, limits: [] };
    const next = isOnlyBounded && nextQueueBound(bound, states, options);
    if (!next) return { runs, proved, states, limits };
    bound = next;
  }
}

function searchFor(
  model: NetworkModel,
  claims: readonly NetworkClaim[],
  options: NetworkSearch,
): Findings<NetworkClaim, NetworkLocation, NetworkStep> {
  const finders = claims.map((claim) => [claim, model.faults[claim]] as const);
  return search(model, finders, boundsOf(options), (runs) =>
    claims.every((claim) => claim in runs),
  );
}

/** The claims that hold for links and queues of any length, as far as this front can show. */
function bySummary(
  start: Network,
  front: number,
  claims: readonly NetworkClaim[],
  options: NetworkSearch,
): Pick<NetworkDecision, 'proved' | 'states'> {
  const queues = new SummarisedQueues(front);
  const links = new SummarisedQueues(front);
  const model = networkAutomaton(start, { queues, links, front, isSummary: true }, options);
  for (;;) {
    const found = searchFor(model, claims, options);
    const { states } = found;
    if (!found.complete) return { proved: [], states };
    claims = claims.filter((claim) => !found.runs[claim]);
    const passes = [queues.endPass(), links.endPass()];
    if (passes.every((pass) => pass === 'settled')) return { proved: claims, states };
  }
}
