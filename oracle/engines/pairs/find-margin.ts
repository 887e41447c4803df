// The most latency that a system tolerates. A fault at one MAX is one at every larger MAX, so halve.
import type { Latency } from '../../../src/rules/pairs/network.js';
import { SIDES, type System } from '../../../src/rules/types/systems.js';
import { allOptions } from '../../../src/terms/type.js';
import { comparisonsOf } from '../../../src/time/guard.js';
import {
  absolute,
  add,
  divide,
  floor,
  max,
  multiply,
  ONE,
  ratio,
  subtract,
  type Rational,
} from '../../../src/time/rational.js';
import type { NetworkVerdict, NetworkVerification } from './verify-network.js';

/** The verdicts at one latency. */
export interface Probe {
  readonly latency: Latency;
  readonly found: NetworkVerification;
}

export interface Margin {
  /** The largest latency that was shown to hold, or else the least of all. */
  readonly best: Probe;
  readonly holds: Rational | null;
  /** The least latency that was shown to fail. */
  readonly failing?: Probe;
  /** A latency between those two at which a search was cut short. */
  readonly undecided?: Probe;
  /** Every latency holds. */
  readonly isUnbounded: boolean;
}

/** A search that is cut short is slow, and its neighbours are likely to be cut short too. */
const MOST_UNDECIDED = 3;
/** How often to double a latency that holds, when nothing bounds the search. */
const MOST_DOUBLINGS = 8;

/** It tries `min..MAX`, where MAX is `min` and a whole number of steps. */
export function findMargin(
  system: System,
  { min, step }: { readonly min: Rational; readonly step: Rational },
  verify: (latency: Latency) => NetworkVerification,
): Margin {
  const after = (steps: bigint): Rational => add(min, multiply(step, ratio(steps)));
  const stepsTo = (delay: Rational): bigint => -floor(divide(subtract(min, max(min, delay)), step));
  const probe = (steps: bigint | null): Probe => {
    const latency = { min, max: steps === null ? null : after(steps) };
    return { latency, found: verify(latency) };
  };

  let best = probe(0n);
  if (outcomeOf(best) !== 'holds') {
    const fault = outcomeOf(best) === 'fails' ? { failing: best } : { undecided: best };
    return { best, holds: null, ...fault, isUnbounded: false };
  }

  // `low` steps hold, and `high` steps do not, or may not.
  let low = 0n;
  let high: bigint | undefined;
  let failing: Probe | undefined;
  let undecided: Probe | undefined;
  let undecidedCount = 0;
  function attempt(steps: bigint): void {
    const tried = probe(steps);
    const outcome = outcomeOf(tried);
    if (outcome === 'holds') {
      low = steps;
      best = tried;
      return;
    }
    high = steps;
    if (outcome === 'fails') failing = tried;
    else undecidedCount++;
    undecided = outcome === 'fails' ? undefined : tried;
  }

  const endless = probe(null);
  const horizon = stepsTo(add(min, largestConstantOf(system)));
  if (outcomeOf(endless) === 'holds') {
    attempt(horizon);
    if (failing) throw new Error('a latency fails, though a larger one holds');
    return { best, holds: after(low), isUnbounded: true };
  }
  if (outcomeOf(endless) === 'fails') attempt(stepsTo(oldestIn(endless)));
  for (let n = 0; high === undefined && n < MOST_DOUBLINGS; n++)
    attempt(low < horizon ? horizon : 2n * low);
  if (high === undefined) undecided = endless;
  while (high !== undefined && high - low > 1n && undecidedCount < MOST_UNDECIDED)
    attempt((low + high) / 2n);
  return { best, holds: after(low), failing, undecided, isUnbounded: false };
}

function verdictsOf({ found: { progress, reception, never } }: Probe): NetworkVerdict[] {
  return never ? [progress, reception, never] : [progress, reception];
}

function outcomeOf(probe: Probe): NetworkVerdict['verdict'] {
  const verdicts = verdictsOf(probe).map(({ verdict }) => verdict);
  if (verdicts.includes('fails')) return 'fails';
  return verdicts.includes('unknown') ? 'unknown' : 'holds';
}

/** The greatest age of a message in a run that fails. It is still a run with that as its MAX. */
function oldestIn(probe: Probe): Rational {
  const moves = verdictsOf(probe).find((one) => one.verdict === 'fails')?.moves ?? [];
  return moves
    .flatMap(({ derivation }) =>
      SIDES.flatMap((side) => derivation.to.links[side].at(0)?.age ?? []),
    )
    .reduce(max, probe.latency.min);
}

function largestConstantOf(system: System): Rational {
  return SIDES.flatMap((side) => allOptions(system[side].type))
    .flatMap(({ guard }) => comparisonsOf(guard).map(({ constant }) => absolute(constant)))
    .reduce(max, ONE);
}
