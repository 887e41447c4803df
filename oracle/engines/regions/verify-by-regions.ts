import { isCompatible } from '../../../src/rules/types/compatibility.js';
import type { System } from '../../../src/rules/types/systems.js';
import { confirm, confirmSend, startsCompatible, type Invariant } from '../common/invariants.js';
import { forbiddenSend } from '../common/never.js';
import { PAPER_TIMING } from '../common/timing.js';
import {
  boundsOf,
  type Confirmed,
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
  const { theory = PAPER_TIMING, never = [] } = options;
  const atStart = startsCompatible(start);
  const compareSides = atStart === true;
  const invariants: Invariant[] = [theory.canProgress];
  if (compareSides) invariants.push(isCompatible);
  if (never.length > 0) invariants.push((state) => !forbiddenSend(state, never));
  const { verdicts, states, limits } = searchRegions(start, invariants, {
    ...options,
    compareSides,
  });

  function confirmed(n: number): Confirmed {
    const found = verdicts[n];
    return found.verdict === 'fails' ? confirm(start, found.trace, invariants[n], theory) : found;
  }
  const sent = verdicts[verdicts.length - 1];
  return {
    progress: confirmed(0),
    compatibility: compareSides
      ? confirmed(1)
      : { verdict: atStart ? 'unknown' : 'not-applicable' },
    ...(never.length > 0 && {
      never: sent.verdict === 'fails' ? confirmSend(start, sent.trace, never, theory) : sent,
    }),
    states,
    limits: typeof atStart === 'boolean' ? limits : [atStart, ...limits],
  };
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
