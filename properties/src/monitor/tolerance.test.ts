// What a tolerance lets pass, and by how much a violation is said to miss.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { monitor as monitorText } from '../../../oracle/service/index.js';
import { monitor, parseType } from '../../../src/index.js';

/** The first result, as `verdict`, or as `missed missedBy` and the tolerance that it needs. */
function outcome(type, events, options) {
  const { observe, finish } = monitor(parseType(type), options);
  const results = events.split(', ').flatMap((event) => {
    const [time, action] = event.split(' ');
    return observe({ time, action });
  });
  const [{ verdict, missed, missedBy, leastTolerance: least }] = [...results, ...finish()];
  const needs = least ? ` ${least.included ? '>=' : '>'}${least.seconds}` : '';
  return missed ? `${missed} ${missedBy}${needs}` : verdict;
}

test('a violation says how far it is from the guard as written', () => {
  const CASES = [
    ['!a(x >= 3)', '2.999 !a', '0', 'early 0.001 >=0.001'],
    ['!a(x >= 3)', '2.999 !a', '0.001', 'ok'],
    ['!a(x < 3)', '4 !a', '1', 'late 1 >1'],
    ['!a(not (x > 3))', '5 !a', '1', 'late 2 >=2'],
    ['!a(x = 3)', '2 !a', '1', 'ok'],
    ['!a(x != 3)', '3 !a', '0', 'late 0 >0'],
    ['!a(not (x = 3))', '3 !a', '1e-9', 'ok'],
    ['!a(x <= 1 or x >= 5)', '4 !a', '0', 'early 1 >=1'],
    ['!a(true, {y}) . !b(x - y > 3)', '1 !a, 9 !b', '1', 'apart 2 >2'],
    ['!a(false)', '1 !a', '9', 'violation'],
    ['?a(x < 3)', '1 !b', '9', 'violation'],
    ['?a(x < 3)', '5 !b', '1', 'late 2'],
    ['rec t . !a(x = 1, {x}) . t', '1.1 !a, 2.2 !a, 3.3 !a', '0.1', 'open'],
  ];
  for (const [type, events, tolerance, expected] of CASES)
    assert.is(outcome(type, events, { tolerance }), expected, type);
});

test('a deadline passes later by the tolerance', () => {
  const silent = (until) => outcome('?a(x <= 3)', '0 start', { tolerance: '0.5', until });
  assert.equal([silent('3.5'), silent('3.6')], ['open', 'late 0.6']);
  const { observe, deadline } = monitor(parseType('?a(x < 3)'), { tolerance: '0.5' });
  observe({ time: '1', action: 'start' });
  assert.equal(deadline(), { time: '4.5', included: false });
});

test('a mistimed session has no more results, deadlines or allowed actions', () => {
  const sessions = monitor(parseType('rec t . !a(x = 1, {x}) . t'), { until: '99' });
  assert.is(sessions.observe({ time: '2', action: '!a' }).length, 1);
  assert.equal(
    [sessions.allowed('3'), sessions.deadline(), sessions.advance('9')],
    [[], undefined, []],
  );
  assert.equal([sessions.observe({ time: '9', action: '!a' }), sessions.finish()], [[], []]);
});

test('the service reads a duration, and its summary covers the events after a violation', () => {
  const text = 'const SLACK = 1ms\ntype T = rec t . !a(x >= 1s, {x}) . t';
  const log = 'time,action\n0.999,!a\n1.996,!a\n';
  const { results, leastTolerance } = monitorText(text, log);
  assert.equal(
    [results[0].missedBy, leastTolerance],
    ['0.001', { seconds: '0.003', included: true }],
  );
  assert.is(monitorText(text, log, { tolerance: '3 * SLACK' }).results[0].verdict, 'open');
  assert.is(monitorText(text, log, { tolerance: '2ms' }).results[0].line, 3);
  assert.throws(() => monitorText(text, log, { tolerance: '-1ms' }), /cannot be negative/);
});

test.run();
