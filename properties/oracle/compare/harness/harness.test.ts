import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { junitOf } from '../../../../oracle/service/commands/compare-junit.js';
import { folder, saved, toast } from '../../../support/cli.js';
import { testWith } from '../../../support/tools.js';

const SERVE = [process.execPath, 'dist/toast.cjs', 'serve'];
const [first, second, third] = JSON.parse(
  readFileSync('spec/vectors/satisfaction.json', 'utf8'),
).vectors;
const three = saved('three.json', JSON.stringify({ format: 1, vectors: [first, second, third] }));

/** A peer that greets, and then runs this code for each request. */
const mock = (code, levels = ['satisfaction']) => [
  process.execPath,
  '-e',
  `const say = (json) => console.log(JSON.stringify(json));
   require('readline').createInterface({ input: process.stdin }).on('line', (line) => {
     const { protocol, id, input, ...rest } = JSON.parse(line);
     if (protocol) say({ protocol: 1, name: 'mock <&>', levels: ${JSON.stringify(levels)} });
     else { ${code} }
   });`,
];
const TRUE = 'say({ id, result: { holds: true } })';
const compare = (flags, peer) => toast(['compare', ...flags.split(' '), '--', ...peer]);
const report = async (flags, peer) => {
  const { code, stdout } = await compare(`${flags} --json`, peer);
  return { code, ...JSON.parse(stdout) };
};
const isAlive = (pid) =>
  existsSync(`/proc/${pid}`) && !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));

test('[long] our own server passes every vector, and fresh cases at each level', async () => {
  const { code, stdout } = await compare('--fuzz 10 --seed 1', SERVE);
  assert.match(stdout, /processes +Timeout[^]*seed 1: \d{4} passed, 0 failed\n$/);
  assert.is(code, 0);
});

testWith('python3', '[long] the Python implementation passes its levels', async () => {
  const { code, stdout, stderr } = await compare('--fuzz 30 --seed 1', [
    'python3',
    'oracle/python/toast_peer.py',
  ]);
  assert.match(stdout + stderr, /systems +wait[^]*: \d{3,} passed, 0 failed\n$/);
  assert.is(code, 0);
});

test('a request holds no answer', async () => {
  const { cases } = await report(
    `--vectors ${three}`,
    mock('say({ id, skipped: Object.keys(rest).join() })'),
  );
  assert.equal(
    cases.map(({ detail }) => detail),
    ['level', 'level', 'level'],
  );
});

test('the command reaches the peer word for word, with no shell between', async () => {
  const words = ['$HOME', '*', 'two words', '`pwd`', '; true', '"', '', '--json'];
  const { cases } = await report(`--vectors ${three}`, [
    ...mock('say({ id, skipped: JSON.stringify(process.argv.slice(1)) })'),
    ...words,
  ]);
  assert.equal(JSON.parse(cases[0].detail), words);
});

test('[long] a peer that misbehaves fails that case, and is started again', async () => {
  for (const [fault, detail] of [
    ['console.error("boom"); process.exit(7)', /exited with 7; its last errors: boom/],
    ['', /no reply in 1 s .*flush/],
    ['console.log("hello")', /printed "hello", which is not JSON/],
    ['say({ id: 99, result: {} })', /with the id 99/],
    ['say({ id })', /just one of/],
    ['setInterval(() => process.stdout.write("x".repeat(1e6)))', /over 4 MB/],
    [
      'console.log(`{"id":1,"result":${"[".repeat(1e4)}${"]".repeat(1e4)}}`)',
      /limit of 750 levels/,
    ],
    ['say({ id, result: null, error: "no idea" })', /error: no idea/],
    ['say({ id, result: { holds: 1 } })', /not an answer: at holds/],
  ]) {
    const peer = mock(`if (id === 1) { ${fault} } else say({ id, result: { holds: false } })`);
    const { code, cases, rules } = await report(`--vectors ${three} --timeout 1`, peer);
    assert.equal([code, cases.length, rules[0].passed], [1, 1, 2], fault);
    assert.match(cases[0].detail, detail);
  }
  const { cases, notRun } = await report(
    `--vectors ${three} --restarts 1`,
    mock('process.exit(1)'),
  );
  assert.equal([cases.length, notRun], [2, 1]);
});

test('a run in which nothing is tested is no pass', async () => {
  const xml = join(folder, 'empty.xml');
  for (const peer of [mock('say({ id, skipped: "later" })'), mock('', [])]) {
    const { code, stdout } = await compare(`--vectors ${three} --junit ${xml}`, peer);
    assert.equal([code, stdout.endsWith('nothing was tested\n')], [3, true]);
    assert.match(readFileSync(xml, 'utf8'), '<error message="nothing was tested"/>');
  }
  assert.match(
    (await compare('--level past', mock(TRUE))).stderr,
    'does not declare the level past',
  );
  assert.match(
    (await compare(`--vectors ${three} --junit ${three}`, SERVE)).stderr,
    'would overwrite',
  );
  const marker = join(folder, 'ran');
  const { code, stderr } = await compare('--timeout 1', [`touch ${marker}`]);
  assert.equal([code, existsSync(marker)], [2, false]);
  assert.match(stderr, 'there is no such program');
  for (const command of ['', `${three}/x`]) {
    assert.match((await compare('--timeout 1', [command])).stderr, /^error: .* cannot be started/);
  }
  assert.match(
    (await compare('--timeout 1', mock('', ['guards']))).stderr,
    /did not greet.*levels\[0\]/,
  );
});

test('a known failure is let off, until it passes', async () => {
  const xml = join(folder, 'report.xml');
  const known = saved('known.txt', `${second.id} # open bound\n${third.id}\n`);
  assert.is((await compare(`--vectors ${three} --junit ${xml}`, mock(TRUE))).code, 1);
  assert.match(readFileSync(xml, 'utf8'), /name="mock &#60;&#38;&#62;"[^]*tests="3" failures="2"/);
  assert.is((await compare(`--vectors ${three} --known-failures ${known}`, mock(TRUE))).code, 0);
  const { code, stdout } = await compare(`--vectors ${three} --known-failures ${known}`, SERVE);
  assert.is(code, 1);
  assert.match(stdout, 'it now passes');
});

test('a command that is given wrongly gets the way to give it', async () => {
  for (const args of [
    'python3 -u peer.py',
    'node --no-warnings peer.js',
    '--fuzz python3 peer.py',
  ]) {
    const { code, stderr } = await toast(`compare ${args}`);
    assert.is(code, 2);
    assert.match(stderr, 'Put -- between');
  }
  assert.not.match((await toast('check - -u')).stderr, 'Put --');
  assert.match((await compare('--timeout 1', ['python3 peer.py'])).stderr, 'its words one by one');
  assert.match((await compare('--timeout 1', [saved('peer.py', '')])).stderr, 'its interpreter');
});

test('a failure shows the input that was sent', async () => {
  const { stdout } = await compare(
    `--vectors ${three}`,
    mock('say({ id, error: JSON.stringify(input) })'),
  );
  const received = stdout.match(/(?<=with an error: ).*/g);
  assert.is(received.length, 3);
  assert.equal(stdout.match(/(?<=^ +input: ).*/gm), received);
});

test("each JUnit suite has the counts that Jenkins's schema requires", () => {
  const verdicts = ['passed', 'failed', 'not-run'].map((status) => ({ vector: first, status }));
  assert.equal(junitOf('peer', verdicts).match(/(?<=<testsuite name="[^"]+" )[^>]*/g), [
    'tests="3" failures="1" errors="0" skipped="1"',
    'tests="1" failures="0" errors="1"',
  ]);
});

test("the manual's path to the Python peer is the one in the installed package", () => {
  const { name, files } = JSON.parse(readFileSync('package.json', 'utf8'));
  const manual = readFileSync('spec/reference/compare.md', 'utf8');
  const [, path] = manual.match(new RegExp(`-- python3 node_modules/${name}/(\\S+)`));
  assert.ok(existsSync(path) && files.some((shipped) => path.startsWith(`${shipped}/`)));
});

test('fuzzing shrinks a disagreement, and saves it as a vector that replays', async () => {
  const path = join(folder, 'found.json');
  const none = saved('none.json', '{"format":1,"vectors":[]}');
  assert.is(
    (await compare(`--vectors ${none} --fuzz --seed 1 --save ${path}`, mock(TRUE))).code,
    1,
  );
  const [{ input, expected }, ...more] = JSON.parse(readFileSync(path, 'utf8')).vectors;
  assert.equal([input.valuation, expected, more], [{ x: '0', y: '0' }, { holds: false }, []]);
  assert.ok(input.guard.text.length < 12);
  assert.is((await compare(`--vectors ${path}`, mock(TRUE))).code, 1);
  assert.is((await compare(`--vectors ${path}`, SERVE)).code, 0);
  assert.match(
    (await compare(`--fuzz --save ${saved('mine.json', '[]')}`, SERVE)).stderr,
    'not a file of vectors',
  );
});

for (const signal of ['SIGINT', 'SIGQUIT']) {
  test(`no child outlives the command, nor a child of that, even after ${signal}`, async () => {
    const path = join(folder, `pids after ${signal}`);
    const peer = mock(`
    const { pid } = require('child_process').spawn(process.execPath, ['-e', 'setInterval(() => {}, 99)']);
    require('fs').writeFileSync(${JSON.stringify(path)}, process.pid + ' ' + pid);
    process.on('SIGTERM', () => {});`);
    const child = spawn(process.execPath, ['dist/toast.cjs', 'compare', '--', ...peer], {
      stdio: 'ignore',
    });
    const ended = once(child, 'exit');
    while (!(existsSync(path) && readFileSync(path, 'utf8')) && child.exitCode === null)
      await setTimeout(10);
    child.kill(signal);
    assert.equal(await ended, [3, null]);
    await setTimeout(100);
    assert.equal(readFileSync(path, 'utf8').split(' ').map(isAlive), [false, false]);
  });
}

test('the server answers a bad request with an error, and goes on', async () => {
  const ask = (id, level, input) => JSON.stringify({ id, level, input });
  const deep = `{"id":4,"level":"duality","input":{"type":{"tree":${'{"kind":"dual","operand":'.repeat(9000)}0${'}'.repeat(9003)}`;
  const lines = [
    'rubbish',
    ask(1, 'past', { guard: { text: 'x <' }, valuation: {} }),
    ask(2, 'past', { guard: { text: 'x < 1' }, valuation: {} }),
    ask(3, 'progress', {
      // It fails only once a thousand messages wait, which is far past the queue bound.
      left: { text: 'rec t . { !a(x = 0) . t, !b(x = 0) }' },
      right: { text: 'rec t . { ?a(y >= 1, {y}) . t, ?b(z < 1000) }' },
    }),
    deep,
    ask(5, 'formation', { type: { text: '!a(x < 1)' }, valuation: { X: '5' } }),
    ask(6, 'duality', { type: { text: `${'!a . '.repeat(600)}end` } }),
    ask(7, 'duality', { type: { text: '!a' } }),
  ];
  const replies = (await toast('serve', lines.join('\n'))).stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  assert.equal(
    replies.map((reply) => Object.keys(reply)[1]),
    ['error', 'error', 'error', 'skipped', 'error', 'error', 'skipped', 'result'],
  );
  assert.match(replies[1].error, 'at guard, expected a number');
  assert.is(replies[7].result.type.text, '?a');
});

test.run();
