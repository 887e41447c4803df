import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  guardDecisions,
  guardOperations,
} from '../../../oracle/experiments/fuzz/guard-properties.js';
import { guards, LimitError, parseGuard, printGuard } from '../../../src/index.js';
import { showValuation } from '../../../src/support/number-text.js';
import { equivalentGuards } from '../../../src/time/guard-equivalence.js';
import { propertyHolds } from '../../support/property.js';

const { and, entails, isEmpty, not, or, past, reset, witness } = guards;
const zones = (text) => guards.fromGuard(parseGuard(text));
const text = (δ) => printGuard(guards.toGuard(δ));

test(`[long] ${guardOperations.statement}`, () => {
  const met = propertyHolds(guardOperations, 600);
  assert.ok(met['points inside'] > 5000 && met['points outside'] > 5000);
});

test(guardDecisions.statement, () => {
  const met = propertyHolds(guardDecisions, 800);
  assert.ok(met['entailments that hold'] > 100 && met['entailments that fail'] > 100);
});

test('results print as short guards', () => {
  assert.is(text(or([zones('x < 3'), zones('x >= 3')])), 'true');
  assert.is(text(and(zones('x < 1'), zones('x > 1'))), 'false');
  assert.is(text(not(zones('x = 2'))), 'x < 2 or x > 2');
  assert.is(text(and(zones('x >= 1/3'), zones('x <= 1/3'))), 'x = 1/3');
  assert.is(text(past(zones('x = 2 and y = 3'))), 'x <= 2 and x - y = -1');
  assert.is(
    text(reset(zones('1 < x < 2 and x - y > 0'), ['y', 'z'])),
    '1 < x < 2 and y = 0 and z = 0',
  );
});

test('clocks are never negative, and a clock less itself is 0', () => {
  assert.ok(isEmpty(zones('x < 0')));
  assert.is(text(zones('x > -1 and y - y = 0')), 'true');
  assert.ok(isEmpty(zones('x - x != 0')));
  assert.ok(equivalentGuards(parseGuard('x - x <= 0'), parseGuard('y >= 0')));
});

test('bounds are exact at any size', () => {
  assert.is(
    showValuation(witness(zones('9007199254740992 < x < 9007199254740993'))),
    'x = 18014398509481985/2',
  );
  assert.ok(entails(zones('x <= 0.1 and y - x <= 0.2'), zones('y <= 0.3')));
  assert.not.ok(entails(zones('x <= 0.1 and y - x <= 0.2'), zones('y < 0.3')));
});

test('a witness respects the diagonals', () => {
  assert.is(showValuation(witness(zones('y > 0 and x - y > 0 and x < 1'))), 'x = 1/2, y = 1/3');
  assert.is(witness(zones('false')), null);
});

test('entailment stops at a counterexample, though the complement is huge', () => {
  const boxes = Array.from({ length: 20 }, (_, i) => `x${i} <= 1 and y${i} <= 1`);
  assert.not.ok(entails(zones('true'), zones(boxes.join(' or '))));
});

test('a guard with too many zones is refused, not guessed at', () => {
  const holes = Array.from({ length: 13 }, (_, i) => `x${i} != 1`).join(' and ');
  assert.throws(
    () => zones(holes),
    (error) => error instanceof LimitError,
  );
});

test.run();
