// Theorem 1, and the two invariants on which its proof rests.
import fc from 'fast-check';
import { isCompatible } from '../../../src/rules/types/compatibility.js';
import { initialSystem, SIDES, type System } from '../../../src/rules/types/systems.js';
import { say } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import { optionsOf, type Type } from '../../../src/terms/type.js';
import { comparisonsOf, signAt } from '../../../src/time/guard.js';
import { searchRegions } from '../../engines/regions/verify-by-regions.js';
import { CLAIM_NAMES, type Invariant } from '../../engines/common/invariants.js';
import { randomRun } from '../../engines/common/random-run.js';
import { showStep } from '../../engines/common/replay.js';
import type { Move, Step } from '../../engines/common/system-steps.js';
import { verifyByZones } from '../../engines/zones/verify-by-zones.js';
import { blindTypes } from '../generators/blind-types.js';
import type { Scope } from '../generators/generator-scope.js';
import { wellFormedTypes } from '../generators/well-formed-types.js';
import { PAPER, type Theory } from '../../engines/common/theories/theory.js';
import { ensure, type Property, type Tally } from './property.js';

const RUN_LENGTH = 40;
const MAX_REFUSALS = 2000;
const BOUNDS = { queueBound: 3, maxStates: 2000 };

function invariantsOf(theory: Theory): { name: string; holds: Invariant }[] {
  const staysWellFormed = (system: System): boolean =>
    SIDES.every((side) => theory.wellFormedness(system[side].type, system[side].valuation).holds);
  return [
    { name: 'progress', holds: theory.canProgress },
    { name: 'compatibility', holds: isCompatible },
    { name: 'well-formedness', holds: staysWellFormed },
  ];
}

/** A variant may accept types that Fig. 5 does not, and those are the ones that test it. */
function acceptedTypes(theory: Theory, scope: Partial<Scope> = {}): fc.Arbitrary<Type> {
  if (theory.changed.length === 0) return wellFormedTypes(scope);
  let refusals = 0;
  return fc
    .oneof(blindTypes({ ...scope, maxDepth: 2, maxOptions: 2 }), wellFormedTypes(scope))
    .filter((S) => {
      refusals = theory.wellFormedness(S).holds ? 0 : refusals + 1;
      if (refusals < MAX_REFUSALS) return refusals === 0;
      throw new InputError('theory', say('theory-refuses-all', { refusals }));
    });
}

function lost(name: string, steps: readonly Step[]): string {
  return `${name} fails after: ${steps.map((step) => showStep(step)).join(', ') || 'no step'}`;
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
export function ensureOnRun(S: Type, seed: number, tally: Tally, theory = PAPER): void {
  const invariants = invariantsOf(theory);
  const start = initialSystem(S);
  const steps: Step[] = [];
  const inspect = (state: System): void => {
    for (const { name, holds } of invariants) ensure(holds(state), () => lost(name, steps));
  };
  inspect(start);
  for (const move of randomRun(start, seed, theory)) {
    steps.push(move.step);
    inspect(move.derivation.to);
    if (move.step.kind !== 'delay') tally('actions');
    if (isOnBoundary(move)) tally('actions on a boundary');
    if (steps.length === RUN_LENGTH) break;
  }
}

/** Throws if S against its dual reaches a region that lacks an invariant. */
export function ensureOnRegions(S: Type, tally: Tally, theory = PAPER): void {
  const invariants = invariantsOf(theory);
  const tests = invariants.map(({ holds }) => holds);
  const { verdicts, limits } = searchRegions(initialSystem(S), tests, { ...BOUNDS, theory });
  verdicts.forEach((result, i) => {
    if (result.verdict === 'fails') throw new Error(lost(invariants[i].name, result.trace));
  });
  tally(limits.length > 0 ? 'searches cut short' : 'searches complete');
}

export const theoremOnRuns: Property = {
  name: 'theorem-runs',
  statement: 'a random run of a well-formed type keeps progress, compatibility and well-formedness',
  variable: true,
  needsNoZones: true,
  build: (tally, theory = PAPER) =>
    fc.property(acceptedTypes(theory), fc.noShrink(fc.nat()), (S, seed) => {
      ensureOnRun(S, seed, tally, theory);
    }),
};

export const theoremOnRegions: Property = {
  name: 'theorem-regions',
  statement: 'every region that a well-formed type reaches has those three',
  variable: true,
  needsNoZones: true,
  build: (tally, theory = PAPER) =>
    fc.property(acceptedTypes(theory), (S) => {
      ensureOnRegions(S, tally, theory);
    }),
};

export const theoremOnZones: Property = {
  name: 'theorem-zones',
  statement: 'a well-formed type keeps progress and compatibility, with queues of any length',
  variable: true,
  build: (tally, theory = PAPER) =>
    fc.property(acceptedTypes(theory, { clocks: ['x', 'y', 'z'], maxConstant: 50 }), (S) => {
      const result = verifyByZones(initialSystem(S), { ...BOUNDS, theory, warnings: false });
      for (const claim of CLAIM_NAMES) {
        const outcome = result[claim];
        if (outcome.verdict === 'fails') throw new Error(lost(claim, outcome.trace));
      }
      tally(result.limits.length > 0 ? 'searches cut short' : 'searches complete');
    }),
};
