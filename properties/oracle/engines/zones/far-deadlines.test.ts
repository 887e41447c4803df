import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { verifyCompliance } from '../../../../oracle/engines/pairs/verify-compliance.js';
import { verifyNetwork } from '../../../../oracle/engines/pairs/verify-network.js';
import { verifyByZones } from '../../../../oracle/engines/zones/verify-by-zones.js';
import { leapsKeepVerdicts } from '../../../../oracle/experiments/fuzz/leap-properties.js';
import { ratio, ZERO } from '../../../../src/time/rational.js';
import { propertyHolds } from '../../../support/property.js';
import { system } from '../../../support/states.js';

const verify = (text, options) => verifyByZones(system(text), { warnings: false, ...options });
const underLatency = (text) => verifyNetwork(system(text), { min: ZERO, max: ratio(1n, 20n) }, {});

const PAIRS = {
  'a heartbeat with a reply': (D) => `system Main = C | S
    type C = { !ping(x = 30 and y < ${D}, {x}) . ?pong(x < 5) . C, !bye(y >= ${D}) }
    type S = { ?ping(z <= 45, {z}) . !pong(z < 1) . S, ?bye }`,
  'a keep-alive that both sides time': (D) => `system Main = C | S
    type C = { !beat(x = 30 and y < ${D}, {x}) . C, !bye(y >= ${D} and x <= 30) }
    type S = { ?beat(z <= 45, {z}) . S, ?bye(z <= 45 and w >= ${D - 1}) }`,
  'retries within a lease, within a session': (D) => `system Main = C | S
    type C = { !try(x = 2 and w < 86400, {x}) . C, !renew(w >= 86400 and x <= 2 and y < ${D}, {w, x}) . C,
               !bye(w >= 86400 and x <= 2 and y >= ${D}) }
    type S = { ?try(z < 3, {z}) . S, ?renew(z < 3, {z}) . S, ?bye(z < 3) }`,
};

const TYPES = {
  'two paces': (D) => `type T = { !a(x = 30 and y < ${D}, {x}) . T, !b(x = 7 and y < ${D}, {x}) . T,
    !bye(y >= ${D} and x <= 31) }`,
  'a short loop whose laps matter, in a long one': (
    D,
  ) => `type T = { !try(x = 2 and w < 7, {x}) . T,
    !renew(w = 8 and x = 2 and y < ${D}, {w, x}) . T, !bye(w = 8 and y >= ${D}) }`,
  'a deadline on a difference': (D) =>
    `type T = { !a(x = 1 and y - x < ${D}, {x}) . T, ?b(y - x >= ${D}) }`,
};

function isFree(decide, textAt) {
  const [year, century] = [31_536_000, 3_153_600_000].map((D) => decide(textAt(D)));
  assert.is(year.progress.verdict, 'holds');
  assert.is(century.progress.verdict, 'holds');
  assert.is(year.states, century.states);
  assert.ok(year.states < 200);
  return year;
}

for (const [name, textAt] of Object.entries({ ...PAIRS, ...TYPES })) {
  test(`the states do not depend on the deadline: ${name}`, () => {
    isFree(verify, textAt);
    assert.is(verifyCompliance(system(textAt(1e9))).verdict, 'holds');
  });
}

for (const [name, textAt] of Object.entries(PAIRS)) {
  test(`nor do they under a latency: ${name}`, () => {
    assert.is(isFree(underLatency, textAt).reception.verdict, 'holds');
  });
}

const trapAt = (time, deadline) => `type T = { !ping(x = 2 and y < ${deadline}, {x}) . T,
  !trap(x = 2 and y = ${time}) . !never(false), !bye(y >= ${deadline}) }`;

test('a fault on one lap is found, and the other claim is still proved', () => {
  const { progress, compatibility } = verify(trapAt(400, '365d'));
  assert.is(progress.verdict, 'fails');
  assert.is(compatibility.verdict, 'holds');
});

test('a fault that parity rules out is not reported', () => {
  assert.is(verify(trapAt(401, 1000)).progress.verdict, 'holds');
  assert.is(verify(trapAt(401, '365d')).progress.verdict, 'holds');
  assert.is(verify(trapAt(30_000_001, '365d'), { maxStates: 2000 }).progress.verdict, 'unknown');
});

test('an option that parity rules out is still dead', () => {
  const text = 'type T = { !a(x = 2 and y < 900, {x}) . T, !b(x = 2 and y = 401), !c(y >= 900) }';
  const { warnings } = verify(text, { warnings: true });
  assert.equal(
    warnings.map(({ code }) => code),
    ['dead-option'],
  );
});

test('[long] leaps change no verdict', () => {
  const counts = propertyHolds(leapsKeepVerdicts, 150);

  for (const event of ['leapt, with none', 'leapt, with a fault', 'counted, with a fault'])
    assert.ok(counts[event] >= 5, event);
});

test.run();
