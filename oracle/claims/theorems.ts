// Theorem 1, and the two invariants on which its proof rests.
import fc from 'fast-check';
import { isCompatible } from '../../src/rules/compatibility.js';
import { canProgress } from '../../src/rules/progress.js';
import { initialSystem, SIDES, type System } from '../../src/rules/systems.js';
import { isWellFormed } from '../../src/rules/well-formedness.js';
import { comparisonsOf, signAt } from '../../src/time/guard.js';
import { optionsOf, type Type } from '../../src/syntax/type.js';
import { wellFormedTypes } from '../generators/well-formed.js';
import { CLAIM_NAMES, type Invariant } from '../invariants.js';
import { searchRegions } from '../regions/search.js';
import { randomRun } from '../runs/random.js';
import { showStep } from '../runs/replay.js';
import type { Move, Step } from '../runs/steps.js';
import { verifyByZones } from '../symbolic/verify.js';
import { ensure, type Claim, type Tally } from './claim.js';

const RUN_LENGTH = 40;
const BOUNDS = { queueBound: 3, maxStates: 2000 };

const INVARIANTS: readonly { name: string; holds: Invariant }[] = [
  { name: 'progress', holds: canProgress },
  { name: 'compatibility', holds: isCompatible },
  { name: 'well-formedness', holds: staysWellFormed },
];

function staysWellFormed(system: System): boolean {
  return SIDES.every((side) => isWellFormed(system[side].type, system[side].valuation));
}

function lost(name: string, steps: readonly Step[]): string {
  return `${name} fails after: ${steps.map(showStep).join(', ') || 'no step'}`;
}

/** Whether a clock that has run stands exactly on a constant of the guard that the move passes. */
function isOnBoundary({ step, derivation }: Move): boolean {
  if (step.kind === 'delay') return false;
  const { valuation, type } = derivation.from[step.side];
  return optionsOf(type)
    .filter(({ label }) => label === step.label)
    .flatMap(({ guard }) => comparisonsOf(guard))
    .some(
      (comparison) => comparison.constant.numerator !== 0n && signAt(valuation, comparison) === 0,
    );
}

/** Throws if a random run of S against its dual loses an invariant. */
export function ensureOnRun(S: Type, seed: number, tally: Tally): void {
  const start = initialSystem(S);
  const steps: Step[] = [];
  const inspect = (state: System): void => {
    for (const { name, holds } of INVARIANTS) ensure(holds(state), () => lost(name, steps));
  };
  inspect(start);
  for (const move of randomRun(start, seed)) {
    steps.push(move.step);
    inspect(move.derivation.to);
    if (move.step.kind !== 'delay') tally('actions');
    if (isOnBoundary(move)) tally('actions on a boundary');
    if (steps.length === RUN_LENGTH) break;
  }
}

/** Throws if S against its dual reaches a region that lacks an invariant. */
export function ensureOnRegions(S: Type, tally: Tally): void {
  const invariants = INVARIANTS.map(({ holds }) => holds);
  const { verdicts, limits } = searchRegions(initialSystem(S), invariants, BOUNDS);
  verdicts.forEach((result, i) => {
    if (result.verdict === 'fails') throw new Error(lost(INVARIANTS[i].name, result.trace));
  });
  tally(limits.length > 0 ? 'searches cut short' : 'searches complete');
}

export const theoremOnRuns: Claim = {
  name: 'theorem-runs',
  statement: 'a random run of a well-formed type keeps progress, compatibility and well-formedness',
  property: (tally) =>
    fc.property(wellFormedTypes(), fc.noShrink(fc.nat()), (S, seed) => {
      ensureOnRun(S, seed, tally);
    }),
};

export const theoremOnRegions: Claim = {
  name: 'theorem-regions',
  statement: 'every region that a well-formed type reaches has those three',
  property: (tally) =>
    fc.property(wellFormedTypes(), (S) => {
      ensureOnRegions(S, tally);
    }),
};

export const theoremOnZones: Claim = {
  name: 'theorem-zones',
  statement: 'a well-formed type keeps progress and compatibility, with queues of any length',
  property: (tally) =>
    fc.property(wellFormedTypes({ clocks: ['x', 'y', 'z'], maxConstant: 50 }), (S) => {
      const result = verifyByZones(initialSystem(S), { warnings: false });
      for (const claim of CLAIM_NAMES) {
        const outcome = result[claim];
        if (outcome.verdict === 'fails') throw new Error(lost(claim, outcome.trace));
      }
      tally(result.limits.length > 0 ? 'searches cut short' : 'searches complete');
    }),
};
