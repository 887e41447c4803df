// The operations on zones, against the meaning of guards at points.
import fc from 'fast-check';
import { showValuation } from '../../../src/support/number-text.js';
import { delaysSatisfying } from '../../../src/time/guard-delays.js';
import { equivalentGuards } from '../../../src/time/guard-equivalence.js';
import { satisfies, type Guard } from '../../../src/time/guard.js';
import { printGuard } from '../../../src/time/print-guard.js';
import { ratio, ZERO } from '../../../src/time/rational.js';
import { onClocks, valueOf, type Valuation } from '../../../src/time/valuation.js';
import * as zones from '../../../src/zones/guard-algebra.js';
import { representatives } from '../../engines/regions/formation-by-regions.js';
import { guards, valuations } from '../generators/random-guards.js';
import { ensure, type Property } from './property.js';

const WIDE = { clocks: ['x', 'y', 'z'], maxConstant: 3 };
const NARROW = { clocks: ['x', 'y'], maxConstant: 2 };
const EIGHTHS = Array.from({ length: 8 * (2 * WIDE.maxConstant + 3) }, (_, i) =>
  ratio(BigInt(i), 8n),
);

function printed(scope: typeof WIDE): fc.Arbitrary<Guard> {
  return guards(scope).map((δ) =>
    Object.defineProperty({ ...δ }, fc.toStringMethod, { value: () => printGuard(δ) }),
  );
}

/** ν ⊨ δ[x ↦ 0]. The other clocks are quarters, so eighths reach every case of the old x. */
function afterReset(ν: Valuation, δ: Guard, x: string): boolean {
  if (valueOf(ν, x).numerator !== 0n) return false;
  return EIGHTHS.some((old) => satisfies(new Map(ν).set(x, old), δ));
}

export const guardOperations: Property = {
  name: 'guard-operations',
  statement: 'and, or, not, past, reset and printing back agree with evaluation at points',
  build: (tally) =>
    fc.property(
      printed(WIDE),
      printed(WIDE),
      fc.constantFrom(...WIDE.clocks),
      fc.array(valuations(WIDE), { minLength: 1, maxLength: 8, size: 'max' }),
      (a, b, x, points) => {
        const A = zones.fromGuard(a);
        const B = zones.fromGuard(b);
        const meanings: [string, typeof A, (ν: Valuation) => boolean][] = [
          ['and', zones.and(A, B), (ν) => satisfies(ν, a) && satisfies(ν, b)],
          ['or', zones.or([A, B]), (ν) => satisfies(ν, a) || satisfies(ν, b)],
          ['not', zones.not(A), (ν) => !satisfies(ν, a)],
          ['past', zones.past(A), (ν) => delaysSatisfying(ν, a).length > 0],
          ['reset', zones.reset(A, [x]), (ν) => afterReset(ν, a, x)],
        ];
        for (const [name, result, meaning] of meanings) {
          const readable = zones.toGuard(result);
          for (const ν of points.flatMap((point) => [point, new Map(point).set(x, ZERO)])) {
            const expected = meaning(ν);
            ensure(zones.contains(result, ν) === expected, () => `${name} at ${showValuation(ν)}`);
            ensure(
              satisfies(ν, readable) === expected,
              () => `${name}, printed back, at ${showValuation(ν)}`,
            );
            tally(expected ? 'points inside' : 'points outside');
          }
        }
      },
    ),
};

export const guardDecisions: Property = {
  name: 'guard-decisions',
  statement: 'emptiness, entailment, equivalence and witnesses agree with a point of every region',
  build: (tally) =>
    fc.property(printed(NARROW), printed(NARROW), (a, b) => {
      const A = zones.fromGuard(a);
      const B = zones.fromGuard(b);
      const points = representatives([a, b]);
      const outside = (ν: Valuation): boolean => satisfies(ν, a) && !satisfies(ν, b);

      ensure(zones.isEmpty(A) === !points.some((ν) => satisfies(ν, a)), 'emptiness');
      const member = zones.witness(A);
      ensure(member ? satisfies(member, a) : zones.isEmpty(A), 'the witness');

      const counterexample = zones.counterexample(A, B);
      ensure(zones.entails(A, B) === !points.some(outside), 'entailment');
      ensure(
        !counterexample || outside(onClocks(NARROW.clocks, counterexample)),
        'the counterexample',
      );
      tally(counterexample ? 'entailments that fail' : 'entailments that hold');

      const same = points.every((ν) => satisfies(ν, a) === satisfies(ν, b));
      ensure(equivalentGuards(a, b) === same, 'equivalence');
      ensure(equivalentGuards(a, zones.toGuard(A)), 'equivalence with its own zones');
    }),
};
