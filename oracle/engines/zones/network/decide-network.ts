// Bounded links and queues find every fault that is reported. A summary, or a search that forgets
// ages, can only show that there is none. spec/internals/network-search.md has the order.
import type { Network } from '../../../../src/rules/pairs/network.js';
import { SIDES } from '../../../../src/rules/types/systems.js';
import { ZERO } from '../../../../src/time/rational.js';
import type { NetworkStep } from '../../common/network-steps.js';
import {
  claimsOf,
  type NetworkClaim,
  type NetworkDecision,
  type NetworkOptions,
} from '../../common/network-verdict.js';
import { fewZones, isOnlyBounded, limitedTo, raisedBounds } from '../../common/small-search.js';
import { boundsOf, type Bounds } from '../../common/verdict.js';
import { searchWithLeaps, type Leaping } from '../far-deadlines.js';
import { controlsOf, opensStrictly } from '../party.js';
import { boundedQueues, isWorthCounting, SummarisedQueues } from '../queue-contents.js';
import type { Findings } from '../search-zones.js';
import { isAgeless, LinkShortage, type Keeping } from './links.js';
import { networkAutomaton, type NetworkLocation, type NetworkModel } from './network-automaton.js';

export interface NetworkSearch extends NetworkOptions, Leaping {
  /** The default is all that the options make. */
  readonly claims?: readonly NetworkClaim[];
  /** Whether only a run to a fault is of use. A summary is then worth no more than a small search. */
  readonly isAfterRuns?: boolean;
  /** Only the property that tests the reduction turns it off. */
  readonly isReduced?: boolean;
}

/** One search, for the claims that are still open. */
export interface Attempt {
  readonly start: Network;
  readonly claims: readonly NetworkClaim[];
  readonly options: NetworkSearch;
  readonly bounds: Bounds;
  /** How many times the states of a small search it may keep. With `Infinity`, only the user limits it. */
  readonly effort: number;
}

type Proof = Pick<NetworkDecision, 'proved' | 'states'>;

const FIRST_BOUND = 2;

export function decideNetworkByZones(start: Network, options: NetworkSearch): NetworkDecision {
  const given = boundsOf(options);
  let known: NetworkDecision = { runs: {}, proved: [], states: 0, limits: [] };
  const open = (): NetworkClaim[] =>
    (options.claims ?? claimsOf(options)).filter(
      (claim) => !known.runs[claim] && !known.proved.includes(claim),
    );

  function attempt(
    method: (attempt: Attempt) => Proof | NetworkDecision,
    bounds: Bounds,
    effort: number,
  ): void {
    if (open().length === 0 || !isOnlyBounded(known.limits)) return;
    const found = method({ start, claims: open(), options, bounds, effort });
    // That a small search gave up is no limit of the user's.
    const stands = 'limits' in found && (effort === Infinity || isOnlyBounded(found.limits));
    known = {
      runs: { ...known.runs, ...('runs' in found && found.runs) },
      proved: [...known.proved, ...found.proved],
      states: stands || found.proved.length > 0 ? found.states : known.states,
      limits: stands ? found.limits : known.limits,
    };
  }

  for (let bound = FIRST_BOUND; ; bound *= 2) {
    const bounds = { ...given, queueBound: Math.min(bound, given.queueBound) };
    attempt(exactly, bounds, Infinity);
    if (bound === FIRST_BOUND) {
      // These are cheap, and may save the rounds that have many clocks.
      attempt(bySummary, bounds, 0.1);
      attempt(byCounting, bounds, 0.1);
      const longest = raisedBounds(given, known, given.maxStates) ?? given;
      attempt(isAgeless(start.latency) ? exactly : withoutAges, longest, 1);
      attempt(withEndAges, longest, 0.5);
    }
    attempt(bySummary, bounds, given.mayRaise || options.isAfterRuns ? 1 / bound : Infinity);
    if (bound >= given.queueBound || open().length === 0 || !isOnlyBounded(known.limits)) break;
  }
  const raised = raisedBounds(given, known, given.maxStates);
  if (raised && !isAgeless(start.latency)) attempt(exactly, raised, 1);
  return open().length > 0 ? known : { ...known, limits: [] };
}

function searchFor(
  model: NetworkModel,
  { claims, bounds, effort, options }: Attempt,
): Findings<NetworkClaim, NetworkLocation, NetworkStep> {
  const finders = claims.map((claim) => [claim, model.faults[claim]] as const);
  const room = limitedTo(bounds, effort * fewZones(model.valuation.length));
  return searchWithLeaps(model, finders, { ...room, mayLeap: options.mayLeap }, (runs) =>
    claims.every((claim) => claim in runs),
  );
}

function bounded({ queueBound }: Bounds): Pick<Keeping, 'queues' | 'links'> {
  return { queues: boundedQueues(queueBound), links: boundedQueues(queueBound) };
}

/** Each link starts with one clock, and gets more only when it runs out. */
function exactly(attempt: Attempt): NetworkDecision {
  const { start, claims, options, bounds } = attempt;
  for (const timed = { left: 1, right: 1 }; ;) {
    try {
      const keeping = { ...bounded(bounds), timed, isSummary: false };
      const found = searchFor(networkAutomaton(start, keeping, options), attempt);
      const runs: NetworkDecision['runs'] = {};
      for (const claim of claims) {
        runs[claim] = found.runs[claim]?.().map((event): NetworkStep =>
          'delay' in event ? { kind: 'delay', delay: event.delay } : event.label,
        );
      }
      return { ...proofBy(found, claims), runs, limits: found.limits };
    } catch (error) {
      if (!(error instanceof LinkShortage)) throw error;
      timed[error.side] = Math.min(2 * timed[error.side], bounds.queueBound);
    }
  }
}

function proofBy(
  { complete, runs, states }: ReturnType<typeof searchFor>,
  claims: readonly NetworkClaim[],
): Proof {
  return { proved: complete ? claims.filter((claim) => !runs[claim]) : [], states };
}

/** The claims that hold for links and queues of any length, as far as this front can show. */
function bySummary(attempt: Attempt, isCounted?: typeof isWorthCounting): Proof {
  const front = Math.max(1, attempt.bounds.queueBound);
  const queues = new SummarisedQueues(front, isCounted);
  const links = new SummarisedQueues(front, isCounted);
  const keeping = { queues, links, timed: { left: front, right: front }, isSummary: true };
  const model = networkAutomaton(attempt.start, keeping, attempt.options);
  for (let { claims, effort } = attempt; ;) {
    const proof = proofBy(searchFor(model, { ...attempt, claims, effort }), claims);
    claims = proof.proved;
    effort -= proof.states / fewZones(model.valuation.length);
    const passes = [queues.endPass(), links.endPass()];
    if (claims.length === 0 || passes.every((pass) => pass === 'settled')) return proof;
  }
}

function byCounting(attempt: Attempt): Proof {
  return bySummary({ ...attempt, bounds: { ...attempt.bounds, queueBound: 1 } }, isWorthCounting);
}

const ENDS = { timed: { left: 1, right: 1 }, isSummary: true };

/** Every message is kept, but only the ages of the oldest and the youngest of each link. */
export function withEndAges(attempt: Attempt): Proof {
  const { start, claims, options, bounds } = attempt;
  if (isAgeless(start.latency)) return { proved: [], states: 0 };
  const model = networkAutomaton(start, { ...bounded(bounds), ...ENDS }, options);
  return proofBy(searchFor(model, attempt), claims);
}

/** What holds under every latency holds under this one, unless time can stop while a link waits. */
export function withoutAges(attempt: Attempt): Proof {
  const { start, options, bounds } = attempt;
  const mayStop =
    start.latency.min.numerator > 0n &&
    SIDES.some((side) =>
      controlsOf(start[side].type, start[side].valuation).controls.some(opensStrictly),
    );
  const claims = attempt.claims.filter((claim) => claim !== 'progress' || !mayStop);
  if (claims.length === 0) return { proved: [], states: 0 };
  const anyLatency = { ...start, latency: { min: ZERO, max: null } };
  const model = networkAutomaton(anyLatency, { ...bounded(bounds), ...ENDS }, options);
  return proofBy(searchFor(model, { ...attempt, claims }), claims);
}
