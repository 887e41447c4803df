// A pass says what was judged, and what looks like a slip is warned of.
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check, repair, verify } from '../../../../oracle/service/index.js';
import { toast, toastJson } from '../../../support/cli.js';

const PAIR =
  'type Client = !req(true, {x}) . ?ok(x < 5)\ntype Server = ?req(true, {x}) . !ok(x < 7)';
const SYSTEM = `${PAIR}\nsystem S = Client | Server`;
const places = (list = []) => list.map((w) => `${w.warning ?? w.note} ${w.line}:${w.column}`);

test('a type is verified against its dual, and two are shown how to meet', async () => {
  const { stdout, stderr } = await toast('verify -', PAIR);
  assert.match(stdout, /^Client against its dual: .*\nServer against its dual: /);
  const { results, notes } = verify(PAIR);
  assert.equal([results[0].against, places(notes)], ['dual', ['unpaired 2:6']]);
  const [, system] = /add "(.*)"/.exec(stderr);
  assert.is(verify(`${PAIR}\n${system}`).results[2].compatibility, 'not-applicable');
  for (const report of [verify(SYSTEM), verify(PAIR, { name: 'Client' }), verify('!a')])
    assert.is(report.notes, undefined);
});

test('check says which systems and processes it skips', async () => {
  const text = `${SYSTEM}\nprocess P = 0`;
  assert.match((await toast('check -', text)).stderr, /skips the system S.*\n.*the process P/);
  assert.equal(places(check(text).notes), ['skipped 3:8', 'skipped 4:9']);
  assert.is(check(text, { name: 'Client' }).notes, undefined);
});

test('sides that are not dual get their first difference', () => {
  for (const [left, right, message] of [
    ['!a . ?b(x < 5)', '?a . !b(x < 7)', 'after a, the guard of b is x < 5 for A, but x < 7 for B'],
    ['!a', '!a', 'at the start, both sides send a'],
    ['!a<Nat>', '?a<Int>', 'at the start, the message is a<Nat> for A, but a<Int> for B'],
    ['!a(x < 1, {x})', '?a(not x >= 1)', 'at the start, a resets {x} for A, but {} for B'],
    ['!quit', '?qiut', 'at the start, A has !quit, but B has ?qiut'],
    ['{ !a . !c, !b }', '{ ?b . ?d, ?a . ?c }', 'after b, B has ?d, but A has ended'],
    ['{ !a, !b }', '?a', 'at the start, A has !b, but B has no ?b'],
    ['!s<(true, !a . !b)>', '?s<(true, !a . !c)>', 'at the start, s delegates different types'],
    ['!a . A', '?a . ?a . { ?a . B, ?b }', 'after a . a, B has ?b, but A has no !b'],
  ]) {
    const text = `type A = ${left}\ntype B = ${right}\nsystem S = A | B`;
    const [{ difference }] = verify(text, { name: 'S', maxStates: 20, warnings: false }).results;
    assert.is(difference.message, message);
  }
  assert.is(verify('!a(x < 1) | ?a(1 > x)').results[0].difference, undefined);
});

test('the text names the sides, and the steps in JSON stay left and right', async () => {
  const text = 'type Client = !a type Server = ?a . ?b system S = Client | Server';
  const { stdout } = await toast('verify - --name S', text);
  assert.match(stdout, /not dual[^]*Client sends a[^]*stuck: Client has finished; Server waits/);
  const [{ sides, traces }] = verify(text, { name: 'S' }).results;
  assert.equal(sides, { left: 'Client', right: 'Server' });
  assert.is(traces.progress.steps[0].side, 'left');
});

test('a clock that is never reset is suspect only next to its likeness', () => {
  const warned = (reset, tested) =>
    places(check(`!a(${reset} < 9, {${reset}}) . !b(${tested} >= 0)`).warnings).length;
  for (const pair of ['timer timr', 'timer tiemr', 'idle idel', 'x X', 'retry retrys'])
    assert.is(warned(...pair.split(' ')), 1, pair);
  for (const pair of ['x y', 'rx tx', 'timer total', 'timer1 timer2', 'clkA clkB', 'time_a time_b'])
    assert.is(warned(...pair.split(' ')), 0, pair);
});

test('the slips of a file are in each report, with their places', async () => {
  const text = 'type P = !a(true, {timer}) . !b(timr >= 3)\ntype A = !a<P>';
  const expected = ['misspelt-clock 1:30', 'untested-clock 1:10', 'type-as-sort 2:10'];
  for (const [command, call] of Object.entries({ check, verify, repair })) {
    assert.equal(places(call(text).warnings), expected);
    assert.equal(places((await toastJson(`${command} -`, text)).warnings), expected);
  }
  assert.match(check(text).warnings[2].message, 'write !a<(true, P)>');
});

test('check warns of an option that is plainly dead, and verify agrees', () => {
  const dead = ({ results }) =>
    results[0].warnings.filter((w) => w.warning === 'dead-option').map((w) => w.options[0].action);
  for (const [text, expected] of [
    ['{ !a(x < 4), !b(20 < x < 10) }', ['!b']],
    ['{ !a, !b(x - y > 1) }', ['!b']],
    ['!a(x > 5) . { !b(x < 3), !c }', ['!b']],
    ['!a(x > 5, {x}) . { !b(x < 3), !c }', []],
    ['rec t . { !a(true, {y}) . t, !b(x - y > 1) }', []],
    ['type A = { !a(x > 5) . B, !d . B } type B = { !b(x < 3), !c }', []],
  ])
    assert.equal([dead(check(text)), dead(verify(text))], [expected, expected], text);
  assert.equal(dead(check('!s<(true, { !a, !b(x < 0) })>')), ['!b']);
});

test('check warns of nothing in the examples', () => {
  for (const name of readdirSync('spec/examples').filter((file) => file.endsWith('.toast'))) {
    const { warnings = [], results } = check(readFileSync(`spec/examples/${name}`, 'utf8'));
    assert.equal([...warnings, ...results.flatMap((result) => result.warnings)], [], name);
  }
});

test.run();
