import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { comparisons, guards } from '../../../../oracle/experiments/generators/random-guards.js';
import { wellFormedness } from '../../../../src/checking/derive-formation.js';
import { proofSteps } from '../../../../src/checking/proof-steps.js';
import { narrowGuard } from '../../../../src/checking/repair/narrow-guard.js';
import { parseGuard } from '../../../../src/syntax/expand/parse-trees.js';
import { parseType } from '../../../../src/syntax/link/read-protocol.js';
import { equivalentGuards } from '../../../../src/time/guard-equivalence.js';
import { allOf, comparisonsOf } from '../../../../src/time/guard.js';
import { printGuard } from '../../../../src/time/print-guard.js';
import { fromGuard } from '../../../../src/zones/from-guard.js';
import { toGuard } from '../../../../src/zones/to-guard.js';
import { holds } from '../../../support/property.js';

const SCOPE = { clocks: ['x', 'y'], maxConstant: 3 };

const narrowed = (δ, by) => narrowGuard(δ, fromGuard(allOf([δ, by])));

/** δ with one operand, at any depth, left out. */
function dropping(δ) {
  if (δ.kind === 'not') return dropping(δ.operand).map((operand) => ({ ...δ, operand }));
  return (δ.operands ?? []).flatMap((operand, i) => [
    { ...δ, operands: δ.operands.toSpliced(i, 1) },
    ...dropping(operand).map((less) => ({ ...δ, operands: δ.operands.with(i, less) })),
  ]);
}

function assertLean(δ) {
  const needless = dropping(δ).find((less) => equivalentGuards(less, δ));
  assert.not.ok(needless, `${printGuard(δ)} has a needless part`);
}

for (const [written, by, expected] of [
  ['x >= 3', 'x != 3', 'x > 3'],
  ['x <= 5', 'x <= 2', 'x <= 2'],
  ['2 < x < 5', 'x <= 4', '2 < x <= 4'],
  ['x <= 3', 'x >= 3', 'x = 3'],
  ['2 <= x <= 5', 'x >= 5', 'x = 5'],
  ['x <= 1', 'y <= 1', 'x <= 1 and y <= 1'],
  ['2 < x < 5', 'y < 1', '2 < x < 5 and y < 1'],
  ['x <= 5', 'x != 2', 'x <= 5 and x != 2'],
  ['x = 1', 'x - y >= 0', 'x = 1 and y <= 1'],
  ['true', 'not (x > 2)', 'x <= 2'],
  ['true', '0 < x < 1 and y < 2', '0 < x < 1 and y < 2'],
  ['x < 1 or x > 3', 'x > 2', 'x > 3'],
  ['x < 1 or x > 3', 'x < 1 or y < 1', 'x < 1 or x > 3 and y < 1'],
  ['not (x > 3)', 'x < 3', 'not (x >= 3)'],
  ['y <= 5 and x <= 5', 'x < 2 and y < 3', 'y < 3 and x < 2'],
  ['x <= 5', 'x < 1 or x > 2', 'x <= 5 and (x < 1 or x > 2)'],
  ['x < 2', 'x > 2', 'false'],
]) {
  test(`${written}, narrowed by ${by}, is ${expected}`, () => {
    assert.is(printGuard(narrowed(parseGuard(written), parseGuard(by))), expected);
  });
}

test('what does not change stays the same object', () => {
  const δ = parseGuard('(y < 1 or y > 2) and x >= 3');
  assert.is(narrowed(δ, parseGuard('x > 1')), δ);
  assert.is(narrowed(δ, parseGuard('x > 3')).operands[0], δ.operands[0]);
});

test('the target need not speak of every clock of the guard', () => {
  const target = fromGuard(parseGuard('x < 1'));
  assert.is(printGuard(narrowGuard(parseGuard('y < 1 or x < 2'), target)), 'x < 1');
});

test('a narrowed guard means the target, and has no needless part', () => {
  const by = fc.oneof(comparisons(SCOPE), guards(SCOPE, 1));
  const property = fc.property(guards(SCOPE), by, (δ, cut) => {
    const result = narrowed(δ, cut);
    assert.ok(equivalentGuards(result, allOf([δ, cut])), printGuard(result));
    if (result !== δ) assertLean(result);
  });
  holds(property, 200);
});

test('a guard too large to search keeps its meaning', () => {
  const points = Array.from({ length: 60 }, (_, n) => `x = ${n}`);
  const result = narrowed(parseGuard(points.join(' or ')), parseGuard('x > 0'));
  assert.is(comparisonsOf(result).length, 59);
  assert.ok(equivalentGuards(result, parseGuard(points.slice(1).join(' or '))));
});

test('the guard of a federation has no needless part', () => {
  const property = fc.property(guards(SCOPE), (δ) => {
    const result = toGuard(fromGuard(δ));
    assert.ok(equivalentGuards(result, δ), printGuard(result));
    assertLean(result);
  });
  holds(property, 150);
});

test('a proof repeats no disjunct', () => {
  const S = parseType('{!a(x < 3), !b(x < 3), !c(x < 2), ?d(x > 3 and x > 1)}');
  const [{ conditions }] = proofSteps(wellFormedness(S).formation);
  assert.is(conditions.at(-1).claim, '(x < 3) ∧ (x > 3) ⊨ false');
});

test.run();
