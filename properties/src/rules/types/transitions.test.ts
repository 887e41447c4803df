// Figs. 2 to 4: each rule fires, and each premise refuses.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  act,
  action,
  comL,
  comR,
  parL,
  parR,
  que,
  rational,
  rcv,
  snd,
  tick,
  time,
  unfold,
  wait,
} from '../../../../src/index.js';
import { showSide, showSystem } from '../../../../src/render/show-transitions.js';
import { delay, SILENT } from '../../../../src/rules/types/derivation.js';
import { chain, tree } from '../../../support/derivations.js';
import { configuration, message, side } from '../../../support/states.js';

const send = (text) => action('!', message(text));
const receive = (text) => action('?', message(text));

function fires(outcome, rules, result) {
  assert.is(outcome.kind, 'derivation');
  assert.is(tree(outcome), rules);
  const { to } = outcome;
  assert.is(to.left ? showSystem(to) : showSide({ queue: [], ...to }), result);
}

function refuses(outcome, premises) {
  assert.is(outcome.kind, 'refusal');
  assert.is(chain(outcome), premises);
}

test('[act]', () => {
  const S = '{ !a<Nat>(x < 3, {x}) . ?b, ?c }';
  fires(
    act(configuration(S, { x: '2', y: '2' }), send('a<Nat>')),
    'act',
    '([x = 0, y = 2], ?b, ∅)',
  );
  refuses(act(configuration(S, { x: '3' }), send('a<Nat>')), 'act:guard');
  for (const other of [send('a<Bool>'), receive('a<Nat>'), send('b<Nat>')]) {
    refuses(act(configuration(S, { x: '0' }), other), 'act:option');
  }
  refuses(act(configuration('end'), send('a')), 'act:choice');
  refuses(act(configuration('rec t . !a . t'), send('a')), 'act:choice');
});

test('[act] tests the guard before it resets', () => {
  fires(act(configuration('!a(x = 1, {x})', { x: '1' }), send('a')), 'act', '([x = 0], end, ∅)');
});

test('[act] matches a delegated session by meaning', () => {
  const from = configuration('?s<(x < 1, rec t . !a . t)>');
  fires(act(from, receive('s<(not x >= 1, !a . rec u . !a . u)>')), 'act', '([], end, ∅)');
  for (const other of ['s<(x <= 1, rec t . !a . t)>', 's<(x < 1, rec t . ?a . t)>', 's<Nat>']) {
    refuses(act(from, receive(other)), 'act:option');
  }
});

test('a clock that the valuation lacks is an error, not 0', () => {
  assert.throws(() => act(configuration('!a(x < 1)'), send('a')), /no clock x/);
});

test('[unfold]', () => {
  const from = configuration('rec t . rec u . !a(x < 1) . t', { x: '0' });
  fires(unfold(from, send('a')), 'unfold(unfold(act))', '([x = 0], !a(x < 1) . t, ∅)');
  fires(unfold(from, delay(rational('2'))), 'unfold(tick)', '([x = 2], !a(x < 1) . t, ∅)');
  refuses(unfold(from, send('b')), 'unfold:body unfold:body act:option');
  refuses(unfold(from, SILENT), 'unfold:body act:option');
  refuses(unfold(configuration('!a'), send('a')), 'unfold:recursion');
});

test('[tick]', () => {
  const from = configuration('!a(x < 1)', { x: '0.1', y: '9007199254740992' });
  fires(tick(from, rational('1')), 'tick', '([x = 11/10, y = 9007199254740993], !a(x < 1), ∅)');
  refuses(tick(from, rational('-1/2')), 'tick:non-negative');
});

test('[snd]', () => {
  fires(snd(side('!a . ?b', {}, 'b'), message('a')), 'snd(act)', '([], ?b, b)');
  refuses(snd(side('?a'), message('a')), 'snd:send act:option');
});

test('[rcv]', () => {
  const outcome = rcv(side('{ ?a . ?b, ?b }', {}, 'a', 'b'));
  fires(outcome, 'rcv(act)', '([], ?b, b)');
  assert.equal(outcome.label, SILENT);
  refuses(rcv(side('?a')), 'rcv:queue');
  refuses(rcv(side('?b', {}, 'a', 'b')), 'rcv:receive act:option');
  refuses(rcv(side('?a(x > 0)', { x: '0' }, 'a')), 'rcv:receive act:guard');
});

test('[que]', () => {
  fires(que(side('end', {}, 'a'), message('b<Nat>')), 'que', '([], end, a; b<Nat>)');
});

test('[time] (configuration)', () => {
  fires(time(side('end', { x: '1' }, 'a'), rational('1/2')), 'time(tick)', '([x = 3/2], end, a)');
  refuses(time(side('end'), rational('-1')), 'time:configuration tick:non-negative');
});

test('[time] (persistency)', () => {
  const after = (S, t, x = '0') => time(side(S, { x }), rational(t));
  fires(after('!a(x <= 3)', '3'), 'time(tick)', '([x = 3], !a(x <= 3), ∅)');
  refuses(after('!a(x < 3)', '3'), 'time:persistency');
  refuses(after('?a(x <= 3)', '3.000000000000000000001'), 'time:persistency');
  assert.is(after('{ !a(x < 3), ?b(x > 4) }', '3.5').kind, 'derivation');
  assert.is(after('!a(x < 3)', '1', '3').kind, 'derivation');
});

test('[time] (urgency)', () => {
  const after = (S, t) => time(side(S, { x: '0' }, 'a'), rational(t));
  assert.is(after('?a', '0').kind, 'derivation');
  refuses(after('?a', '1e-30'), 'time:urgency');
  assert.is(after('?a(x >= 2)', '2').kind, 'derivation');
  assert.is(after('?a(x > 2)', '2').kind, 'derivation');
  refuses(after('?a(x > 2)', '2.000000000000000000001'), 'time:urgency');
  refuses(after('?a(x = 1/3 or x > 5)', '1'), 'time:urgency');
  for (const other of ['!a', '?a<Nat>', '?b']) assert.is(after(other, '9').kind, 'derivation');
});

test('[com-l] and [com-r]', () => {
  const sender = side('!a(true, {x})', { x: '1' });
  const other = side('end', { x: '1' }, 'b');
  const sent = '([x = 0], end, ∅)';
  const queued = '([x = 1], end, b; a)';
  const m = message('a');
  fires(comL({ left: sender, right: other }, m), 'com-l(snd(act) que)', `${sent} | ${queued}`);
  fires(comR({ left: other, right: sender }, m), 'com-r(snd(act) que)', `${queued} | ${sent}`);
  refuses(comL({ left: other, right: sender }, m), 'com-l:sender snd:send act:choice');
  refuses(comR({ left: sender, right: other }, m), 'com-r:sender snd:send act:choice');
});

test('[par-l] and [par-r]', () => {
  const reader = side('?a', {}, 'a');
  const other = side('!b');
  fires(parL({ left: reader, right: other }), 'par-l(rcv(act))', '([], end, ∅) | ([], !b, ∅)');
  fires(parR({ left: other, right: reader }), 'par-r(rcv(act))', '([], !b, ∅) | ([], end, ∅)');
  refuses(parL({ left: other, right: reader }), 'par-l:left rcv:queue');
  refuses(parR({ left: reader, right: other }), 'par-r:right rcv:queue');
});

test('[wait]', () => {
  const hurried = side('!a(x <= 1)', { x: '0' });
  const idle = side('end', { x: '5' });
  fires(
    wait({ left: hurried, right: idle }, rational('1')),
    'wait(time(tick) time(tick))',
    '([x = 1], !a(x <= 1), ∅) | ([x = 6], end, ∅)',
  );
  refuses(wait({ left: hurried, right: idle }, rational('2')), 'wait:left time:persistency');
  refuses(wait({ left: idle, right: hurried }, rational('2')), 'wait:right time:persistency');
});

test('a derivation is plain data', () => {
  const outcome = comL({ left: side('!a(x < 1)', { x: '0' }), right: side('?a') }, message('a'));
  assert.equal(structuredClone(outcome), outcome);
});

test.run();
