import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  processesCompose,
  processPairs,
} from '../../../../oracle/experiments/fuzz/composition-properties.js';
import { propertyHolds } from '../../../support/property.js';

test('a few pairs of conforming processes compose', () => {
  assert.ok(propertyHolds(processesCompose, 25)['searches complete'] > 2);
});

test(`[long] ${processesCompose.statement}`, () => {
  const met = propertyHolds(processesCompose, 400);
  assert.ok(met['searches complete'] > 60);
  const features = [
    'the printed reading',
    'the repaired reading',
    'an ill-formed type',
    'delegation',
    'recursion',
    'a timeout',
    'a session of its own',
  ];
  const faults = ['no-error', 'no-deadlock', 'no-time-stop'];
  for (const event of [
    ...features.map((feature) => `complete, with ${feature}`),
    ...faults.map((claim) => `${claim} fails, where a side does not conform`),
    'no-deadlock fails, where the type is unsafe',
  ])
    assert.ok(met[event] > 0, event);
});

test(`[long] ${processPairs.statement}`, () => {
  const met = propertyHolds(processPairs, 150);
  assert.ok(met['searches complete'] > 15 && met['pairs that do not'] > 15);
});

test.run();
