import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { verifyNetwork } from '../../../../oracle/engines/pairs/verify-network.js';
import {
  isWorthCounting,
  SummarisedQueues,
} from '../../../../oracle/engines/zones/queue-contents.js';
import { systemIn } from '../../../../oracle/experiments/fuzz/engine-properties.js';
import { networkAges } from '../../../../oracle/experiments/fuzz/network-properties.js';
import { verifyByRegions, verifyByZones } from '../../../../oracle/index.js';
import { ratio } from '../../../../src/time/rational.js';
import { credits, pipeline, stream, window } from '../../../support/flow-control.js';
import { holds, propertyHolds } from '../../../support/property.js';

const PACE = '(y >= 1, {y})';

test('[long] credits, windows, pipelines and a stream hold with no bound set', () => {
  for (const text of [
    credits(9, PACE),
    credits(16, PACE),
    pipeline(10, PACE),
    window(20),
    stream(),
  ]) {
    assert.is(verifyByZones(systemIn(text)).progress.verdict, 'holds', text);
    const { progress, reception } = verifyNetwork(systemIn(text), {
      min: ratio(0n),
      max: ratio(1n),
    });
    assert.equal([progress.verdict, reception.verdict], ['holds', 'holds'], text);
  }
  assert.is(verifyByRegions(systemIn(credits(9))).progress.verdict, 'holds');
});

test('a bound that is set stays, and one that is raised in vain is reported', () => {
  for (const [text, options] of [
    [pipeline(40, PACE), { queueBound: 8 }],
    [pipeline(200, PACE), {}],
  ]) {
    const { progress, limits } = verifyByZones(systemIn(text), options);
    assert.equal(
      [progress.verdict, ...limits.map(({ limit }) => limit)],
      ['unknown', 'queue-bound'],
    );
  }
});

test('a counted summary always has the real queue among its contents', () => {
  const messages = [...'abc'].map((label) => ({ label }));
  const steps = fc.array(fc.constantFrom(null, null, ...messages), {
    minLength: 10,
    maxLength: 30,
  });
  const property = fc.property(steps, (run) => {
    const keeper = new SummarisedQueues(1, isWorthCounting);
    const real = [];
    let possible = [{ queue: [] }];
    for (const message of run) {
      if (message) real.push(message);
      else if (!real.shift()) continue;
      const next = possible.flatMap((one) =>
        message ? keeper.push(one, message) : keeper.pop(one),
      );
      const fitting = next.filter(({ queue }) => queue[0] === real[0]);
      possible = [...new Map(fitting.map((one) => [JSON.stringify(one), one])).values()];
      const counts = (word) =>
        messages.map((m) => Math.min(2, word.filter((n) => n === m).length)).join();
      assert.ok(possible.some(({ counted = [] }) => counts(counted) === counts(real.slice(1))));
    }
  });
  holds(property, 300);
});

test('forgetting ages hides no fault', () => {
  assert.ok(propertyHolds(networkAges, 100)['reception proved'] >= 10);
});

test.run();
