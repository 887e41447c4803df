import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { isDeafByRegions } from '../../../../oracle/engines/regions/deaf-by-regions.js';
import { isDeafByZones } from '../../../../oracle/engines/zones/network/hearing.js';
import { dutifulDelays, isObliged, timeOnDuty } from '../../../../src/rules/pairs/duty.js';
import {
  canNetworkProgress,
  delaysOnNetwork,
} from '../../../../src/rules/pairs/network-progress.js';
import { arrive, initialNetwork, par, post, wait } from '../../../../src/rules/pairs/network.js';
import { isDeaf, isExpired } from '../../../../src/rules/pairs/reception.js';
import { showDelays } from '../../../../src/support/number-text.js';
import { includes } from '../../../../src/time/delays.js';
import { rational } from '../../../../src/time/literal.js';
import { chain, tree } from '../../../support/derivations.js';
import { message, side, system } from '../../../support/states.js';

const network = (text, min, max) =>
  initialNetwork(system(text), { min: rational(min), max: max && rational(max) });
const outcome = (found) => (found.kind === 'refusal' ? chain(found) : tree(found));
const after = (from, t) => wait(from, rational(t));

test('a side is obliged if its last chance to act is a send', () => {
  for (const [S, x, expected] of [
    ['!a(x <= 3)', '0', '[0, 3]'],
    ['{ ?a(x < 3), !b(3 <= x < 4) }', '1', '[0, 3)'],
    ['{ ?a(x <= 3), !b(x <= 3) }', '0', '[0, 3]'],
    ['{ ?a(x <= 3), !b(x < 3) }', '0', undefined],
    ['{ !ping(x = 60), ?news }', '0', undefined],
    ['?a(x <= 3)', '0', undefined],
    ['!a(x <= 3)', '4', undefined],
  ]) {
    const state = side(S, { x });
    assert.is(isObliged(state), expected !== undefined, S);
    assert.is(showDelays(dutifulDelays(state)), expected ?? '[0, ∞)', S);
  }
});

test('[time] stops for a send and for a message that waits, but not for a receive', () => {
  for (const [state, t, expected] of [
    [side('!a(x <= 3)', { x: '0' }), '3', 'time(tick)'],
    [side('!a(x <= 3)', { x: '0' }), '3.01', 'time:duty'],
    [side('?a(x <= 3)', { x: '0' }), '4', 'time(tick)'],
    [side('?a(x >= 1)', { x: '0' }, 'a'), '1', 'time(tick)'],
    [side('?a(x >= 1)', { x: '0' }, 'a'), '1.01', 'time:urgency'],
    [side('end'), '-1', 'time:configuration tick:non-negative'],
  ])
    assert.is(outcome(timeOnDuty(state, rational(t))), expected);
});

test('a message leaves, ages between MIN and MAX, arrives and is read, in either direction', () => {
  for (const [text, sender, reader] of [
    ['!a | ?a', 'left', 'right'],
    ['?a | !a', 'right', 'left'],
  ]) {
    const start = network(text, '1', '2');
    assert.is(outcome(post(start, reader, message('a'))), 'post:sender snd:send act:option');
    assert.is(outcome(arrive(start, reader)), 'arrive:link');
    const posted = post(start, sender, message('a'));
    assert.is(outcome(posted), 'post(snd(act))');
    assert.is(outcome(par(posted.to, reader)), `par:${reader} rcv:queue`);
    assert.is(outcome(arrive(after(posted.to, '0.99').to, reader)), 'arrive:min-latency');
    assert.is(outcome(after(posted.to, '2')), 'wait(time(tick) time(tick))');
    assert.is(outcome(after(posted.to, '2.01')), 'wait:max-latency');
    const arrived = arrive(after(posted.to, '1').to, reader);
    assert.is(outcome(arrived), 'arrive(que)');
    assert.is(outcome(after(arrived.to, '1')), `wait:${reader} time:urgency`);
    const read = par(arrived.to, reader);
    assert.is(outcome(read), 'par(rcv(act))');
    assert.ok([start, posted.to, arrived.to, read.to].every(canNetworkProgress));
  }
});

test('the allowed delays are those of [wait]', () => {
  for (const max of ['2', null]) {
    const { to } = post(network('!a . !b(x < 3) | ?a', '1', max), 'left', message('a'));
    for (const t of ['0', '1', '2', '2.5', '3', '4'])
      assert.is(includes(delaysOnNetwork(to), rational(t)), after(to, t).kind === 'derivation');
  }
});

test('progress needs a step that time can reach', () => {
  assert.not.ok(canNetworkProgress(network('?a | ?b', '0', '1')));
  const { to } = post(network('!a | end', '1', '1'), 'left', message('a'));
  assert.ok(canNetworkProgress(to));
  assert.not.ok(canNetworkProgress(arrive(after(to, '1').to, 'right').to));
});

test('a side expires with its last option, and end never does', () => {
  const sides = [side('?a(x <= 3)', { x: '3' }), side('?a(x < 3)', { x: '3' }), side('end')];
  assert.equal(sides.map(isExpired), [false, true, false]);
});

test('a side is deaf if nothing that it may do leads to its next message', () => {
  assert.not.ok(isDeaf(side('end')));
  for (const [S, expected] of [
    ['end', true],
    ['?m<Nat>', true],
    ['?a . ?m', true],
    ['?m(x >= 2)', false],
    ['?m(x > 2)', true],
    ['?m(x < 0)', true],
    ['!a(x = 1) . ?m(x <= 1)', false],
    ['!a(x = 1) . ?m(x < 1)', true],
    ['{ ?m(x > 2), !a(x = 2) . ?m }', false],
    ['{ ?m(x > 2), !a(x > 2) . ?m }', true],
    ['rec t . { !a(y = 1, {y}) . t, !b(x = 3 and y = 0) . ?m }', false],
    ['rec t . { !a(y = 2, {y}) . t, !b(x = 3 and y = 0) . ?m }', true],
  ]) {
    const state = side(S, { x: '0', y: '0' }, 'm');
    assert.equal([isDeafByRegions(state), isDeafByZones(state)], [expected, expected], S);
  }
});

test.run();
