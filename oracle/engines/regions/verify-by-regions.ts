import { isCompatible } from '../../../src/rules/types/compatibility.js';
import type { System } from '../../../src/rules/types/systems.js';
import { confirm, startsCompatible, type Invariant } from '../runs/invariants.js';
import { PAPER_TIMING } from '../runs/timing.js';
import type { SearchOptions, Verdict, Verification } from '../runs/verdict.js';
import { searchRegions } from './search-regions.js';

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
