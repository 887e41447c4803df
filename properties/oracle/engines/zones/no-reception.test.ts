import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { verifyNetwork } from '../../../../oracle/engines/pairs/verify-network.js';
import { blindTypes } from '../../../../oracle/experiments/generators/index.js';
import { nearDuals } from '../../../../oracle/experiments/generators/near-duals.js';
import { verifyByZones } from '../../../../oracle/index.js';
import { initialSystem } from '../../../../src/index.js';
import { ZERO } from '../../../../src/time/rational.js';
import { counter, holds } from '../../../support/property.js';
import { system } from '../../../support/states.js';

const said = ({ warnings }, kind) =>
  warnings
    .filter(({ warning }) => warning === kind)
    .map(({ message }) => message)
    .join();

test('the warnings name their cause', () => {
  const on = (text, kind) => said(verifyByZones(system(text)), kind);
  assert.match(
    on('rec t.!a<Nat>(x=1,{x}).t | rec t.?a<Bool>.t', 'no-reception'),
    'right side can be deaf to "a"',
  );
  assert.match(
    on('!a(x <= 3) | ?a(x <= 2)', 'no-reception'),
    'right side can be left expired, too late for ?a',
  );
  assert.match(on('!a(x <= 1) | ?a(x >= 2)', 'early-message'), /\?a opens.*no rate limit/);
  assert.is(on('!a(x >= 2) | ?a(x >= 1)', 'early-message'), '');
});

test('no-reception is given exactly where progress holds and reception fails at latency 0', () => {
  const { counts, tally } = counter();
  const bounds = { queueBound: 2, maxStates: 2000 };
  const property = fc.property(nearDuals({ maxConstant: 2 }), ([S1, S2]) => {
    const start = initialSystem(S1, S2);
    const found = verifyByZones(start, bounds);
    const fails =
      found.progress.verdict === 'holds' &&
      verifyNetwork(start, { min: ZERO, max: ZERO }, bounds).reception.verdict === 'fails';
    assert.is(said(found, 'no-reception') !== '', fails);
    tally(fails);
  });
  holds(property, 400);
  assert.ok(counts.true >= 5);
});

test('a safe type against its dual gets neither warning', () => {
  const property = fc.property(blindTypes(), (S) => {
    const found = verifyByZones(initialSystem(S), { queueBound: 2, maxStates: 2000 });
    assert.is(said(found, 'early-message'), '');
    if (found.compatibility.verdict === 'holds') assert.is(said(found, 'no-reception'), '');
  });
  holds(property, 100);
});

test.run();
