// Picks the search that a system needs: lock-step, real queues, or the one and then the other.
import type { Warning } from '../../../src/checking/option-warning.js';
import { SIDES, type System } from '../../../src/rules/types/systems.js';
import type { ClaimName } from '../common/invariants.js';
import { lastState, replay } from '../common/replay.js';
import { limitOf } from '../common/search-limits.js';
import { communications, type Step } from '../common/system-steps.js';
import { PAPER_TIMING } from '../common/timing.js';
import type { Bounds, Limit, SearchOptions } from '../common/verdict.js';
import { hurriedSenders } from './hurried-senders.js';
import { lockStep } from './lock-step.js';
import { withQueues } from './queue-automaton.js';
import { boundedQueues, SummarisedQueues } from './queue-contents.js';
import type { QueueLocation } from './queue-locations.js';
import { search, type FaultFinder, type Findings } from './search-zones.js';
import type { Exchange, Model } from './system-model.js';
import { realStates, warningsOf } from './warnings.js';

export interface ZoneOptions extends SearchOptions {
  /** Whether to look for dead options and Zeno loops. The default is to. */
  readonly warnings?: boolean;
}

interface Settled extends Bounds, Required<Pick<ZoneOptions, 'theory' | 'warnings'>> {
  readonly never?: readonly string[];
  /** Unless it is so, compatibility is left unknown. */
  readonly startsCompatible: boolean;
}

/** A run costs more than the search that shows it to exist, so it is made only on demand. */
export type LazyVerdict =
  | { readonly verdict: 'holds' | 'unknown' }
  | { readonly verdict: 'fails'; readonly run: () => Step[] };

type Claim = ClaimName | 'never';

export interface Decision extends Readonly<Record<Claim, LazyVerdict>> {
  readonly states: number;
  readonly limits: readonly Limit[];
  readonly warnings: readonly Warning[];
}

/** Once every claim is refuted, the search goes on to this many states for the warnings' sake. */
const STATES_FOR_WARNINGS = 5000;

/** Past this many states with bounded queues, a summary is tried before the search goes on. */
const STATES_BEFORE_SUMMARY = 1000;

const UNKNOWN: LazyVerdict = { verdict: 'unknown' };

export function decide(start: System, options: Settled): Decision {
  // The proof of lock-step starts from empty queues, and uses both side conditions of [time].
  const isAligned =
    options.startsCompatible &&
    options.theory.timePremises === PAPER_TIMING.timePremises &&
    SIDES.every((side) => start[side].queue.length === 0);
  try {
    return isAligned ? inLockStep(start, options) : byQueues(start, options);
  } catch (error) {
    const limits = [limitOf(error)];
    return {
      progress: UNKNOWN,
      compatibility: UNKNOWN,
      never: UNKNOWN,
      states: 0,
      limits,
      warnings: [],
    };
  }
}

function claimsOf({ startsCompatible, never = [] }: Settled): Claim[] {
  const isMade = { progress: true, compatibility: startsCompatible, never: never.length > 0 };
  return (['progress', 'compatibility', 'never'] as const).filter((claim) => isMade[claim]);
}

function findersOf<Location extends object>(
  model: Model<Location>,
  claims: readonly Claim[],
  { never = [] }: Settled,
): [Claim, FaultFinder<Location>][] {
  const finders = {
    progress: model.stuck,
    compatibility: model.incompatible,
    never: model.sending(never),
  };
  return claims.map((claim) => [claim, finders[claim]]);
}

function inLockStep(start: System, options: Settled): Decision {
  const model = lockStep(start);
  const finders = findersOf(model, claimsOf(options), options);
  const found = search(model, finders, options, (runs) => 'compatibility' in runs);
  const aligned = decisionOf(
    found,
    options.warnings && found.complete ? warningsOf(start, model, found, options) : [],
  );
  const { compatibility: clash } = aligned;
  if (clash.verdict !== 'fails') return aligned;

  // Both sides can send, and from there lock-step no longer stands for every run.
  const compatibility = { ...clash, run: () => withCrossing(start, clash.run()) };
  const isRefuted = claimsOf(options).every((claim) => claim in found.runs);
  if (isRefuted && !options.warnings) return { ...aligned, compatibility };
  const queued = byQueues(start, { ...options, startsCompatible: false });
  const either = (claim: Claim): LazyVerdict =>
    found.runs[claim] && queued[claim].verdict !== 'fails' ? aligned[claim] : queued[claim];
  const isOpen = claimsOf(options).some((claim) => either(claim).verdict === 'unknown');
  return {
    progress: either('progress'),
    compatibility,
    never: either('never'),
    states: aligned.states + queued.states,
    limits: isOpen ? queued.limits : [],
    warnings: queued.warnings,
  };
}

function withCrossing(start: System, toClash: readonly Step[]): Step[] {
  const steps = communications(lastState(start, replay(start, toClash))).map(({ step }) => step);
  const sendOf = (side: string): Step[] =>
    steps.filter((step) => step.kind === 'send' && step.side === side).slice(0, 1);
  return [...toClash, ...SIDES.flatMap(sendOf)];
}

type QueueFindings = Findings<Claim, QueueLocation, Exchange>;

/** Bounded queues find every fault that is reported. A summary can only show that there is none. */
function byQueues(start: System, options: Settled): Decision {
  const { queueBound, theory, warnings, startsCompatible: compareSides } = options;
  const decided = (
    model: Model<QueueLocation>,
    found: QueueFindings,
    alsoReached: QueueFindings['visited'] = [],
  ): Decision => {
    if (!warnings || !found.complete) return decisionOf(found, []);
    const hurried = hurriedSenders([...realStates(model, found), ...alsoReached], theory);
    return decisionOf(found, [...warningsOf(start, model, found, options), ...hurried]);
  };

  const claims = claimsOf(options);
  const proofs: Partial<Record<Claim, Decision>> = {};
  const openIn = (runs: object): Claim[] =>
    claims.filter((claim) => !(claim in runs) && !proofs[claim]);
  const provableIn = (runs: object): Claim[] =>
    openIn(runs).filter((claim) => claim !== 'compatibility');

  const model = withQueues(start, boundedQueues(queueBound), { theory, compareSides });
  const bounded = ({ isProbe }: { isProbe: boolean }): QueueFindings =>
    search(model, findersOf(model, claims, options), options, (runs, states, limits) =>
      openIn(runs).length === 0
        ? !warnings || limits.size > 0 || states >= STATES_FOR_WARNINGS
        : isProbe &&
          (limits.size > 0 || states >= STATES_BEFORE_SUMMARY) &&
          provableIn(runs).length > 0,
    );

  let found = bounded({ isProbe: true });
  const provable = provableIn(found.runs);
  if (
    !found.complete &&
    provable.length > 0 &&
    found.limits.every(({ limit }) => limit === 'queue-bound')
  ) {
    for (const claim of provable) {
      const summary = bySummaries(start, claim, options);
      // Past a summarised queue, only the bounded search knows which states are real.
      if (summary) proofs[claim] = decided(summary.model, summary.found, found.visited);
    }
    if (openIn(found.runs).length > 0) found = bounded({ isProbe: false });
  }
  const direct = proofs.progress ? decisionOf(found, []) : decided(model, found);
  const best = (claim: Claim): Decision =>
    direct[claim].verdict === 'unknown' ? (proofs[claim] ?? direct) : direct;
  const open = claims.find((claim) => best(claim)[claim].verdict === 'unknown');
  return {
    progress: best('progress').progress,
    compatibility: compareSides ? direct.compatibility : UNKNOWN,
    never: best('never').never,
    states: (compareSides ? direct : best(open ?? 'progress')).states,
    limits: open ? best(open).limits : [],
    warnings: (proofs.progress ?? direct).warnings,
  };
}

/**
 * A search for queues of any length that meets no fault of the claim, keeping more of each queue's front
 * until there is one. It is cut short only if it summarised nothing, as bounded queues would be too.
 */
function bySummaries(
  start: System,
  claim: Claim,
  options: Settled,
): { model: Model<QueueLocation>; found: QueueFindings } | undefined {
  for (let front = 1; ; front = Math.min(2 * front, options.queueBound)) {
    const keeper = new SummarisedQueues(front);
    const model = withQueues(start, keeper, { theory: options.theory, compareSides: false });
    for (;;) {
      const found: QueueFindings = search(
        model,
        findersOf(model, [claim], options),
        options,
        (runs) => claim in runs,
      );
      if (found.runs[claim]) break;
      if (!found.complete) return keeper.pairs === 0 ? { model, found } : undefined;
      if (keeper.endPass() === 'settled') return { model, found };
    }
    if (keeper.pairs === 0 || front >= options.queueBound) return undefined;
  }
}

function decisionOf<Location>(
  { runs, states, limits, complete }: Findings<Claim, Location, Exchange>,
  warnings: readonly Warning[],
): Decision {
  const answer = (claim: Claim): LazyVerdict => {
    const events = runs[claim];
    if (!events) return { verdict: complete ? 'holds' : 'unknown' };
    const run = (): Step[] =>
      events().flatMap((event): readonly Step[] =>
        'delay' in event ? [{ kind: 'delay', delay: event.delay }] : event.label.steps,
      );
    return { verdict: 'fails', run };
  };
  return {
    progress: answer('progress'),
    compatibility: answer('compatibility'),
    never: answer('never'),
    states,
    limits,
    warnings,
  };
}
