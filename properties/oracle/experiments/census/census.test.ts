import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { reconcile } from '../../../../oracle/experiments/census/judge-type.js';
import { folder, saved, toast, toastJson } from '../../../support/cli.js';
import { testWith } from '../../../support/tools.js';

const BIN = resolve('dist/toast.cjs');
const SMALL = 'census --options 2 --clocks 2 --max-constant 0 --guards true,gt --jobs 1';
const LONGER = 'census --options 2 --clocks 2 --guards lt,ge'.split(' ');
const file = (name) => join(folder, name);
const read = (path) => readFileSync(path, 'utf8');
const whole = await toastJson(SMALL);

test('a scope with mixed choice, recursion and two clocks has no counterexample', async () => {
  const { code, types, complete, cells } = whole;
  assert.equal([code, complete, `${types}\n`], [0, true, (await toast(`${SMALL} --count`)).stdout]);
  const formed = cells.filter(({ wellFormed }) => wellFormed);
  assert.equal(
    formed.map((cell) => `${cell.progress} ${cell.compatibility}`),
    ['holds holds'],
  );
  assert.is(cells.at(-1).smallest.type, '{ !a, ?b }');
});

test('the engines agree on each type, and sharing a search changes no verdict', async () => {
  const scope = 'census --options 3 --clocks 0 --guards true --jobs 1 --list';
  const shared = await toast(scope);
  const both = await toast(`${scope} --engine both`);
  assert.equal([shared.code, both.code], [0, 0]);
  assert.ok(shared.stdout === both.stdout);
  assert.match(both.stderr, 'by zones and regions, which agree');
  assert.equal(JSON.parse(both.stdout.split('\n')[1]), {
    index: 1,
    size: 1,
    type: '!a',
    wellFormed: true,
    progress: 'holds',
    compatibility: 'holds',
  });
  const holds = { wellFormed: true, progress: 'holds', compatibility: 'holds' };
  assert.throws(() => reconcile(holds, { ...holds, progress: 'fails' }), /engines disagree/);
});

test('regions leave an endless sender unknown, which is exit 3', async () => {
  const { code, stdout } = await toast('census --options 1 --engine regions');
  assert.is(code, 3);
  assert.match(stdout, /Theorem 1: no counterexample found, but \d+ well-formed types are unknown/);
});

test('[long] without a premise, both engines find the smallest counterexample, or none', async () => {
  const scope = 'census --clocks 1 --max-constant 0 --guards true,eq --no-recursion --engine both';
  for (const [premise, code, line] of [
    ['feasibility', 1, 'refuted, at the smallest by !a . !b(x = 0)'],
    ['mixed-choice', 1, 'refuted, at the smallest by { !a, ?b }'],
    ['initial --guards false', 1, 'refuted, at the smallest by !a(false)'],
    ['urgency', 1, 'refuted, at the smallest by { !a, !b(x = 0) }'],
    ['persistency', 1, 'refuted, at the smallest by !a(x = 0)'],
    ['delegation --clocks 0 --guards false', 0, 'no counterexample in the scope'],
  ]) {
    const result = await toast(`${scope} --without ${premise}`);
    assert.is(result.code, code);
    assert.match(result.stdout, `Theorem 1: ${line}\n`);
  }
});

test('[long] with no scope given, each premise that is needed has a counterexample in it', async () => {
  for (const premise of ['feasibility', 'mixed-choice', 'initial', 'urgency', 'persistency']) {
    const { stdout } = await toast(`census --no-recursion --jobs 1 --without ${premise}`);
    assert.match(stdout, 'Theorem 1: refuted', premise);
  }
});

const shardFlags = (i, name) => [
  ...SMALL.split(' '),
  '--shard',
  `${i}/3`,
  '--checkpoint',
  file(`${name}${i}.json`),
];
const merged = (name) =>
  toastJson(['census', '--merge', ...[3, 1, 2].map((i) => file(`${name}${i}.json`))]);

test('shards merge into the whole', async () => {
  for (const i of [1, 2, 3]) await toast(shardFlags(i, 's'));
  assert.equal(await merged('s'), whole);
});

testWith('parallel', '[long] so do shards that run side by side', async () => {
  const command = [process.execPath, BIN, ...shardFlags('{}', 'p')];
  assert.is(spawnSync('parallel', ['--will-cite', '-q', ...command, ':::', 1, 2, 3]).status, 0);
  assert.equal(await merged('p'), whole);
});

test('a merge refuses missing, repeated, mismatched, unfinished and altered shards', async () => {
  const shard = async (name, flags, change = (census) => census) => {
    const census = await toastJson(`census --options 1 ${flags}`);
    return saved(name, JSON.stringify(change(census)));
  };
  const one = await shard('1', '--shard 1/2');
  const two = await shard('2', '--shard 2/2');
  assert.is((await toast(['census', '--merge', one, two])).code, 0);
  for (const [files, complaint] of [
    [[one], 'shard 2/2 is missing'],
    [[one, two, one], 'shard 1/2 is repeated'],
    [[one, await shard('3', '--shard 2/3')], 'one of 3 shards, not of 2'],
    [[one, await shard('4', '--shard 2/2 --without urgency')], 'without is ["urgency"], not []'],
    [[await shard('5', '--shard 1/2', (c) => ({ ...c, blocksDone: 0 })), two], 'is unfinished'],
    [
      [await shard('6', '--shard 1/2', (c) => ({ ...c, cells: [] })), two],
      'the shards hold 0 types',
    ],
    [[await shard('7', '--shard 1/2', (c) => ({ ...c, format: 2 })), two], 'reads format 1 only'],
  ]) {
    const { code, stderr } = await toast(['census', '--merge', ...files]);
    assert.is(code, 2);
    assert.match(stderr, complaint);
  }
});

test('[long] after Ctrl-C and after a kill, the same command loses nothing and counts nothing twice', async () => {
  const cwd = file('resume');
  mkdirSync(cwd);
  const args = [BIN, ...LONGER, '--list', 'list.jsonl', '--json'];
  const checkpoints = () =>
    readdirSync(cwd).filter((name) => /^toast-census-\w+\.json$/.test(name));
  const blocksDone = () =>
    checkpoints().map((name) => JSON.parse(read(join(cwd, name))).blocksDone)[0] ?? 0;
  const list = join(cwd, 'list.jsonl');
  const listed = () => (existsSync(list) ? read(list).length : 0);

  for (const signal of ['SIGINT', 'SIGKILL']) {
    const before = listed();
    const child = spawn(process.execPath, [...args, '--jobs', '1'], { cwd, stdio: 'ignore' });
    const ended = once(child, 'exit');
    while (listed() <= before && child.exitCode === null) await setTimeout(10);
    child.kill(signal);
    assert.equal(await ended, signal === 'SIGINT' ? [3, null] : [null, signal]);
    assert.ok(blocksDone() > 0);
  }
  appendFileSync(list, '{"index":');
  const last = spawnSync(process.execPath, [...args, '--jobs', '2'], { cwd, encoding: 'utf8' });
  assert.match(last.stderr, 'resuming from toast-census-');
  assert.equal([last.status, checkpoints()], [0, []]);

  const { types, cells } = JSON.parse(last.stdout);
  const lines = read(list)
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  assert.is(`${types}\n`, (await toast([...LONGER, '--count'])).stdout);
  assert.is(lines.length, types);
  assert.ok(lines.every(({ index }, i) => i === 0 || index > lines[i - 1].index));
  assert.is(lines.filter(({ wellFormed }) => wellFormed).length, cells[0].count);
});

test('a checkpoint of format 1 resumes', async () => {
  const scope = {
    options: 1,
    clocks: 1,
    maxConstant: 1,
    guards: ['true'],
    recursion: true,
    delegation: false,
  };
  const settings = { scope, engine: 'zones', without: [], queueBound: 2, maxStates: 200000 };
  const smallest = { type: 'end', size: 0, weight: 0, index: 0 };
  const cells = [
    { wellFormed: true, progress: 'holds', compatibility: 'holds', count: 9, smallest },
  ];
  const stored = { format: 1, settings, shard: { index: 1, count: 1 }, blocksDone: 1, cells };
  const path = saved('old.json', JSON.stringify(stored));
  const { code, stderr, stdout } = await toast(
    `census --options 1 --guards true --checkpoint ${path}`,
  );
  assert.equal(
    [code, /after 9 types/.test(stderr), /^9 types in the scope/m.test(stdout)],
    [0, true, true],
  );
});

test('bad usage is refused at once, and overwrites nothing', async () => {
  const other = saved('notes.json', '{"format": 1}');
  await toast(`census --options 0 --checkpoint ${file('zero.json')}`);
  for (const [flags, complaint] of [
    ['--options 7', 'from 0 to 6'],
    ['--options 6 --clocks 4 --max-constant 9', 'past the limit of 10^12 candidates'],
    ['--guards lt,less', '"less" is none of'],
    ['--shard 0/4', 'one of the shards 1 to n'],
    ['--list --json', 'give --list a file'],
    [`--checkpoint ${other}`, 'not a census'],
    [`--checkpoint ${file('zero.json')}`, 'holds another census: options is 0, not 2'],
    [`--merge ${other} --options 1`, 'cannot be used with'],
  ]) {
    const { code, stderr } = await toast(`census ${flags}`);
    assert.is(code, 2);
    assert.match(stderr, complaint);
  }
  assert.is(read(other), '{"format": 1}');
});

test('a terminal is shown the progress and the time left', async () => {
  const { stderr } = await toast('census --options 1', '', { isTTY: true });
  assert.match(stderr, /\d+ of \d+ types \(\d+%\), [\d,]+ a second, about \d+ s left/);
});

test.run();
