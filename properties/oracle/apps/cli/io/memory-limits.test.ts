// Short of memory, and long searches. The limits are those of a real process, so this runs the bin.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { verify } from '../../../../../oracle/service/index.js';
import { folder, saved, toast, toastJson } from '../../../../support/cli.js';

// Only the count of its laps shows that it is safe.
const ping = (end) => `rec t.{!ping(x=1 and y<${end},{x}).t, !bye(x=1 and y=${end})}`;
const counter = (end) =>
  `process P = set(y). def L = set(x). delay(1). if y < ${end} then L else 0 in L`;
const ring = (n) =>
  Array.from(
    { length: n },
    (_, i) =>
      `type T${i} = !a(x${i} < ${i + 5} and x${(i + 1) % n} < 900, {x${i}}).T${(i + 1) % n}`,
  ).join('\n');
// Large enough for threads to start.
const CENSUS = 'census --options 2 --clocks 1 --max-constant 1 --json';
const whole = await toast(`${CENSUS} --checkpoint ${folder}/whole.json --jobs 1`);

function node(args, { input = '', options = '', ulimit = '' } = {}) {
  const env = { ...process.env, NODE_OPTIONS: options };
  const command = [process.execPath, ...args.split(' ')];
  const [program, ...rest] = ulimit
    ? ['sh', '-c', `ulimit -v ${ulimit} && exec "$@"`, 'sh', ...command]
    : command;
  return spawnSync(program, rest, { input, env, encoding: 'utf8' });
}

for (const [search, input, flags] of [
  ['zones', ping(86400), ''],
  [
    'regions',
    `!a(1 < x < 1e9, {${Array.from({ length: 60 }, (_, i) => `y${i}`)}})`,
    ' --engine regions',
  ],
  ['a process', counter(86400), ''],
  ['256 clocks', ring(256), ''],
]) {
  test(`[long] in a heap of 20 MB, the search ends as unknown: ${search}`, () => {
    const options = '--max-old-space-size=20';
    const { status, stdout } = node(`dist/toast.cjs verify - --json${flags}`, { input, options });
    assert.is(status, 3);
    assert.equal(
      JSON.parse(stdout).results[0].limits.map(({ limit }) => limit),
      ['memory'],
    );
  });
}

test('a file that fills a small heap before any search gets a message, and exit code 3', () => {
  const input = `${Array.from({ length: 9000 }, (_, i) => `type T${i} = !a(x < 5, {x}).?b.T${i + 1}`).join('\n')} type T9000 = end`;
  const { status, stderr } = node('--max-old-space-size=12 dist/toast.cjs verify -', { input });
  assert.match(stderr, /unknown: Node stopped .* too little memory .*\n$/);
  assert.is(status, 3);
});

test('garbage does not count as a shortage, though the same objects do while they are kept', () => {
  const input = `
    import { verify } from 'toast-types/service';
    const progress = () => verify('${ping(300)}').results[0].progress;
    let kept = Array.from({ length: 48 }, () => new Array(2 ** 17).fill(0.5));
    const before = progress();
    kept = null;
    console.log(before, progress());`;
  const { stdout } = node('--max-old-space-size=64 --input-type=module', { input });
  assert.is(stdout, 'unknown holds\n');
});

test('whenever memory runs out, a verdict is the right one or unknown with that limit', () => {
  const stopsTime = `process P = set(y). def S = S in def L = delay(1). if y < 300 then L else S in L`;
  for (const [text, claim, right] of [
    [ping(600), 'progress', 'holds'],
    [counter(300), 'noTimeStop', 'holds'],
    [stopsTime.replace('def S = S', 'def S = set(z). S'), 'noTimeStop', 'fails'],
  ]) {
    let asked = 0;
    assert.is(verify(text, { isMemoryShort: () => ++asked < 0 }).results[0][claim], right);
    for (const share of [0, 0.25, 0.5, 0.75]) {
      let left = Math.floor(share * asked);
      const [result] = verify(text, { isMemoryShort: () => left-- <= 0 }).results;
      const isCut = result.limits.some(({ limit }) => limit === 'memory');
      assert.ok(result[claim] === right || (isCut && result[claim] === 'unknown'));
      assert.ok(isCut || share > 0);
    }
  }
});

test('[long] a census whose thread runs out of memory saves itself, and resumes', async () => {
  const hog = saved(
    'hog.cjs',
    `const { isMainThread, MessagePort } = require('node:worker_threads');
    const post = MessagePort.prototype.postMessage;
    let sent = 0;
    if (!isMainThread) MessagePort.prototype.postMessage = function (...args) {
      for (const kept = []; sent > 3; ) kept.push(new Array(1000).fill(0));
      sent++;
      return post.apply(this, args);
    };`,
  );
  const command = `${CENSUS} --checkpoint ${folder}/hog.json --jobs`;
  const options = `--max-old-space-size=48 --require ${hog}`;
  const { status, stderr } = node(`dist/toast.cjs ${command} 2`, { options });
  assert.match(stderr, /^saved in .*\nunknown: a thread ran out of memory/);
  assert.is(status, 3);
  assert.ok(JSON.parse(readFileSync(`${folder}/hog.json`, 'utf8')).blocksDone > 0);
  assert.is((await toast(`${command} 1`)).stdout, whole.stdout);
});

const canLimit = process.platform === 'linux' && node('-e 0', { ulimit: '1000000' }).status === 0;
if (!canLimit) console.log('# skipped, for want of ulimit -v: the commands under it');
const limited = canLimit ? test : () => undefined;

limited('[long] under ulimit -v, the commands give the same answers', async () => {
  for (const command of [
    `${CENSUS} --jobs 2`,
    'export spec/examples/timeout.toast --to svg',
    'verify spec/examples/race.toast',
    'check spec/examples/race.toast',
  ]) {
    const { status, stdout } = node(`dist/toast.cjs ${command}`, { ulimit: '1000000' });
    const free = command.startsWith(CENSUS) ? whole : await toast(command);
    assert.equal([status, stdout], [free.code, free.stdout]);
  }
});

test('without WebAssembly, --to svg says what it lacks', () => {
  const command = '--no-expose-wasm dist/toast.cjs export - --to svg';
  const { status, stderr } = node(command, { input: '!a' });
  assert.match(stderr, 'unknown: --to svg needs WebAssembly');
  assert.is(status, 3);
});

test('a long search shows its progress on a terminal only, and clears it', async () => {
  for (const [input, flags] of [
    [ping(86400), ''],
    [ping(86400), ' --engine regions'],
    [counter(86400), ''],
  ]) {
    const command = `verify - --max-states 2100${flags}`;
    const { stderr } = await toast(command, input, { isTTY: true });
    assert.match(
      stderr.replaceAll('\x1b', '^'),
      /^(\rsearching: \d+ states?, \d+ s\^\[K)+\r\^\[K$/,
    );
  }
  assert.is((await toast('verify - --max-states 2100', ping(86400))).stderr, '');
});

test('the service reports progress', () => {
  const seen = [];
  verify(ping(600), { warnings: false, onProgress: ({ states }) => seen.push(states) });
  assert.ok(seen.includes(255) && seen.includes(511));
});

test('--no-warnings leaves out the warnings, and nothing else', async () => {
  const text = '{ !a(x < 1), !never(false) }';
  const [full] = (await toastJson('verify -', text)).results;
  assert.is(full.warnings[0].warning, 'dead-option');
  const [bare] = (await toastJson('verify - --no-warnings', text)).results;
  assert.equal(bare, { ...full, warnings: [] });
  assert.equal(verify(text, { warnings: false }).results[0].warnings, []);
});

test.run();
