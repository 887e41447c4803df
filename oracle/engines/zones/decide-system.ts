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
import { search, type Findings } from './search-zones.js';
import type { Exchange, Model } from './system-model.js';
import { realStates, warningsOf } from './warnings.js';

export interface ZoneOptions extends SearchOptions {
  /** Whether to look for dead options and Zeno loops. The default is to. */
  readonly warnings?: boolean;
}

interface Settled extends Bounds, Required<Pick<ZoneOptions, 'theory' | 'warnings'>> {
  /** Unless it is so, compatibility is left unknown. */
  readonly startsCompatible: boolean;
}

/** A run costs more than the search that shows it to exist, so it is made only on demand. */
export type LazyVerdict =
  | { readonly verdict: 'holds' | 'unknown' }
  | { readonly verdict: 'fails'; readonly run: () => Step[] };

export interface Decision extends Readonly<Record<ClaimName, LazyVerdict>> {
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
    return { progress: UNKNOWN, compatibility: UNKNOWN, states: 0, limits, warnings: [] };
  }
}

function inLockStep(start: System, options: Settled): Decision {
  const model = lockStep(start);
  const finders = [
    ['progress', model.stuck],
    ['compatibility', model.incompatible],
  ] as const;
  const found = search(model, finders, options, (runs) => 'compatibility' in runs);
  const aligned = decisionOf(
    found,
    options.warnings && found.complete ? warningsOf(start, model, found, options) : [],
  );
  const { progress, compatibility: clash } = aligned;
  if (clash.verdict !== 'fails') return aligned;

  // Both sides can send, and from there lock-step no longer stands for every run.
  const compatibility = { ...clash, run: () => withCrossing(start, clash.run()) };
  const isStuck = progress.verdict === 'fails';
  if (isStuck && !options.warnings) return { ...aligned, compatibility };
  const queued = byQueues(start, { ...options, startsCompatible: false });
  return {
    progress: isStuck && queued.progress.verdict !== 'fails' ? progress : queued.progress,
    compatibility,
    states: aligned.states + queued.states,
    limits: isStuck ? [] : queued.limits,
    warnings: queued.warnings,
  };
}

function withCrossing(start: System, toClash: readonly Step[]): Step[] {
  const steps = communications(lastState(start, replay(start, toClash))).map(({ step }) => step);
  const sendOf = (side: string): Step[] =>
    steps.filter((step) => step.kind === 'send' && step.side === side).slice(0, 1);
  return [...toClash, ...SIDES.flatMap(sendOf)];
}

type QueueFindings = Findings<ClaimName, QueueLocation, Exchange>;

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

  const model = withQueues(start, boundedQueues(queueBound), { theory, compareSides });
  const finders = [
    ['progress', model.stuck] as const,
    ...(compareSides ? [['compatibility', model.incompatible] as const] : []),
  ];
  const isRefuted = (runs: object): boolean => finders.every(([claim]) => claim in runs);
  const bounded = ({ isProbe }: { isProbe: boolean }): QueueFindings =>
    search(model, finders, options, (runs, states, limits) =>
      isRefuted(runs)
        ? !warnings || limits.size > 0 || states >= STATES_FOR_WARNINGS
        : isProbe && !runs.progress && (limits.size > 0 || states >= STATES_BEFORE_SUMMARY),
    );

  let found = bounded({ isProbe: true });
  let proof: Decision | undefined;
  if (
    !found.complete &&
    !found.runs.progress &&
    found.limits.every(({ limit }) => limit === 'queue-bound')
  ) {
    const summary = bySummaries(start, options);
    // Past a summarised queue, only the bounded search knows which states are real.
    proof = summary && decided(summary.model, summary.found, found.visited);
    if (proof && !compareSides) return { ...proof, compatibility: UNKNOWN };
    found = bounded({ isProbe: false });
  }
  // With a proof of progress, the bounded search is for compatibility alone.
  const { progress, warnings: notes } =
    proof?.progress.verdict === 'holds' ? proof : decided(model, found);
  const { compatibility, states } = decisionOf(found, []);
  const isOpen =
    progress.verdict === 'unknown' || (compareSides && compatibility.verdict === 'unknown');
  return {
    progress,
    compatibility: compareSides ? compatibility : UNKNOWN,
    states,
    limits: isOpen ? found.limits : [],
    warnings: notes,
  };
}

/**
 * A search for queues of any length that meets no stuck state, keeping more of each queue's front
 * until there is one. It is cut short only if it summarised nothing, as bounded queues would be too.
 */
function bySummaries(
  start: System,
  options: Settled,
): { model: Model<QueueLocation>; found: QueueFindings } | undefined {
  for (let front = 1; ; front = Math.min(2 * front, options.queueBound)) {
    const keeper = new SummarisedQueues(front);
    const model = withQueues(start, keeper, { theory: options.theory, compareSides: false });
    for (;;) {
      const found: QueueFindings = search(
        model,
        [['progress', model.stuck]],
        options,
        (runs) => 'progress' in runs,
      );
      if (found.runs.progress) break;
      if (!found.complete) return keeper.pairs === 0 ? { model, found } : undefined;
      if (keeper.endPass() === 'settled') return { model, found };
    }
    if (keeper.pairs === 0 || front >= options.queueBound) return undefined;
  }
}

function decisionOf<Location>(
  { runs, states, limits, complete }: Findings<ClaimName, Location, Exchange>,
  warnings: readonly Warning[],
): Decision {
  const answer = (claim: ClaimName): LazyVerdict => {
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
    states,
    limits,
    warnings,
  };
}
