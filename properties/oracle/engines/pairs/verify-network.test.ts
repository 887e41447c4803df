import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { receptionFault, verifyNetwork } from '../../../../oracle/engines/pairs/verify-network.js';
import {
  networkAtZero,
  networkOnLoops,
  networkOnPairs,
} from '../../../../oracle/experiments/fuzz/network-properties.js';
import { rational } from '../../../../src/time/literal.js';
import { propertyHolds } from '../../../support/property.js';
import { system } from '../../../support/states.js';

function judged(text, range, options) {
  const [min, max] = range.split('..').map((end) => (end === '' ? null : rational(end)));
  return verifyNetwork(system(text), { min, max }, options);
}
const verdicts = ({ progress, reception }) => `${progress.verdict} ${reception.verdict}`;

const FIG_1 = '{?data<String>(x<3), ?done(x<3), !timeout(x>=3)}';
const EXAMPLE_1 = '{!data<String>(x<3), ?timeout(x>4)}';
const REQUEST = '!req(true,{x}).?ok(x<=5) | ?req(true,{y}).!ok(y<=3)';
const beats = (patience) =>
  `rec t.!hb(x=10,{x}).t | rec t.{?hb(y<${patience},{y}).t, !dead(y>=${patience})}`;
const POOL = `rec t.{!req(x<40).?resp(true,{x}).t, ?close(x>=40)}
  | rec t.{?req(y<50).!resp(true,{y}).t, !close(y>=50)}`;
const CANCEL = `!req(true,{x}).{?resp(x<2).!done, !cancel(x>=2).{?resp.?ack, ?ack}}
  | ?req.{!resp.{?done, ?cancel.!ack}, ?cancel.!ack}`;

// Model-labelled, by a separate program. Where a side sends for ever, only zones can prove progress.
const KNOWN = [
  [FIG_1, '0..0', 'holds holds'],
  [EXAMPLE_1, '0..0', 'holds holds'],
  [FIG_1, '0..1', 'fails fails'],
  [EXAMPLE_1, '0..1', 'fails fails'],
  ['!a(x<=3) | ?a(x<=2)', '0..0', 'fails fails'],
  ['!a(x<=1) | ?a(x>=2)', '0..5', 'holds holds'],
  ['?a | ?b', '0..0', 'fails holds'],
  [REQUEST, '0..1', 'holds holds'],
  [REQUEST, '0..2', 'fails fails'],
  [beats(5), '0..0', ' fails'],
  [beats(15), '0..4', ' holds'],
  [beats(15), '3..4', ' holds'],
  [beats(15), '0..5', ' fails'],
  [beats(15), '5..6', ' fails'],
  [POOL, '0..5', 'holds holds'],
  [POOL, '0..6', 'fails fails'],
  [CANCEL, '0..3', 'holds holds'],
];

test('zones give the known answers', () => {
  for (const [text, range, expected] of KNOWN) {
    const found = verdicts(judged(text, range));
    assert.ok(found.endsWith(expected) && !found.includes('unknown'), `${text} ${range}: ${found}`);
  }
});

test('[long] regions give the known answers', () => {
  for (const [text, range, expected] of KNOWN) {
    const found = verdicts(judged(text, range, { engine: 'regions', queueBound: 2 }));
    assert.ok(found.endsWith(expected), `${text} ${range}: ${found}`);
  }
});

test('a side that reads nothing is deaf, though its partner makes progress for ever', () => {
  const found = judged('rec t.!a<Nat>(x=1,{x}).t | rec t.?a<Bool>.t', '0..0');
  assert.is(verdicts(found), 'holds fails');
  assert.equal(receptionFault(found.reception.moves.at(-1).derivation.to), {
    side: 'right',
    fault: 'deaf',
  });
});

test('a side is not deaf while its own sends can still lead to the message', () => {
  for (const [text, expected] of [
    ['!a(x = 0) . ?b | !b(x = 1) . ?a(x < 2)', 'holds holds'],
    ['!a(x = 0) . ?b | !b(x <= 2) . ?a(x < 2)', 'fails fails'],
    ['!a(x = 0) . ?b | { ?a(y > 1), !b(y >= 2) . ?a }', 'fails fails'],
  ]) {
    for (const engine of ['zones', 'regions'])
      assert.is(verdicts(judged(text, '0..0', { engine })), expected, text);
  }
  // Too many regions for the rules to try.
  const far = '!a(x = 0) . ?b | !b(x = 86400 and y > 0.001) . ?a(y < 86399)';
  assert.is(judged(far, '0..0').reception.verdict, 'fails');
});

test('any number of messages may be on a link', () => {
  const stream = (patience) => `rec t.{!publish(k<=60,{k}).t, !bye(k<=60)}
    | rec t.{?publish(b<=${patience},{b}).t, ?bye(b<=${patience})}`;
  assert.is(verdicts(judged(stream(90), '0..30')), 'holds holds');
  assert.is(verdicts(judged(stream(90), '10..30')), 'holds holds');
  assert.is(verdicts(judged(stream(90), '0..30.001')), 'fails fails');
  // Here the gap between two messages matters, and so each age.
  const ticks = 'rec t.!tick(x=1,{x}).t | ?tick(true,{y}).rec t.?tick(y<=2,{y}).t';
  assert.is(verdicts(judged(ticks, '9..10')), 'holds holds');
  assert.is(verdicts(judged(ticks, '8..10')), 'holds fails');
  assert.is(judged(ticks, '9..10', { queueBound: 4 }).reception.verdict, 'unknown');
});

test('a latency may have no upper end', () => {
  assert.is(verdicts(judged(CANCEL, '0..')), 'holds holds');
  assert.is(verdicts(judged(REQUEST, '0..')), 'fails fails');
});

test('the run that refutes "never" ends with the send', () => {
  assert.is(judged(beats(15), '0..4', { never: ['dead'] }).never.verdict, 'holds');
  const { trace } = judged(beats(15), '0..5', { never: ['dead'] }).never;
  assert.equal(trace.at(-1), { kind: 'send', side: 'right', label: 'dead' });
});

test('[long] zones and regions agree on pairs', () => {
  const tallies = propertyHolds(networkOnPairs, 150);
  for (const claim of ['progress', 'reception', 'never'])
    for (const verdict of ['holds', 'fails']) assert.ok(tallies[`${claim} ${verdict}`] >= 5);
});

test('[long] a summary of the links hides no fault', () => {
  assert.ok(propertyHolds(networkOnLoops, 60)['reception holds by zones alone'] >= 2);
});

test('a safe type against its dual holds at latency 0', () => {
  assert.ok(propertyHolds(networkAtZero, 100).safe >= 20);
});

test.run();
