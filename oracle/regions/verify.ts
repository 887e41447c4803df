import { isCompatible } from '../../src/rules/compatibility.js';
import { canProgress } from '../../src/rules/progress.js';
import type { System } from '../../src/rules/systems.js';
import { confirm, startsCompatible, type Invariant } from '../invariants.js';
import type { Bounds, Verification } from '../verdict.js';
import { searchRegions } from './search.js';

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
