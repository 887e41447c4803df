import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  enginesOnBlindProcesses,
  enginesOnFollowers,
} from '../../../../oracle/experiments/fuzz/process-engine-properties.js';
import { mainOf } from '../../../../oracle/experiments/fuzz/process-properties.js';
import { verifyProcess, verifyProcessByRegions } from '../../../../oracle/index.js';
import { SHAPE_NAMES } from '../../../../oracle/experiments/generators/following-processes.js';
import { propertyHolds } from '../../../support/property.js';

test('both judges refuse an endpoint that arrives with no action left, even if it is sent on', () => {
  for (const [δ, verdict] of [
    ['x > 2', 'fails'],
    ['x < 1', 'holds'],
  ]) {
    const T = `(${δ}, !u(x < 1))`;
    const subject = mainOf(`process Main : ?s<${T}> . !f<${T}> on p = p?s<e> . p!f<e>`);
    for (const verify of [verifyProcess, verifyProcessByRegions]) {
      assert.is(verify(subject).claims.conformance.verdict, verdict);
    }
  }
});

test(enginesOnFollowers.statement, () => {
  const met = propertyHolds(enginesOnFollowers, 120);
  assert.ok(met['conformance holds'] > 25 && met['conformance fails'] > 25);
  for (const shape of SHAPE_NAMES) assert.ok(met[`shape: ${shape}`] >= 3, shape);
});

test(`[long] ${enginesOnBlindProcesses.statement}`, () => {
  const met = propertyHolds(enginesOnBlindProcesses, 80);
  for (const claim of ['conformance', 'noError', 'noDeadlock', 'noTimeStop', 'noUnread']) {
    assert.ok(met[`${claim} holds`] > 0 && met[`${claim} fails`] > 0, claim);
  }
});

test.run();
