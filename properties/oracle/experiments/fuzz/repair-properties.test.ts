import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  ensureCost,
  ensureLargest,
  repairClaim,
  repairCost,
  repairIsLargest,
  witnessReach,
} from '../../../../oracle/experiments/fuzz/repair-properties.js';
import { repair } from '../../../../src/checking/repair/repair-type.js';
import { parseType } from '../../../../src/index.js';
import { counter, note, propertyHolds } from '../../../support/property.js';

const KINDS = ['not-needed', 'same-runs', 'fewer-runs', 'none'];

for (const [property, runs, events] of [
  [repairIsLargest, 120, [...KINDS, 'a delegation narrowed']],
  [
    repairCost,
    150,
    ['same-runs', 'a loss after the first action', 'a loss in a delegated session'],
  ],
  [witnessReach, 100, ['witness', 'others', 'none']],
  [repairClaim, 100, KINDS],
]) {
  test(property.statement, () => {
    const met = propertyHolds(property, runs);
    note(`${property.name}: ${events.map((event) => `${met[event]} × ${event}`).join(', ')}`);
    for (const event of events) assert.ok(met[event] > 0, event);
  });
}

test('the regions refute a wrong repair', () => {
  const S = parseType('!a(x <= 5) . !b(x <= 2)');
  const judging = (judge, wrong) => () =>
    judge(S, 'receives', { ...repair(S), ...wrong }, counter().tally);
  const typed = (text) => judging(ensureLargest, { type: parseType(text) });
  assert.throws(typed('!a(x < 2) . !b(x <= 2)'), /not the largest/);
  assert.throws(typed('!a(x < 3) . !b(x <= 2)'), /ill-formed/);
  assert.throws(typed('!a(x <= 2, {x}) . !b(x <= 2)'), /more than guards/);
  assert.throws(judging(ensureCost, { repair: 'same-runs' }), /wrongly same-runs/);
  assert.throws(judging(ensureCost, { lost: [] }), /the shortest 1/);
});

test.run();
