import { SIDES, type System } from '../../src/rules/systems.js';
import { confirm, INVARIANTS, startsCompatible, type ClaimName } from '../invariants.js';
import { limitOf } from '../limits.js';
import { lastState, replay } from '../runs/replay.js';
import { communications, type Step } from '../runs/steps.js';
import { DEFAULT_BOUNDS, type Bounds, type Limit, type Verdict } from '../verdict.js';
import type { Verification, Warning } from '../verdict.js';
import { lockStep } from './lock-step.js';
import type { Exchange, Model } from './model.js';
import { withQueues } from './queued.js';
import { search, type Findings } from './search.js';
import { warningsOf } from './warnings.js';

export interface ZoneOptions extends Partial<Bounds> {
  /** Whether to look for dead options and Zeno loops. The default is to. */
  readonly warnings?: boolean;
}

/** Once every claim is refuted, the search goes on to this many states for the warnings' sake. */
const STATES_FOR_WARNINGS = 5000;

interface Outcome {
  readonly verdicts: Partial<Record<ClaimName, Verdict>>;
  readonly states: number;
  readonly limits: readonly Limit[];
  readonly warnings: readonly Warning[];
}

/** Decides Def. 4, and whether Def. 5 is kept, on zones. It does not use Fig. 5 or Theorem 1. */
export function verifyByZones(start: System, options: ZoneOptions = {}): Verification {
  const atStart = startsCompatible(start);
  const { verdicts, states, limits, warnings } = decide(start, atStart === true, {
    queueBound: options.queueBound ?? DEFAULT_BOUNDS.queueBound,
    maxStates: options.maxStates ?? DEFAULT_BOUNDS.maxStates,
    warnings: options.warnings ?? true,
  });
  for (const claim of ['progress', 'compatibility'] as const) {
    const verdict = verdicts[claim];
    if (verdict?.verdict === 'fails') confirm(start, verdict.trace, INVARIANTS[claim]);
  }
  const unknown = { verdict: 'unknown' } as const;
  return {
    progress: verdicts.progress ?? unknown,
    compatibility:
      atStart === false ? { verdict: 'not-applicable' } : (verdicts.compatibility ?? unknown),
    states,
    limits: typeof atStart === 'boolean' ? limits : [atStart, ...limits],
    warnings,
  };
}

function decide(start: System, isCompatible: boolean, options: Required<ZoneOptions>): Outcome {
  try {
    if (!isCompatible) return searchQueues(start, ['progress'], options);
    if (SIDES.some((side) => start[side].queue.length > 0)) {
      return searchQueues(start, ['progress', 'compatibility'], options);
    }
    return searchInLockStep(start, options);
  } catch (error) {
    return { verdicts: {}, states: 0, limits: [limitOf(error)], warnings: [] };
  }
}

function searchInLockStep(start: System, options: Required<ZoneOptions>): Outcome {
  const model = lockStep(start);
  const finders = findersOf(model, ['progress', 'compatibility']);
  const found = search(model, finders, { ...options, isEnough: (runs) => 'compatibility' in runs });
  const outcome = outcomeOf(start, model, found, [...finders.keys()], options);
  const { progress, compatibility: clash } = outcome.verdicts;
  if (clash?.verdict !== 'fails') return outcome;

  // Both sides send, and from there lock-step no longer stands for every run.
  const sends = communications(lastState(start, replay(start, clash.trace)));
  const crossing = SIDES.flatMap((side) =>
    sends
      .map(({ step }) => step)
      .filter((step) => step.kind === 'send' && step.side === side)
      .slice(0, 1),
  );
  const queued = searchQueues(start, ['progress'], options);
  const isSettled = progress?.verdict === 'fails' && queued.verdicts.progress?.verdict !== 'fails';
  return {
    verdicts: {
      progress: isSettled ? progress : queued.verdicts.progress,
      compatibility: { verdict: 'fails', trace: [...clash.trace, ...crossing] },
    },
    states: outcome.states + queued.states,
    limits: isSettled ? [] : queued.limits,
    warnings: queued.warnings,
  };
}

function searchQueues(
  start: System,
  claims: readonly ClaimName[],
  options: Required<ZoneOptions>,
): Outcome {
  const model = withQueues(start, { ...options, compareSides: claims.includes('compatibility') });
  const found = search(model, findersOf(model, claims), {
    ...options,
    isEnough: (runs, states) =>
      claims.every((claim) => claim in runs) &&
      (!options.warnings || states >= STATES_FOR_WARNINGS),
  });
  return outcomeOf(start, model, found, claims, options);
}

function findersOf<Location extends object>(
  model: Model<Location>,
  claims: readonly ClaimName[],
): Map<ClaimName, Model<Location>['stuck']> {
  return new Map(
    claims.map((claim) => [claim, claim === 'progress' ? model.stuck : model.incompatible]),
  );
}

function outcomeOf<Location extends object>(
  start: System,
  model: Model<Location>,
  found: Findings<ClaimName, Exchange>,
  claims: readonly ClaimName[],
  options: Required<ZoneOptions>,
): Outcome {
  const { runs, states, complete } = found;
  const verdicts: Outcome['verdicts'] = {};
  for (const claim of claims) {
    const trace = runs[claim]?.flatMap((event): readonly Step[] =>
      'delay' in event ? [{ kind: 'delay', delay: event.delay }] : event.label.steps,
    );
    verdicts[claim] = trace
      ? { verdict: 'fails', trace }
      : { verdict: complete ? 'holds' : 'unknown' };
  }
  return {
    verdicts,
    states,
    limits: claims.every((claim) => claim in runs) ? [] : found.limits,
    warnings:
      options.warnings && complete ? warningsOf(start, model, found, options.maxStates) : [],
  };
}
