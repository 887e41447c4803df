// Picks the search that a system needs: lock-step, real queues, or the one and then the other.
import type { Warning } from '../../../src/checking/option-warning.js';
import { SIDES, type System } from '../../../src/rules/types/systems.js';
import type { ClaimName } from '../common/invariants.js';
import { lastState, replay } from '../common/replay.js';
import { limitOf } from '../common/search-limits.js';
import { fewZones, isOnlyBounded, limitedTo, raisedBounds } from '../common/small-search.js';
import { communications, type Step } from '../common/system-steps.js';
import { PAPER_TIMING } from '../common/timing.js';
import type { Bounds, Limit, SearchOptions } from '../common/verdict.js';
import { earlyMessages } from './early-messages.js';
import { searchWithLeaps, type Leaping } from './far-deadlines.js';
import { hurriedSenders } from './hurried-senders.js';
import { lockStep } from './lock-step.js';
import { noReception } from './no-reception.js';
import { withQueues } from './queue-automaton.js';
import { boundedQueues, isWorthCounting, SummarisedQueues } from './queue-contents.js';
import type { QueueLocation } from './queue-locations.js';
import { beforeLeaps, ReachedStates } from './reached-states.js';
import type { FaultFinder, Findings } from './search-zones.js';
import type { Exchange, Model } from './system-model.js';
import { warningsOf } from './warnings.js';

export interface ZoneOptions extends SearchOptions, Leaping {
  /** Whether to look for dead options and Zeno loops. The default is to. */
  readonly warnings?: boolean;
  /** Whether a summary may count messages. The default is that it may. */
  readonly isCounting?: boolean;
  /** Whether a pair that is not dual is first tried in step. The default is that it is. */
  readonly triesCompliance?: boolean;
}

interface Settled
  extends
    Bounds,
    Pick<ZoneOptions, 'never' | 'isCounting' | 'triesCompliance' | 'mayLeap'>,
    Required<Pick<ZoneOptions, 'theory' | 'warnings'>> {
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
  const canAlign =
    options.theory.timePremises === PAPER_TIMING.timePremises &&
    SIDES.every((side) => start[side].queue.length === 0);
  try {
    if (canAlign && options.startsCompatible) return inLockStep(start, options);
    const isTried = canAlign && options.triesCompliance !== false;
    return (isTried ? ifCompliant(start, options) : undefined) ?? byQueues(start, options);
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
  const model = lockStep(start, { isDual: true });
  const finders = findersOf(model, claimsOf(options), options);
  const found = searchWithLeaps(model, finders, options, (runs) => 'compatibility' in runs);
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
    // After a clash, it is the crossing that makes a message wait.
    warnings: queued.warnings.filter(({ code }) => code !== 'early-message'),
  };
}

/** The runs in step of a compliant pair stand for all its runs. Of any other pair they prove nothing. */
function ifCompliant(start: System, options: Settled): Decision | undefined {
  const model = lockStep(start, { isDual: false });
  const finders = findersOf(model, claimsOf({ ...options, startsCompatible: true }), options);
  const isFaulty = (runs: object): boolean => 'progress' in runs || 'compatibility' in runs;
  const found = searchWithLeaps(model, finders, options, isFaulty);
  if (!found.complete) return undefined;
  const warnings = options.warnings ? warningsOf(start, model, found, options) : [];
  return { ...decisionOf(found, warnings), compatibility: UNKNOWN };
}

function withCrossing(start: System, toClash: readonly Step[]): Step[] {
  const steps = communications(lastState(start, replay(start, toClash))).map(({ step }) => step);
  const sendOf = (side: string): Step[] =>
    steps.filter((step) => step.kind === 'send' && step.side === side).slice(0, 1);
  return [...toClash, ...SIDES.flatMap(sendOf)];
}

type QueueFindings = Findings<Claim, QueueLocation, Exchange>;

interface Searched {
  readonly model: Model<QueueLocation>;
  readonly found: QueueFindings;
}

/** Bounded queues find every fault that is reported. A summary can only show that there is none. */
function byQueues(start: System, options: Settled): Decision {
  const { theory, warnings, startsCompatible: compareSides } = options;
  const claims = claimsOf(options);
  const proofs: Partial<Record<Claim, Searched>> = {};
  const openIn = (runs: object): Claim[] =>
    claims.filter((claim) => !(claim in runs) && !proofs[claim]);
  const provableIn = (runs: object): Claim[] =>
    openIn(runs).filter((claim) => claim !== 'compatibility');

  function bounded(bounds: Bounds, { isProbe }: { isProbe: boolean }): Searched {
    const model = withQueues(start, boundedQueues(bounds.queueBound), { theory, compareSides });
    const found = searchWithLeaps(
      model,
      findersOf(model, claims, options),
      { ...bounds, mayLeap: options.mayLeap },
      (runs, states, limits) =>
        openIn(runs).length === 0
          ? !warnings || limits.size > 0 || states >= STATES_FOR_WARNINGS
          : isProbe &&
            (limits.size > 0 || states >= STATES_BEFORE_SUMMARY) &&
            provableIn(runs).length > 0,
    );
    return { model, found };
  }

  let real = bounded(options, { isProbe: true });
  const few = fewZones(real.model.valuation.length);
  const isOpen = (): boolean =>
    !real.found.complete && isOnlyBounded(real.found.limits) && openIn(real.found.runs).length > 0;
  function summarise(allowance: number): void {
    for (const claim of isOpen() ? provableIn(real.found.runs) : []) {
      proofs[claim] = bySummaries(start, claim, options, allowance);
    }
  }
  function raise(): boolean {
    const raised = isOpen() && raisedBounds(options, real.found, few);
    if (!raised) return false;
    const longer = bounded(raised, { isProbe: false });
    const { model, found } = isOnlyBounded(longer.found.limits) ? longer : real;
    real = { model, found: { ...found, runs: { ...longer.found.runs, ...real.found.runs } } };
    return true;
  }

  // The cheap ways go first: a summary of a long, finite queue can be vast.
  const probe = real.found.visited;
  const isProbeCut = provableIn(real.found.runs).length > 0;
  if (options.mayRaise) summarise(STATES_BEFORE_SUMMARY);
  const isRaised = raise();
  summarise(isRaised ? few / 4 : Infinity);
  if (isProbeCut && isOpen() && real.found.visited === probe) {
    const { runs } = real.found;
    const { model, found } = bounded(options, { isProbe: false });
    real = { model, found: { ...found, runs: { ...runs, ...found.runs } } };
  }
  if (!isRaised) raise();

  const best = (claim: Claim): Searched =>
    real.found.runs[claim] ? real : (proofs[claim] ?? real);
  const verdictOn = (claim: Claim): LazyVerdict =>
    claims.includes(claim) ? decisionOf(best(claim).found, [])[claim] : UNKNOWN;
  const open = claims.find((claim) => verdictOn(claim).verdict === 'unknown');
  return {
    progress: verdictOn('progress'),
    compatibility: verdictOn('compatibility'),
    never: verdictOn('never'),
    states: (compareSides ? real : best(open ?? 'progress')).found.states,
    limits: open ? best(open).found.limits : [],
    warnings: warnings ? queueWarnings(start, best('progress'), real, options) : [],
  };
}

function queueWarnings(
  start: System,
  { model, found }: Searched,
  real: Searched,
  options: Settled,
): Warning[] {
  if (!found.complete) return [];
  const { theory } = options;
  const reached = new ReachedStates(model, found, options);
  // Past a summarised queue, only the bounded search knows which states are real.
  const bounded = found === real.found ? [] : beforeLeaps(real.found.visited);
  const inRuns = (find: (states: typeof bounded) => Warning[]): Warning[] =>
    reached.confirmed(({ states }) => find([...states, ...bounded]));
  const holdsByPaper = !found.runs.progress && theory.timePremises === PAPER_TIMING.timePremises;
  return [
    ...warningsOf(start, model, found, options, reached),
    ...inRuns((states) => hurriedSenders(states, theory)),
    ...(theory.timePremises.urgency ? inRuns(earlyMessages) : []),
    ...(holdsByPaper ? noReception(start, found.visited, options) : []),
  ];
}

/**
 * A search for queues of any length that meets no fault of the claim, keeping more of each queue's front
 * until there is one. It is cut short only if it summarised nothing, as bounded queues would be too.
 */
function bySummaries(
  start: System,
  claim: Claim,
  options: Settled,
  allowance: number,
): Searched | undefined {
  for (let front = 1; ; front = Math.min(2 * front, options.queueBound)) {
    const keeper = new SummarisedQueues(front);
    const summary = bySummary(start, claim, keeper, options, allowance);
    const { runs, complete } = summary.found;
    const isLast = allowance === Infinity && keeper.pairs === 0;
    if (!runs[claim]) return complete || isLast ? summary : undefined;
    if (keeper.pairs === 0) return undefined;
    if (front === 1 && options.isCounting !== false) {
      const few = Math.min(allowance, fewZones(summary.model.valuation.length));
      const counted = bySummary(
        start,
        claim,
        new SummarisedQueues(1, isWorthCounting),
        options,
        few,
      );
      if (counted.found.complete) return counted;
    }
    if (front >= options.queueBound) return undefined;
  }
}

/** The last pass, which is complete only if it proves the claim. All passes share the allowance of states. */
function bySummary(
  start: System,
  claim: Claim,
  keeper: SummarisedQueues,
  options: Settled,
  allowance: number,
): Searched {
  const model = withQueues(start, keeper, { theory: options.theory, compareSides: false });
  const finders = findersOf(model, [claim], options);
  for (let left = allowance; ;) {
    const found = searchWithLeaps(
      model,
      finders,
      limitedTo(options, left),
      (runs) => claim in runs,
    );
    if (!found.complete || keeper.endPass() === 'settled') return { model, found };
    left -= found.visited.length;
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
