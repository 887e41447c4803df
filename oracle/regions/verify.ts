import { LimitError } from '../../src/errors.js';
import { isCompatible } from '../../src/rules/compatibility.js';
import { canProgress } from '../../src/rules/progress.js';
import type { System } from '../../src/rules/systems.js';
import { lastState, replay } from '../runs/replay.js';
import type { Step } from '../runs/steps.js';
import type { Bounds, Limit, Verification } from '../verdict.js';
import { searchRegions, type Invariant } from './search.js';

/** Decides Def. 4, and whether Def. 5 is kept, from the transition rules alone. */
export function verifyByRegions(start: System, bounds: Partial<Bounds> = {}): Verification {
  const atStart = startsCompatible(start);
  const compareSides = atStart === true;
  const invariants: Invariant[] = compareSides ? [canProgress, isCompatible] : [canProgress];
  const { verdicts, states, limits } = searchRegions(start, invariants, {
    ...bounds,
    compareSides,
  });

  verdicts.forEach((verdict, i) => {
    if (verdict.verdict === 'fails') confirm(start, verdict.trace, invariants[i]);
  });
  const [progress] = verdicts;
  if (typeof atStart !== 'boolean') {
    return {
      progress,
      compatibility: { verdict: 'unknown' },
      states,
      limits: [atStart, ...limits],
    };
  }
  const compatibility = verdicts.at(1) ?? { verdict: 'not-applicable' };
  return { progress, compatibility, states, limits };
}

function startsCompatible(start: System): boolean | Limit {
  try {
    return isCompatible(start);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { limit: 'guard-size', message: error.message };
  }
}

/** No trace is reported until the rules have run it and met the fault at its end. */
export function confirm(start: System, trace: readonly Step[], invariant: Invariant): void {
  let end: System;
  try {
    end = lastState(start, replay(start, trace));
  } catch (cause) {
    throw new Error('the rules refuse a trace that the search found', { cause });
  }
  if (invariant(end)) throw new Error('a trace that the search found ends in no fault');
}
