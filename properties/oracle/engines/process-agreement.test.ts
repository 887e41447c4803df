import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  enginesOnBlindProcesses,
  enginesOnFollowers,
} from '../../../oracle/experiments/fuzz/process-engine-properties.js';
import { SHAPE_NAMES } from '../../../oracle/experiments/generators/following-processes.js';
import { propertyHolds } from '../../support/property.js';

test(enginesOnFollowers.statement, () => {
  const met = propertyHolds(enginesOnFollowers, 120);
  assert.ok(met['conformance holds'] > 25 && met['conformance fails'] > 25);
  for (const shape of SHAPE_NAMES) assert.ok(met[`shape: ${shape}`] >= 3, shape);
});

test(enginesOnBlindProcesses.statement, () => {
  const met = propertyHolds(enginesOnBlindProcesses, 80);
  for (const claim of ['conformance', 'noError', 'noDeadlock', 'noTimeStop', 'noUnread']) {
    assert.ok(met[`${claim} holds`] > 0 && met[`${claim} fails`] > 0, claim);
  }
});

test.run();
