// The monitor against a second implementation of Fig. 2, and its rules of blame and of time.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Naive } from '../../../oracle/compare/naive/naive-rules.js';
import { blindTypes } from '../../../oracle/experiments/generators/blind-types.js';
import { monitor, parseType, printRational, printType, rational } from '../../../src/index.js';
import { FinishedSessions } from '../../../src/monitor/finished-sessions.js';
import { printLogTime, readLogTime } from '../../../src/monitor/log-time.js';
import { parseTypeSyntax } from '../../../src/syntax/expand/parse-trees.js';
import { add, compare, ZERO } from '../../../src/time/rational.js';
import { counter, holds } from '../../support/property.js';

const naive = new Naive();
const DELAYS = ['0', '0', '1', '1', '2', '3', '1/2', '1/3', '2/3', '1e-30'].map((t) => rational(t));

const isWithin = (time, { from, fromIncluded, to, toIncluded }) =>
  compare(rational(from), time) < Number(fromIncluded) &&
  (to === null || compare(time, rational(to)) < Number(toIncluded));

test('it accepts exactly the runs of Fig. 2, and lists exactly what they allow', () => {
  const { counts, tally } = counter();
  const move = fc.tuple(fc.constantFrom(...DELAYS), fc.nat(11), fc.nat(19));
  const property = fc.property(
    blindTypes(),
    fc.array(move, { minLength: 1, maxLength: 6 }),
    (S, moves) => {
      const sessions = monitor(S, {});
      const valuation = new Map(['x', 'y'].map((clock) => [clock, ZERO]));
      let side = { valuation, type: parseTypeSyntax(printType(S)), queue: [] };
      let time = ZERO;
      for (const [delay, pick, slip] of moves) {
        const options = naive.options(side.type);
        const option = options[pick % options.length] ?? { direction: '!', label: 'none' };
        const direction = slip === 7 ? { '!': '?', '?': '!' }[option.direction] : option.direction;
        const next = naive.act(naive.tick(side, delay), direction, option);
        time = add(time, delay);
        const [result] = sessions.observe({
          time: printRational(time),
          action: direction + option.label,
        });
        const isAtEnd = next && naive.options(next.type).length === 0;
        assert.is(result?.verdict, next ? (isAtEnd ? 'ok' : undefined) : 'violation');

        const nearby = [rational('1e-40'), rational('-1e-40')].map((ε) =>
          naive.tick(side, add(delay, ε)),
        );
        const flips = nearby.some((A) => A && !naive.act(A, direction, option) !== !next);
        tally(`${next ? 'accepted' : 'refused'}${flips ? ' on a boundary' : ''}`);
        if (next) {
          side = next;
          continue;
        }
        tally(result.cause);
        const then = naive.tick(side, delay);
        assert.equal(
          result.allowed
            .filter(({ windows }) => windows.some((w) => isWithin(time, w)))
            .map((a) => a.action),
          options.filter((i) => naive.act(then, i.direction, i)).map((i) => i.direction + i.label),
        );
        const isOver = options.length > 0 && !naive.isFutureEnabled(then);
        assert.is(['expired', 'dead-choice'].includes(result.cause), isOver);
        return;
      }
    },
  );
  holds(property, 1000);
  const outcomes = ['accepted', 'refused'].flatMap((outcome) => [
    outcome,
    `${outcome} on a boundary`,
  ]);
  for (const event of [
    ...outcomes,
    'unexpected',
    'mistimed',
    'expired',
    'dead-choice',
    'after-end',
  ])
    assert.ok(counts[event] >= 3, `${event}: ${counts[event]}`);
});

/** The last result of each session. An event is `time action` or `time action session`. */
function resultsOf(type, events, until) {
  const sessions = monitor(parseType(type), { until });
  const results = events.split(', ').flatMap((event, k) => {
    const [time, action, session] = event.split(' ');
    return sessions.observe({ time, action, session, line: k + 1 });
  });
  return [...new Map([...results, ...sessions.finish()].map((r) => [r.number, r])).values()];
}
const summary = (...args) =>
  resultsOf(...args)
    .map(({ verdict, cause, blame, line }) => `${cause ? `${cause} ${blame}` : verdict} ${line}`)
    .join(', ');

test('the blame follows the rule of the manual', () => {
  const CASES = [
    ['!a(x > 1)', '1 !a', 'mistimed self 1'],
    ['?a(x > 1)', '1 ?a', 'mistimed partner 1'],
    ['?a(x < 3)', '1 !a', 'unexpected self 1'],
    ['!a(x < 3)', '1 ?b', 'unexpected partner 1'],
    ['?a(x < 3)', '3 !msg', 'expired partner 1'],
    ['?a(x <= 3)', '3 !msg', 'unexpected self 1'],
    ['{ ?a(x < 3), !t(x = 3) }', '4 ?a', 'expired self 1'],
    ['{ ?a(x < 3), !t(x >= 3) }', '4 ?a', 'mistimed partner 1'],
    ['{ !a(x < 3), ?t(x = 3) }', '4 !a', 'expired partner 1'],
    ['{ !a(x <= 3), ?t(x <= 3) }', '4 ?t', 'expired self 1'],
    ['!a(x < 1 or x > 2)', '1.5 !a', 'mistimed self 1'],
    ['!a', '1 !a, 2 ?b, 3 !c', 'after-end partner 2'],
    ['?a', '1 ?a, 2 !b', 'after-end self 2'],
    ['?a . !b(x < 1)', '2 ?a, 2 !b', 'dead-choice partner 2'],
    ['!a . ?b(x < 1)', '2 !a, 2 ?b', 'dead-choice self 2'],
    ['?a(false)', '2 ?a', 'dead-choice self 1'],
  ];
  for (const [type, events, expected] of CASES) assert.is(summary(type, events), expected, type);
});

test('a silence is a violation once no option is left', () => {
  const CASES = [
    ['?a(x < 3)', undefined, 'open 1'],
    ['?a(x < 3)', '12.999', 'open 1'],
    ['?a(x < 3)', '13', 'expired partner 1'],
    ['!a(x <= 3)', '13', 'open 1'],
    ['!a(x <= 3)', '13.000000000000000000001', 'expired self 1'],
    ['!a(x <= 3)', '5', 'open 1'],
    ['{ ?a(x < 3), !t(x >= 3) }', '1e9', 'open 1'],
    ['end', '99', 'ok 1'],
  ];
  for (const [type, until, expected] of CASES)
    assert.is(summary(type, '10 start', until), expected);
  assert.is(summary('?a . !b(x < 1)', '2 ?a', '2'), 'dead-choice partner 1');
});

test('start begins a new session, whatever became of the last', () => {
  assert.is(
    summary('!a(x < 1)', '0 !a s, 5 start s, 9 !a s, 9 !a s, 20 start s, 30 start s, 30.5 !a s'),
    'ok 1, expired self 3, open 5, ok 7',
  );
});

test('times are exact, and windows are in the notation of the log', () => {
  assert.is(summary('!a(x = 0.2)', '0.1 start, 0.3 !a'), 'ok 2');
  assert.is(
    summary('!a(x = 1e-9)', '1700000000.000000001 start, 1.700000000000000002e9 !a'),
    'ok 2',
  );
  assert.is(
    summary('!a . !b(x = 1)', '2024-02-29T23:59:59,5Z !a, 2024-03-01T01:00:00.5+01 !b'),
    'ok 2',
  );
  const [{ allowed }] = resultsOf('!a(1/3 < x <= 86400.5)', '2023-12-31T10:00:00-05:30 start');
  const from = '2023-12-31T10:00:00-05:30 + 1/3 s';
  const to = '2024-01-01T10:00:00.5-05:30';
  assert.equal(allowed, [
    { action: '!a', windows: [{ from, fromIncluded: false, to, toIncluded: true }] },
  ]);
  const PRINTED = {
    '1969-12-31 23:59:59.25': '1969-12-31T23:59:59.25',
    '0001-01-01t00:00z': '0001-01-01T00:00:00Z',
    '20240501T120000+0200': '2024-05-01T12:00:00+02:00',
    '+.5': '0.5',
    '-1E2': '-100',
  };
  for (const [text, printed] of Object.entries(PRINTED))
    assert.is(printLogTime(readLogTime(text)), printed);
});

test('a bad event is refused, and changes nothing', () => {
  const CASES = [
    ['2 !a, 1 !a', /backward in this session, from 2 to 1/],
    ['2 !b, 1 !a', /backward/],
    ['-1 !a', /backward in this session, from 0/],
    ['1 !a, 2024-01-01T00:00:00Z !a', /with a zone, but its session began with a number/],
    ['2024-01-01T00:00:00Z !a, 2024-01-01T00:00:01 !a', /without a zone, but/],
    ...[
      '2023-02-29T00:00:00',
      '1900-02-29T00:00',
      '2024-13-01T00:00',
      '2024-01-01T24:00',
      '2024-01-01T00:00:60',
      '2024-01-01T00:00+24:00',
    ].map((time) => [`${time} !a`, /calendar/]),
    ['1e999999999 !a', /limit/],
    ['NaN !a', /not a number of seconds/],
    ...['a', '!', '!a<Int>', '!a\0'].map((action) => [`1 ${action}`, /not !label/]),
  ];
  for (const [events, message] of CASES) assert.throws(() => resultsOf('!a . !a', events), message);
  assert.throws(() => resultsOf('!a', '1 !a', '2024-01-01T00:00'), /"until" is a timestamp/);

  const { observe } = monitor(parseType('!a'));
  assert.throws(() => observe({ time: 0.1, action: '!a' }), /float|exact number/);
  assert.throws(() => observe({ time: '1' }), /action/);
  observe({ time: 2n, action: '!a' });
  assert.throws(() => observe({ time: '1', action: '!a' }), /backward/);
  assert.is(observe({ time: '3', action: '!a' })[0].cause, 'after-end');
});

test('no finished session is lost or mistaken for another', () => {
  const finished = new FinishedSessions();
  const ids = ['', '"', '\n', ',', '\n"1"', ...Array.from({ length: 5000 }, (_, k) => String(k))];
  const entry = (number) => ({
    number,
    violated: number % 2 === 0,
    time: readLogTime(`${number}.5`),
  });
  ids.forEach((id, k) => finished.add(id, entry(k)));
  ids.forEach((id, k) =>
    assert.equal([finished.take(id), finished.take(id)], [entry(k), undefined]),
  );
});

test.run();
