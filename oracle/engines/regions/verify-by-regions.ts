import { isCompatible } from '../../../src/rules/types/compatibility.js';
import type { System } from '../../../src/rules/types/systems.js';
import { confirm, startsCompatible, type Invariant } from '../common/invariants.js';
import { PAPER_TIMING } from '../common/timing.js';
import {
  boundsOf,
  type Limit,
  type SearchOptions,
  type Verdict,
  type Verification,
} from '../common/verdict.js';
import { strayDeadline } from './own-deadlines.js';
import { searchSpace } from './search-regions.js';
import { regionsOf } from './system-regions.js';

/** Decides Def. 4, and whether Def. 5 is kept, from the transition rules alone. */
export function verifyByRegions(start: System, options: SearchOptions = {}): Verification {
  const { canProgress } = options.theory ?? PAPER_TIMING;
  const atStart = startsCompatible(start);
  const compareSides = atStart === true;
  const invariants: Invariant[] = compareSides ? [canProgress, isCompatible] : [canProgress];
  const {
    verdicts: found,
    states,
    limits,
  } = searchRegions(start, invariants, {
    ...options,
    compareSides,
  });

  const verdicts = found.map((verdict, i) =>
    verdict.verdict === 'fails'
      ? confirm(start, verdict.trace, invariants[i], options.theory)
      : verdict,
  );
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

/**
 * Tests a claim of the caller's in every reachable state. One state of each region is tried, so the
 * claim may not look more closely at the clocks than the guards and ν₁ = ν₂ do.
 */
export function verifyInvariant(
  start: System,
  invariant: Invariant,
  options: SearchOptions = {},
): Verdict {
  const [verdict] = searchRegions(start, [invariant], options).verdicts;
  if (verdict.verdict === 'fails') confirm(start, verdict.trace, invariant, options.theory);
  return verdict;
}

export interface RegionOptions extends SearchOptions {
  /** Whether an invariant compares the two sides' clocks, as Def. 5 does. */
  readonly compareSides?: boolean;
}

/**
 * Tests each invariant in every reachable region, so it must give one answer for all the states of
 * a region. The verdicts come in the invariants' order.
 */
export function searchRegions(
  start: System,
  invariants: readonly Invariant[],
  options: RegionOptions = {},
): { verdicts: Verdict[]; states: number; limits: Limit[] } {
  const { theory, compareSides = true } = options;
  const { runs, states, limits } = searchSpace(
    regionsOf(start, { compareSides, theory }),
    invariants,
    boundsOf(options),
    theory && ((state) => strayDeadline(state, theory)),
  );
  const unrefuted: Verdict = { verdict: limits.length > 0 ? 'unknown' : 'holds' };
  const verdicts = runs.map((trace): Verdict => (trace ? { verdict: 'fails', trace } : unrefuted));
  return { verdicts, states, limits };
}
