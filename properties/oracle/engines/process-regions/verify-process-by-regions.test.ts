// The judge of processes on regions: answers worked out by hand, and agreement with the zones.
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { mainOf } from '../../../../oracle/experiments/fuzz/process-properties.js';
import { verifyProcess, verifyProcessByRegions } from '../../../../oracle/index.js';
import { parseProtocol } from '../../../../src/index.js';
import { toast, toastJson } from '../../../support/cli.js';

/** Each claim that fails, with its reason, and then each limit. */
function expect(cases, rules = 'repaired') {
  for (const [text, expected = /^$/] of cases) {
    const { claims, limits } = verifyProcessByRegions(mainOf(`process Main ${text}`), { rules });
    const found = [
      ...Object.entries(claims).flatMap(([claim, { reason }]) =>
        reason ? [`${claim}: ${reason}`] : [],
      ),
      ...limits.map(({ message }) => `unknown: ${message}`),
    ].join('\n');
    assert.match(found, expected, `${text}\n${found}`);
  }
}

const closed = (text) => `= new p q . (${text})`;

test('each fault of a closed process is told from the others', () => {
  expect([
    [closed('delay(z < 2) . p!a | q?{ a: 0 } after 2: error')],
    [closed('delay(z <= 2) . p!a | q?{ a: 0 } after 2: error'), /^noError/],
    [closed('delay(z <= 2) . p!a | q?{ a: 0 } after <= 2: error')],
    [closed('p?a | q?b'), /^noDeadlock[^\n]*$/],
    [closed('p!a<q>'), /^noUnread[^\n]*$/],
    [closed('p!a | q?b'), /^noTimeStop.*\nnoUnread/],
    ['= def X = set(x) . X in X', /^noTimeStop.*for ever$/],
    [closed('def X = p!a . q?a . X in X')],
    ['= set(x) . delay(z < 1) . set(y) . delay(2) . if x - y < 1 then 0 else error'],
    ['= set(x) . delay(z <= 1) . set(y) . delay(2) . if x - y < 1 then 0 else error', /^noError/],
    // The second delay must be able to end just as x reaches 1, wherever the first one ended.
    ['= set(x) . delay(0 < z < 1) . delay(0 < z < 1) . if x = 1 then error else 0', /^noError/],
  ]);
});

test('the two readings differ on timeouts and on waiting messages', () => {
  const timeout = closed('p?{ a: 0 } after 1: p!b | q?b');
  const passed = closed('q!a | delay(1) . p?{ a: 0 } after 1: error');
  expect([[timeout], [passed]]);
  expect(
    [
      [timeout, /^noTimeStop/],
      [passed, /^noError/],
    ],
    'printed',
  );
});

test('each way to break a type is found', () => {
  expect([
    [': !a(x = 1) on p = delay(1) . p!a'],
    [': !a(x > 1) on p = delay(1) . p!a', /x > 1 is false/],
    [': !a<Nat> on p = p!a<true>', /no option/],
    [': ?a(x >= 1) on p = delay(1) . p?a'],
    [': ?a(x >= 1) on p = delay(2) . p?a', /while time could pass/],
    [': ?a(x = 0) . ?b(x = 0) on p = delay(1) . p?a . p?b', /while time could pass/],
    [': !a(x < 1) on p = delay(1) . p!a', /no action left/],
    [': ?a(x < 2) on p = p?{ a: 0 } after 2: error'],
    [': ?a(x <= 2) on p = p?{ a: 0 } after 2: error', /error/],
    [': { ?a(x < 2), !b(x = 2) } on p = set(t) . p?{ a: 0 } after 2 - t: p!b'],
    [': { ?a(x < 2), !b(x = 2) } on p = p?a', /no action left/],
    [': { ?a(x <= 1), !b(x > 1) } on p = p?{ a: 0 } after <= 1: p!b', /time stops/],
    [
      ': rec t . ?a . t on p = new a b . def X = a!m . b?m . X in def L = p?a . L in (X | L)',
      /time stops/,
    ],
    [': !a on p = 0', /lets go of p/],
    [': !a on p = new a b . a?go . p!a', /never send or receive on p/],
    [': end on p = def X = delay(1) . X in X', /never end/],
  ]);
});

test('the duty to serve an endpoint goes where the endpoint does', () => {
  const inner = '?d<(true, !a)>';
  const back = (δ) => `: ?s<(x = 0, !u)> . !f<(${δ}, !u)> on p = p?s<e> .`;
  expect([
    [`: ?s<(true, ${inner})> . !t<(true, ${inner})> on p = p?s<e> . p!t<e>`],
    [`: !s<(true, !d<(true, !a)>)> . !t<(true, ${inner})> on p = new a b . p!s<a> . p!t<b>`],
    [`: ?s<(true, ${inner} . ?z)> . !t<(true, ?z)> on p = p?s<e> . e?d<f> . p!t<e>`, /lets go/],
    [`${back('x = 0')} p!f<e>`],
    [`${back('x = 0')} delay(1) . p!f<e>`, /x = 0 is false/],
    [`${back('y = 0')} p!f<e>`, /y = 0 is false/],
    [`${back('true')} p!f<e> . e!u`, /after it has been handed over/],
    [`${back('true')} e!u . p!f<e>`, /another type/],
    [': ?s<(x <= 1, !u(x <= 2))> on p = p?s<e> . delay(1) . e!u'],
    [': ?s<(x <= 1, !u(x < 2))> on p = p?s<e> . delay(1) . e!u', /no action left/],
    [': ?s<(x - y > 2, !u(x - y < 2))> on p = p?s<e> . e!u', /no action left/],
    [': !s<(x = 0, ?u(x < 1))> on p = new a b . b!u . p!s<a>'],
    [': !s<(x <= 1, ?u(x < 1))> on p = new a b . b!u . p!s<a>', /x < 1 is false/],
    [
      ': !t<(true, ?m<(true, ?n<(true, end)>)> . ?z)> on p = new a b . new c d . b!m<c> . b!z . d!n<b> . p!t<a>',
    ],
  ]);
});

test('what regions cannot decide is unknown, and a fault on the way is still found', () => {
  expect([
    ['= delay(z > 1) . 0', /^unknown: a delay has no upper bound$/],
    ['= delay(z > 1) . error', /^noError/],
    [closed('set(x) . p?{ a: 0 } after 2 * x: 0'), /^unknown: regions decide only/],
    [closed('def X = p!a . X in X | q?b . 0'), /unknown: a queue/],
    [closed('def X = delay(1) . (X | p?a) in X'), /^unknown: threads or sessions/],
    [': !s<(true, end)> on p = p!s<p>', /^unknown: an endpoint/],
    [': { ?a . !b, !b . ?a } on p = p!b . p?a', /^unknown: two messages cross$/],
    [': !s<(true, end)> on p = new a b . a!m . p!s<a> . b?m', /^unknown: one end/],
  ]);
});

test('regions and zones agree on the small examples', () => {
  const verdicts = ({ claims }) => Object.values(claims).map(({ verdict }) => verdict);
  const subjects = readdirSync('spec/examples')
    .filter((file) => file.startsWith('process-') && !file.includes('smtp'))
    .flatMap((file) => parseProtocol(readFileSync(`spec/examples/${file}`, 'utf8')))
    .filter((d) => d.kind === 'process' && d.judged);
  assert.ok(subjects.length > 15);
  for (const subject of subjects) {
    const byRegions = verifyProcessByRegions(subject);
    const byZones = verifyProcess(subject);
    assert.equal(verdicts(byRegions), verdicts(byZones), subject.name);
  }
});

test('the command names the engine, and prints its counterexample', async () => {
  const text = 'process P : ?a(x <= 1) on p = p?{ a: 0 } after 1: error';
  const [result] = (await toastJson('verify - --engine regions', text)).results;
  assert.equal([result.engine, result.conformance], ['regions', 'fails']);
  assert.match((await toast('verify - --engine regions', text)).stdout, '[Timeout]');
});

test.run();
