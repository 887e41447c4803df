import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folder, saved, toast, toastJson } from '../../../support/cli.js';

const SMTP = 'spec/examples/smtp.toast';
const trace = (...steps) => JSON.stringify({ format: 1, name: 'T', steps });
const delay = (text) => ({ kind: 'delay', delay: text });
const SEND = { kind: 'send', side: 'left', label: 'a' };
const RECEIVE = { kind: 'receive', side: 'right', label: 'a' };

test('a seed fixes the run, and a run with no seed names its own', async () => {
  const run = async (flags) =>
    (await toast(`run spec/examples/ping-pong.toast --steps 20${flags}`)).stdout;
  const unseeded = await run('');
  assert.is(await run(` --seed ${/seed (\d+)/.exec(unseeded)[1]}`), unseeded);
  const steps = async (seed) => (await run(` --seed ${seed}`)).replace(/.*/, '');
  assert.is.not(await steps(1), await steps(2));
});

test('the text of a run names the sides and keeps decimals, and its JSON does neither', async () => {
  const text = 'type C = !a(x = 0.5)\ntype S = ?b(x < 2.5)\nsystem Both = C | S\n';
  const file = saved('named.toast', text);
  const { stdout } = await toast(`run ${file} --seed 1 --chart ${folder}/named.svg`);
  assert.match(stdout, 'C sends a, t = 0.5');
  assert.match(stdout, /^stuck: .*\bS\b/m);
  assert.not.match(stdout, /left|right|1\/2/);
  assert.not.match(readFileSync(`${folder}/named.svg`, 'utf8'), /left sends|1\/2/);
  const { steps, reason } = await toastJson(`run ${file} --seed 1`);
  assert.equal(steps.at(-1), SEND);
  assert.match(reason, 'the right side');

  for (const side of ['C', 'left']) {
    const { stdout, stderr } = await toast(`run ${file} -i`, `wait 1\nwait .5\n${side} sends a\n`);
    assert.match(stderr, 'C !a is enabled after D in {0.5}');
    assert.match(stderr, 'refused: [wait] C,');
    assert.match(stdout, '2.   C sends a');
  }
});

test('a decimal in a comment or a label does not make a run use decimals', async () => {
  assert.match((await toast('run - --seed 1', '!2.05(x = 2/4) # 4.8')).stdout, 'x = 1/2');
});

test('a run is finished, stuck or stopped', async () => {
  for (const [text, outcome, exit] of [
    ['!a', 'finished', 0],
    ['!a | ?b', 'stuck', 1],
    ['rec t . !a . t', 'stopped', 0],
  ]) {
    const result = await toastJson('run - --seed 1 --steps 10', text);
    assert.equal([result.outcome, result.code], [outcome, exit]);
    if (outcome === 'stopped') assert.is(result.steps.length, 10);
  }
});

test('a saved run replays step for step', async () => {
  const path = `${folder}/run.json`;
  const first = await toast(['run', SMTP, '--seed', '8', '--save', path]);
  const again = await toast(['run', SMTP, '--replay', path]);
  assert.ok(JSON.parse(readFileSync(path, 'utf8')).steps.length > 0);
  assert.is(again.stdout.replace(/.*/, ''), first.stdout.replace(/.*/, ''));
});

test('a trace of format 1 opens, and its delays add up exactly', async () => {
  const file = saved('thirds.toast', 'type T = !a(x = 1.3)');
  const steps = trace(...['1/3', '1/3', '1/3', '0.1', '0.2'].map(delay), SEND, RECEIVE);
  const { code, stdout } = await toast(['run', file, '--replay', '-'], steps);
  assert.is(code, 0);
  assert.match(stdout, /left sends a, t = 1\.3 +\[com-l\] \[snd\] \[que\] \[act\][^]*finished/);
});

test("verify's counterexamples replay", async () => {
  const file = saved(
    'faults.toast',
    'type Fine = !a  type Stuck = !a . !b(x < 1)  type Clash = {!a.?b, ?b.!a}',
  );
  const report = (await toast(['verify', file, '--json'])).stdout;
  const replay = (...flags) => toast(['run', file, '--replay', '-', ...flags], report);
  assert.match((await replay()).stdout, /^Stuck[^]*\nstuck: /);
  const clash = await replay('--name', 'Clash');
  assert.is(clash.code, 1);
  assert.match(clash.stdout, /incompatible: both queues/);
  assert.match((await replay('--name', 'Fine')).stderr, 'no trace of "Fine"');
});

test("a report's trace is replayed only on the type that it is about", async () => {
  const files = [
    saved('first.toast', 'type T = !a . !z(false)  type Fine = !a'),
    saved('second.toast', 'type T = !b . !z(false)'),
    saved('third.toast', 'type T = !a'),
  ];
  const replay = async (verified, ...args) =>
    toast(
      ['run', ...args, '--replay', '-'],
      (await toast(['verify', '--json', ...verified])).stdout,
    );
  assert.match((await replay(files, files[1])).stdout, /left sends b[^]*stuck/);
  assert.match((await replay(files, files[2])).stderr, /no trace of .*third/);
  assert.match((await replay([files[0]], files[0], '--name', 'Fine')).stderr, 'no trace of "Fine"');
  const moved = saved('moved.toast', '!b . !z(false)');
  assert.match((await replay([files[1]], moved)).stdout, 'stuck');
});

test('a run tells a variable from its dual', async () => {
  const { stdout } = await toast('run - --steps 0', 'rec t . !a . dual(t)');
  assert.match(stdout, '([], !a . dual(t), ∅) | ([], ?a . t, ∅)');
});

test('a bad trace is refused with its place and cause', async () => {
  const file = saved('deadline.toast', 'type T = !a(x < 1)');
  for (const [text, cause] of [
    [trace(delay('1')), /step 1 \(wait 1\) is refused: .*persistency/],
    [trace(SEND, delay('1/2')), /step 2 .* urgency/],
    [trace(delay('-1')), /cannot be negative/],
    [trace({ ...SEND, label: 'b' }), /no such option/],
    [trace(SEND, { ...RECEIVE, label: 'b' }), /queue does not start with that message/],
    [trace(delay(0.5)), /at steps\[0\]\.delay/],
    [trace(delay('1/0')), /at steps\[0\]\.delay, division by zero/],
    ['{"format": 2, "name": "T", "steps": []}', /format 1 only/],
    ['{\n  "format" 1', /^<stdin>:2:12: error: not JSON.*\n.*"format" 1\n.* \^\n$/],
    ['', /^<stdin>: error: not JSON/],
  ]) {
    const { code, stdout, stderr } = await toast(['run', file, '--replay', '-'], text);
    assert.equal([code, stdout], [2, '']);
    assert.match(stderr, cause);
  }
});

test('--save never overwrites the protocol, and names a place it cannot write', async () => {
  const file = saved('precious.toast', '!a');
  assert.is((await toast(['run', file, '--save', file])).code, 2);
  assert.is(readFileSync(file, 'utf8'), '!a');
  const report = saved('report.json', '{}');
  const twice = await toast(['run', file, '--replay', report, '--save', report]);
  assert.match(twice.stderr, '--save would overwrite');
  assert.match(
    (await toast(['run', file, '--save', `${folder}/absent/run.json`])).stderr,
    'cannot write',
  );
});

test('an interactive run offers the actions and the delays, and survives bad answers', async () => {
  const file = saved('window.toast', '!a(1 < x <= 2)');
  const answers = ['1', 'wait 3', 'wait soon', 'wait 3/2', '1', 'right receives a'];
  const { code, stdout, stderr } = await toast(['run', file, '-i', '--json'], answers.join('\n'));
  assert.is(code, 0);
  assert.equal(JSON.parse(stdout).steps, [delay('3/2'), SEND, RECEIVE]);
  for (const part of [
    'for D in [0, 2]',
    'left !a is enabled after D in (1, 2]',
    'not on the menu',
    'persistency',
    'not a number',
    '1: left sends a',
  ]) {
    assert.match(stderr, part);
  }
});

test('quit and the end of input both stop an interactive run', async () => {
  for (const answers of ['1\nquit\n1\n', '1\n']) {
    const { stdout } = await toast(
      ['run', saved('two.toast', '!a . !b'), '--interactive'],
      answers,
    );
    assert.match(stdout, 'stopped: the run could go on after 1 step\n');
  }
});

test('a run with steps undone is the run without them, even past its end', async () => {
  for (const [text, detour, direct] of [
    ['!a(x <= 2) . !b', 'undo,wait 1,1,u,u,wait 1/2,1', 'wait 1/2,1'],
    ['!a', '1,1,undo', '1'],
    // Both sides send, which loses compatibility and gets stuck.
    ['{ !a, ?b }', '1,right sends b,undo,right receives a', '1,right receives a'],
    ['{ !a, ?b }', '1,right sends b,undo,right sends b', '1,right sends b'],
    ['process P : !a(x < 1) on p = delay(1/2) . p!a', 'wait 1/4,undo,wait 1/2,1', 'wait 1/2,1'],
  ]) {
    const ran = (answers, ...flags) =>
      toast(['run', saved('undo.toast', text), '-i', ...flags], answers.replaceAll(',', '\n'));
    const undone = await ran(detour, '--json');
    const plain = await ran(direct, '--json');
    assert.equal([undone.code, undone.stdout], [plain.code, plain.stdout], detour);
    assert.not.match(undone.stderr, /not on the menu|refused/);
    const after = (await ran(detour)).stdout.split(/undone: step \d\n/).at(-1);
    assert.ok((await ran(direct)).stdout.endsWith(after), detour);
  }
  const { stderr } = await toast(['run', saved('undo.toast', '!a'), '-i'], 'undo\n1\n1\n');
  assert.match(stderr, /no step to undo[^]*the run is over: finished\n +undo: take back step 2/);
});

test.run();
