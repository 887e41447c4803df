import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseFile, printFile } from '../../../../src/index.js';
import { saved, toast, toastJson } from '../../../support/cli.js';

const closed = (text) => `process P = new p q . (${text})`;

test('a run tells its endings apart', async () => {
  for (const [text, flags, outcome, code] of [
    [closed('p!a | q?a'), '', 'finished', 0],
    [closed('delay(1) . error'), '', 'error', 1],
    [closed('p?a'), '', 'deadlock', 1],
    [closed('p?{ a: 0 } after 1: p!b | q?b'), '', 'finished', 0],
    [closed('p?{ a: 0 } after 1: p!b | q?b'), ' --rules printed', 'time-stopped', 1],
    [closed('p!a'), '', 'finished', 1],
    [closed('def X = delay(1) . X in X'), '', 'stopped', 0],
    ['process P : !a(x > 0) on p = p!a', '', 'violation', 1],
    [closed('set(x) . delay(1) . p?{ a: 0 } after 1 + 2 * x: 0'), '', 'finished', 0],
  ]) {
    const result = await toastJson(`run - --seed 1${flags}`, text);
    assert.equal([result.outcome, result.code], [outcome, code], text);
  }
});

test('a saved run and a counterexample both replay, in their own reading', async () => {
  const path = saved('jump.toast', closed('q!a | delay(0 < z < 1) . p?{ a: 0 } after 1: error'));
  const trace = saved('trace.json', '');
  const run = await toast(`run ${path} --seed 3 --save ${trace}`);
  const again = await toast(`run ${path} --replay ${trace}`);
  assert.is(again.stdout.replace(/.*/, ''), run.stdout.replace(/.*/, ''));

  const report = await toast(`verify ${path} --rules printed --json`);
  const [{ noError, noDeadlock, traces }] = JSON.parse(report.stdout).results;
  assert.equal(
    [report.code, noError, noDeadlock, traces.noError.column],
    [1, 'fails', 'holds', 69],
  );
  assert.match(
    (await toast(`run ${path} --replay -`, report.stdout)).stdout,
    /as printed[^]*\nerror: /,
  );
  const refused = await toast(`run ${path} --replay - --rules repaired`, report.stdout);
  assert.match(refused.stderr, /step \d is refused: \[Delay\] urgency/);
});

test('a counterexample with a delegated session keeps its clocks', async () => {
  const path = saved(
    'late.toast',
    'process P : ?s<(y <= 2, !r(y <= 2))> on p = p?s<e> . delay(1) . e!r',
  );
  const report = await toast(`verify ${path} --json`);
  assert.is(JSON.parse(report.stdout).results[0].conformance, 'fails');
  assert.match((await toast(`run ${path} --replay -`, report.stdout)).stdout, /\nviolation: /);
});

test('the user can pick each step, and the length of a vague delay', async () => {
  const path = saved('pick.toast', closed('delay(z < 2) . p!a | q?a'));
  const { stdout, stderr, code } = await toast(
    `run ${path} -i`,
    'wait 1\n1 2\n1 3/2\nwait 3/2\n1\n1\n',
  );
  assert.is(code, 0);
  assert.match(stderr, /refused: \[Delay\] defined[^]*refused: \[Det\] condition/);
  assert.match(stdout, /choose a delay of 3\/2[^]*q receives a, t = 3\/2 .*\[Recv\][^]*finished/);
});

test('a delay too long to take at once is refused, and the run goes on', async () => {
  const path = saved('ticking.toast', 'process A = delay(1) . A');
  const { stdout, stderr, code } = await toast(`run ${path} -i`, 'wait 1000\nwait 2\n');
  assert.equal([code, /refused: one delay passes more than 500/.test(stderr)], [0, true]);
  assert.match(stdout, 'wait 2, t = 2');
});

test('bad input is refused with its place and its cause', async () => {
  for (const [text, place, code] of [
    ['= if x < 1 then 0 else 0', 'if', 'unset-timer'],
    [
      ': ?a on p = if true then set(x) . Q else Q process Q = p?{ a: 0 } after 1 - x: 0',
      'p?',
      'unset-timer',
    ],
    ['= def X(; t) = if t < 1 then 0 else 0 in X(; y)', 'if', 'unset-timer'],
    ['= set(x) . 0 | set(x) . 0', '|', 'shared-timer'],
    ['= def X(; s, t) = set(s) | set(t) in X(; x, x)', '|', 'shared-timer'],
    ['= def X = set(x) . delay(1) . (X | X) in X', '|', 'shared-timer'],
    ['= Q process Q = q!a', 'q!', 'unbound-name'],
    [': !a<Nat> on p = p!a<v>', 'p!', 'unbound-name'],
    ['= Missing', 'Missing', 'unbound-name'],
    ['= T type T = end', 'T', 'unbound-name'],
    ['= def X(v) = 0 in X(1, 2)', 'X(1', 'arity'],
    ['= def Y = (0 | Y) in Y', 'Y)', 'unguarded-recursion'],
    ['= delay(0) . Q process Q = P', 'Q p', 'unguarded-recursion'],
    ['= delay(z < 0) . 0', 'delay', 'delay'],
    ['= delay(y < 1 and z < 1) . 0', 'delay', 'delay'],
    ['= delay(-1) . 0', 'delay', 'delay'],
    ['= new p p . 0', 'new', 'duplicate-declaration'],
    [': ?a on p = p?{ a: 0, a: error }', 'a: e', 'duplicate-label'],
    ['= set(x) . ]', ']', 'syntax'],
  ]) {
    const source = `process P ${text}`;
    const { code: exit, stderr } = await toast('verify -', source);
    const column = Number(/^<stdin>:1:(\d+): error: /.exec(stderr)?.[1]);
    assert.is(exit, 2, text);
    assert.match(stderr, `[${code}]`, stderr);
    assert.ok(source.startsWith(place, column - 1), stderr);
  }
  for (const long of ['delay(1) . '.repeat(5000), '0 | '.repeat(5000)]) {
    assert.match((await toast('verify -', `process P = ${long}0`)).stderr, '[limit]');
  }
  assert.is((await toast('verify -', `process P = ${'delay(1) . '.repeat(1100)}0`)).code, 0);
});

test('a process that is only a part is judged within its user', async () => {
  const text = 'process A = p!a  process B = new p q . (A | q?a)';
  assert.equal(
    (await toastJson('verify -', text)).results.map(({ name }) => name),
    ['B'],
  );
  assert.match((await toast('verify - --name A', text)).stderr, 'unbound endpoint "p"');
  assert.match(
    (await toast('verify - --without urgency', text)).stderr,
    'processes are searched with no premise dropped',
  );
});

test('each example prints as text that parses to the same tree', () => {
  const bare = (text) =>
    JSON.stringify(parseFile(text), (key, v) =>
      key === 'at' ? undefined : typeof v === 'bigint' ? `${v}` : v,
    );
  for (const file of readdirSync('spec/examples').filter((name) => name.startsWith('process-'))) {
    const text = readFileSync(`spec/examples/${file}`, 'utf8');
    assert.is(bare(printFile(parseFile(text))), bare(text));
  }
});

test.run();
