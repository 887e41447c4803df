import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  mainOf,
  processChoices,
  processRuns,
} from '../../../../oracle/experiments/fuzz/process-properties.js';
import { verifyProcess } from '../../../../oracle/index.js';
import { parseProtocol } from '../../../../src/index.js';
import { toastJson } from '../../../support/cli.js';
import { EXAMPLE_FILES } from '../../../support/examples.js';
import { propertyHolds } from '../../../support/property.js';

/** What does not hold: each failure's reason, or `unknown` with its limit. */
function faults(subject, rules) {
  const { claims, limits } = verifyProcess(subject, { rules });
  const failed = Object.entries(claims).filter(([, { verdict }]) => verdict === 'fails');
  const lines = failed.map(([claim, { reason }]) => `${claim}: ${reason}`);
  return [...lines, ...limits.map(({ message }) => `unknown: ${message}`)].join('\n') || 'holds';
}

function expect(cases, rules = 'repaired') {
  for (const [text, expected] of cases) {
    const found = faults(mainOf(`process Main ${text}`), rules);
    assert.match(found, expected ?? /^holds$/, `${text}\n${found}`);
  }
}

test('the examples that fail are those that their comments say', () => {
  const failing = EXAMPLE_FILES.flatMap((file) =>
    parseProtocol(readFileSync(`spec/examples/${file}`, 'utf8'))
      .filter((d) => d.kind === 'process' && d.judged && faults(d) !== 'holds')
      .map(({ name }) => `${file.slice('process-'.length, -'.toast'.length)} ${name}`),
  );
  assert.equal(failing, [
    'mixed-ping-pong AsPrinted',
    'mixed-ping-pong StillPong',
    'parametric Fixed',
    'ping-pong Naive',
    'throttling AsPrinted',
    'throttling GivingUp',
  ]);
});

test('each fault of a closed process is told from the others', () => {
  const closed = (text) => `= new p q . (${text})`;
  expect([
    [closed('p!a | q?a')],
    [closed('delay(z <= 3) . p!a | q?{ a: 0 } after <= 3: error')],
    [closed('delay(z < 3) . p!a | q?{ a: 0 } after 3: error')],
    [closed('delay(z <= 3) . p!a | q?{ a: 0 } after 3: error'), /^noError: /],
    [closed('p?a | q?b'), /^noDeadlock: [^\n]*$/],
    [closed('p!a'), /^noUnread: "a" is never read$/],
    [closed('p!a<q>'), /^noUnread: "a<q>" is never read$/],
    [closed(`${'p!a . '.repeat(10)}0 | ${'q?a . '.repeat(10)}0`)],
    [closed('p!a | q?b'), /^noTimeStop: "a" waits for q\?b[^]*noUnread/],
    [closed('p!a . p?c | q?{ b: 0 } after 0: q?a . q!c')],
    [
      closed('p?{ a: 0 } after <= 1: p!b | q?b'),
      /^noTimeStop: .* no first instant after that for p!b[^\n]*$/,
    ],
    [closed('p?{ a: 0 } after <= 1: p?{ a: 0 } after 0: 0'), /^noTimeStop/],
    ['= def X = set(x) . X in X', /^noTimeStop: .* loop of instant steps/],
    ['= def X = delay(1) . X in X'],
    ['= def X = delay(1) . (X | delay(5) . 0) in X'],
    // The sender could end the other's time stop, but may have chosen to sleep on.
    [closed('delay(1 <= z <= 2) . p!a | q?{ a: 0 } after <= 1: q!b'), /^noTimeStop/],
    [closed('delay(0 < z <= 1) . p!a | q?{ a: 0 } after <= 1: q!b')],
    [closed('new r s . (p!c<r> | s?d) | q?c<e> . e!d')],
    ['= def X = new p q . (p!a | q?a . delay(1) . X) in X'],
    ['= set(x) . delay(z < 2) . set(y) . delay(5) . if x - y < 2 then 0 else error'],
    ['= set(x) . delay(z <= 2) . set(y) . delay(5) . if x - y < 2 then 0 else error', /^noError/],
    ['= def X(; t) = delay(1) . if t > 3 then error else X(; t) in set(x) . X(; x)', /^noError/],
  ]);
  expect(
    [
      [closed('p?{ a: 0 } after 1: delay(1) . p!b | q?b')],
      [closed('p?{ a: 0 } after 1: p!b | q?b'), /^noTimeStop/],
      [closed('q!a | delay(0 < z < 1) . p?{ a: 0 } after 1: error'), /^noError/],
      [closed('q!a | delay(1) . p?{ a: 0 } after 1: p!b . error')],
    ],
    'printed',
  );
});

test('delays that end together lead to one state, in which each has ended', () => {
  const threads = ['delay(1) . error', 'delay(1) . def Y = q?a in 0'];
  const cases = [
    ['= def X = delay(1) . (X | delay(8) . 0) in X'],
    ...[threads, threads.toReversed()].map((parts) => [
      `= new p q . p!a . (${parts.join(' | ')})`,
      /^noError[^]*noUnread/,
    ]),
  ];
  for (const rules of ['printed', 'repaired']) expect(cases, rules);
});

test('a fault that takes many threads to reach is reported, though they multiply for ever', () => {
  const risk = 'delay(z < 1) . if t = 8 then error else X';
  const loop = `def X = delay(1) . if t = 8 then ${risk} else (X | p?a) in set(t) . X`;
  expect([[`= new p q . ${loop}`, /^noError.*\nunknown: threads/]]);
});

test('each condition of conformance can fail, on either side of its boundary', () => {
  expect([
    [': !a(x >= 1) on p = delay(1) . p!a'],
    [': !a(x > 1) on p = delay(1) . p!a', /sent at x = 1, but the type needs x > 1/],
    [': !a on p = p!b', /"b" is sent, but the type is at !a/],
    [': !a<Nat> on p = p!a<true>', /needs the sort Nat/],
    [': !a<Nat> on p = p!a', /needs the sort Nat/],
    [': ?a<Key> . !b<Key> . !c<Url> on p = p?a<k> . p!b<k> . p!c<Url("u")>'],
    [': end on p = p!a', /the type is at end/],
    [': ?a(x >= 1) on p = delay(1) . p?a'],
    [': ?a(x >= 1) on p = delay(z <= 2) . p?a', /does not take it at once/],
    [': { ?a, ?b } on p = p?a', /"b" arrives/],
    [': ?a . ?b on p = p?a . set(x) . p?b'],
    [': !a(x <= 2) on p = delay(z <= 2) . p!a'],
    [': !a(x < 2) on p = delay(z <= 2) . p!a', /at x = 2, no action/],
    [': ?a(x < 3) on p = p?{ a: 0 } after 3: error'],
    [': ?a(x <= 3) on p = p?{ a: 0 } after 3: error', /reaches "error"/],
    [': ?a(x <= 3) on p = p?{ a: 0 } after <= 3: p!never'],
    [': { ?a(x <= 3), !b(x > 3) } on p = p?{ a: 0 } after <= 3: p!b', /time stops/],
    [': { ?a(x < 3), !b(x >= 3) } on p = p?a', /no message can/],
    [': { !a(x < 1), ?b(x > 2) } on p = p?b'],
    [': !a on p = 0', /is done with p/],
    [': !a on p = def X = delay(1) . if false then p!a else X in X', /no message can pass/],
    [': !a on p = p!a . delay(1) . 0'],
    [': !a on p = p!a . p?b', /no message can come/],
    [': !a on p = p!a . def X = delay(1) . X in X', /cannot end/],
    [': !b on p = set(t) . delay(1e8) . def W = delay(1) . if t > 1e8 then p!b else W in W'],
    [': rec t . !a . t on p = def X = p!a . X in X'],
    [': rec t . ?a . t on p = def X = p?{ a: X } after 1: X in X'],
    [': !a(x = 1) on p = new r s . (delay(1) . r!go | s?go . p!a)'],
  ]);
});

test('a delegated endpoint is held to its guard and its type', () => {
  const relay = (type, wait) =>
    `: ?s<(y <= 1, !r(y <= 5))> . !t<(y <= 2, ${type})> on p = p?s<e> . delay(${wait}) . p!t<e>`;
  expect([
    [': ?s<(y <= 1, !r(y <= 5))> on p = p?s<e> . delay(4) . e!r'],
    [': ?s<(y <= 2, !r(y <= 5))> on p = p?s<e> . delay(4) . e!r', /no action of !r/],
    [': ?s<(true, !r)> on p = p?s', /is done with s/],
    [relay('!r(y <= 5)', '1')],
    [relay('!r(y <= 5)', '2'), /the type needs y <= 2/],
    [relay('!r(y <= 6)', '1'), /the type needs "t</],
    [': ?s<(true, ?r)> . !t<(true, ?r)> on p = p?s<e> . p!t<e>'],
    [
      ': ?s<(true, !r)> . !t<(true, !r)> on p = p?s<e> . p!t<e> . e!r',
      /not an endpoint that the process has/,
    ],
    [': !s<(y = 0, ?r(y < 1))> on p = new a b . (p!s<a> | b!r)'],
    [': !s<(y = 0, ?r(y < 1))> on p = new a b . p!s<a> . delay(1) . b!r', /no action of !r/],
    [': !a on p = new c d . c!m<p>', /is done with p/],
    [
      ': !d<(true, end)> on p = new a b . a!x . p!d<a> . p!junk<b> . delay(1) . error',
      /^unknown: a session is handed over/,
    ],
    [
      ': ?d<(true, rec t . !a . t)> . !b on p = p?d<s> . (def X = s!a . delay(1) . X in X | new c e . c?never . p!b)',
      /no message can pass on p/,
    ],
    [': !s<(true, end)> on p = p!s<1>', /the type needs/],
    [': rec t . ?s<(y = 0, !r(y = 0))> . t on p = def X = p?s<e> . e!r . X in X'],
  ]);
});

test('a session that begins later does not silence one that has begun', () => {
  const cases = [
    [': ?d<(true, !b)> . ?e<(x = 0, !a(x <= 1))> on p = p?d<s> . p?e<r> . r!a . s!b'],
    [': ?d<(true, !b)> . !e<(x = 0, ?a(x <= 1))> on p = p?d<s> . new a b . p!e<a> . b!a . s!b'],
  ];
  for (const rules of ['printed', 'repaired']) expect(cases, rules);
});

test('a busy session does not hide the silence of another', () => {
  const relay = (S, last) =>
    `: ?c<(true, !m)> . rec t . ?d<(x = 0, ${S})> . !e<(x = 0, ${S})> . t on p = p?c<r> . ${last} def L = p?d<s> . p!e<s> . ${last ? 'L' : 'if true then L else r!m'} in L`;
  const beside = (P) =>
    `: ?d<(true, rec t . !a . t)> . ?b on p = p?d<s> . ((def L = s!a . L in L) | ${P})`;
  const cases = [
    ...['?a', '!a', '?a(x = 0, {x}) . !b'].flatMap((S) => [
      [relay(S, ''), /no message can pass on s/],
      [relay(S, 'r!m .')],
    ]),
    [': ?s<(true, ?r)> . !t<(true, end)> on p = p?s<e> . p!t<e>', /the type needs "t</],
    [
      ': ?s<(true, ?r(true, {x}))> . !t<(x = 0, ?r(true, {x}))> on p = p?s<e> . p!t<e>',
      /needs x = 0/,
    ],
    [beside('p?b')],
    [beside('p?c'), /"b" arrives, and the process can never take it/],
    [beside('delay(1) . p?b'), /"b" arrives, and the process can never take it/],
  ];
  for (const rules of ['printed', 'repaired']) expect(cases, rules);
});

test('a timeout cannot be passed while a message waits for its receive', () => {
  const late = (Q) =>
    `new c d . new a b . (d!m | a?{ z: 0 } after <= 1: c?{ m: 0 } after <= 0: ${Q})`;
  expect([
    [`= ${late('delay(1) . c?m')}`, /^noTimeStop[^]*noUnread/],
    [`= ${late('0')}`, /^noTimeStop[^]*noUnread/],
    [`: !b(x >= 2) on p = ${late('delay(1) . p!b')}`, /time stops/],
  ]);
  expect([[`= ${late('delay(1) . c?m')}`]], 'printed');
});

test('a delay of unknown length may be chosen past a deadline that time never reaches', () => {
  const beside = (guard) =>
    `: ?d<(x = 0, rec t . ?a(x < 3) . t)> . !b on p = p?d<s> . ((def L = s?a . L in L) | delay(${guard}) . p!b)`;
  const cases = [
    [beside('z < 3')],
    [beside('z <= 3'), /no message can pass on p/],
    [beside('z < 5'), /no message can pass on p/],
    [beside('z = 1 or z = 4'), /no message can pass on p/],
    [beside('z > 1'), /^unknown: a delay with no upper bound/],
    [': !b on p = delay(z < 1 or z > 2) . p!b'],
    [': rec t . !b . t on p = def X = delay(z > 1) . p!b . X in X'],
  ];
  for (const rules of ['printed', 'repaired']) expect(cases, rules);
});

test('a partner cannot delegate a session that no valuation allows', async () => {
  for (const [guard, ending] of [
    ['x <= 0', 'time-stopped'],
    ['x <= 1', 'deadlock'],
    ['true', 'deadlock'],
  ]) {
    const text = `: ?d<(false, end)>(${guard}) on p = p?d<s>`;
    expect([[text, /^conformance: /]]);
    const { code, outcome } = await toastJson('run - --seed 1', `process P ${text}`);
    assert.equal([code, outcome], [1, ending]);
  }
});

test('[long] outside the fragment the answer is unknown, with the reason', () => {
  expect([
    [
      ': ?a on p = set(x) . p?{ a: 0 } after 3 - 2 * x: p?a',
      /^unknown: the timeout "after 3 - 2 \* x"/,
    ],
    ['= def Y = new p q . (p?a | delay(1) . Y) in Y', /^unknown: threads or sessions multiply/],
    ['= def X = delay(1) . (X | X) in X', /^unknown: threads/],
    [': rec t . ?d<(true, !a)> . t on p = def X = p?d<s> . (s!a | X) in X', /^unknown: threads/],
    ['= new p q . (def X = p!a . X in X | def Y = q?a . Y in Y)', /^unknown: a queue/],
    [': { !a . ?b, ?b . !a } on p = p!a . p?b', /^unknown: two messages cross/],
  ]);
});

test(`[long] ${processRuns.statement}`, () => {
  const met = propertyHolds(processRuns, 200);
  for (const claim of ['conformance', 'noError', 'noDeadlock', 'noTimeStop', 'noUnread']) {
    assert.ok(met[`${claim} holds`] > 5 && met[`${claim} fails`] > 5, claim);
  }
});

test(`[long] ${processChoices.statement}`, () => {
  const met = propertyHolds(processChoices, 80);
  assert.ok(met['conformance holds'] > 10 && met['conformance fails'] > 10);
});

test.run();
