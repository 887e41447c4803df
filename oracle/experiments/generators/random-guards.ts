import fc from 'fast-check';
import {
  FALSE,
  TRUE,
  type Comparison,
  type Guard,
  type Operator,
} from '../../../src/time/guard.js';
import { ratio, type Rational } from '../../../src/time/rational.js';
import type { Valuation } from '../../../src/time/valuation.js';
import type { Scope } from './generator-scope.js';

type GuardScope = Pick<Scope, 'clocks' | 'maxConstant'>;

const OPERATORS: Operator[] = ['<', '<=', '>', '>=', '=', '!='];

function wholeNumbers(min: number, max: number): fc.Arbitrary<Rational> {
  return fc.integer({ min, max }).map((n) => ratio(BigInt(n)));
}

export function comparisons({ clocks, maxConstant }: GuardScope): fc.Arbitrary<Comparison> {
  const common = {
    kind: fc.constant('compare' as const),
    clock: fc.constantFrom(...clocks),
    operator: fc.constantFrom(...OPERATORS),
  };
  const plain = { noNullPrototype: true };
  const bound = fc.record({ ...common, constant: wholeNumbers(0, maxConstant) }, plain);
  if (clocks.length < 2) return bound;
  const diagonal = fc
    .tuple(
      fc.record({ ...common, constant: wholeNumbers(-maxConstant, maxConstant) }, plain),
      fc.integer({ min: 1, max: clocks.length - 1 }),
    )
    .map(([comparison, offset]) => ({
      ...comparison,
      minus: clocks[(clocks.indexOf(comparison.clock) + offset) % clocks.length],
    }));
  return fc.oneof(
    { withCrossShrink: true },
    { arbitrary: bound, weight: 3 },
    { arbitrary: diagonal, weight: 1 },
  );
}

/** Any guard up to this depth of connectives, satisfiable or not. */
export function guards(scope: GuardScope, depth = 2): fc.Arbitrary<Guard> {
  const leaves = [
    { arbitrary: fc.constant(TRUE), weight: 3 },
    { arbitrary: fc.constant(FALSE), weight: 1 },
    { arbitrary: comparisons(scope), weight: 20 },
  ];
  if (depth === 0) return fc.oneof({ withCrossShrink: true }, ...leaves);
  const inner = guards(scope, depth - 1);
  const negation = inner.map((operand): Guard => ({ kind: 'not', operand }));
  const connective = fc
    .tuple(fc.constantFrom('and', 'or'), fc.array(inner, { minLength: 2, maxLength: 3 }))
    .map(([kind, operands]): Guard => ({ kind, operands }));
  return fc.oneof(
    { withCrossShrink: true },
    ...leaves,
    { arbitrary: negation, weight: 3 },
    { arbitrary: connective, weight: 6 * depth },
  );
}

/** Quarters, up to a little past the constants: they hit each boundary and each gap between. */
export function durations({ maxConstant }: GuardScope): fc.Arbitrary<Rational> {
  return fc.nat(4 * (maxConstant + 2)).map((quarters) => ratio(BigInt(quarters), 4n));
}

export function valuations(scope: GuardScope): fc.Arbitrary<Valuation> {
  return fc
    .tuple(...scope.clocks.map(() => durations(scope)))
    .map((values) => new Map(values.map((value, i) => [scope.clocks[i], value])));
}
