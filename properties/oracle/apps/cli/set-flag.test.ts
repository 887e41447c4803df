import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folder, saved, toast, toastJson } from '../../../support/cli.js';

const RETRY = `const FIRST = 2s
const TRIES = 3
type Send = !con(true, {x}) . Wait(0, FIRST)
type Wait(n, t) = {
  ?ack(x < t),
  !con(x >= t, {x}) . if n + 1 < TRIES then Wait(n + 1, 2 * t) else !fail
}
`;
const RACE = RETRY.replace('x < t', 'x <= t');
const retry = saved('retry.toast', RETRY);
const race = saved('race.toast', RACE);
const log = saved('log.jsonl', '{"time":0,"action":"!con"}\n{"time":3,"action":"?ack"}\n');
const read = (path) => readFileSync(path, 'utf8');

test('a failure points at the text, and names its instance', async () => {
  assert.match(
    (await toast(`check ${race}`)).stdout,
    /:6:3: mixed-choice: in Wait\(2, 8\), at x = 8/,
  );
  const { results } = await toastJson(['check', race, '--name', 'Wait(TRIES, 1min)']);
  assert.is(results[0].name, 'Wait(3, 60)');
  assert.equal(
    results[0].failures[0].instances[0].options.map(({ instance }) => instance),
    ['Wait(3, 60)', 'Wait(3, 60)'],
  );
});

test('--set does what editing the constant does, and the result says so', async () => {
  const edited = RACE.replace('2s', '150ms').replace('= 3', '= 2');
  const set = '--set FIRST=150ms --set TRIES=1+1';
  for (const command of ['check', 'verify', 'repair', 'run --seed 1']) {
    const { stdout } = await toast(`${command} - --json ${set}`, RACE);
    const settings = [];
    const rest = JSON.parse(stdout, (key, value) =>
      key === 'set' ? void settings.push(value) : value,
    );
    assert.equal(rest, JSON.parse((await toast(`${command} - --json`, edited)).stdout));
    assert.equal(settings[0], { FIRST: '0.15', TRIES: '2' });
    assert.match(
      (await toast(`${command} - ${set}`, RACE)).stdout,
      '(with FIRST = 0.15, TRIES = 2)',
    );
  }
  for (const to of ['json', 'dot', 'tchecker'])
    assert.equal(
      await toast(`export - --to ${to} ${set}`, RACE),
      await toast(`export - --to ${to}`, edited),
    );
  assert.is((await toast(`monitor ${retry} ${log}`)).code, 1);
  assert.is((await toast(`monitor ${retry} ${log} --set FIRST=1min`)).code, 0);
  assert.is((await toast(`fmt - ${set}`, RETRY)).stdout, RETRY);
});

test('every command refuses a --set that it cannot follow', async () => {
  const commands = ['check', 'verify', 'repair', 'run', 'fmt', 'export --to json'];
  for (const command of [...commands.map((one) => `${one} ${retry}`), `monitor ${retry} ${log}`]) {
    for (const [set, expected] of [
      ['FRIST=1', /the constants are: FIRST, TRIES; did you mean "FIRST"/],
      ['FIRST', /must be like TIMEOUT=150ms/],
      ['FIRST=1 --set FIRST=2', /FIRST is given twice/],
      ['FIRST=2sec', /--set FIRST=2sec: .*the units are/],
      ['FIRST=soon', /--set FIRST: unbound name "soon"/],
      ['FIRST=1/0', /--set FIRST: division by zero/],
      ['FIRST=2*FIRST', /--set FIRST: a cycle of constants/],
    ]) {
      const { code, stdout, stderr } = await toast(`${command} --set ${set}`);
      assert.match(stderr, expected, `${command} --set ${set}: ${stderr}`);
      assert.equal([code, stdout], [2, '']);
    }
  }
});

test('a trace replays with the constants and the instance that it was made with', async () => {
  const choices = '--set TRIES=9 --name Wait(7,150ms)';
  const trace = join(folder, 'trace.json');
  const first = await toastJson(`run ${retry} --seed 1 --save ${trace} ${choices}`);
  const again = await toastJson(`run ${retry} --replay ${trace}`);
  assert.equal(
    [again.name, again.set, again.steps],
    ['Wait(7, 0.15)', { TRIES: '9' }, first.steps],
  );
  const other = await toast(`run ${retry} --replay ${trace} --set TRIES=10`);
  assert.match(other.stderr, 'made (with TRIES = 9), but is replayed (with TRIES = 10)');

  const report = await toast(`verify ${race} --json --set FIRST=1/3`);
  const replayed = await toastJson(`run ${race} --replay ${saved('report.json', report.stdout)}`);
  assert.equal([replayed.code, replayed.set], [1, { FIRST: '1/3' }]);
});

test('a certificate holds the numbers that were set', async () => {
  const path = join(folder, 'certificate.json');
  await toast(`verify ${retry} --set FIRST=7 --name Wait(1,FIRST) --certificate ${path}`);
  const { code, stdout } = await toast(`certify ${path}`);
  assert.is(code, 0);
  assert.match(stdout, /certificate valid[^]*x < 7[^]*x < 14/);
});

test('an export as JSON reads back with its instances', async () => {
  const json = (await toast(`export ${race} --to json --set FIRST=-1/3`)).stdout;
  assert.match(
    (await toast('check - --name Wait(1,-2/3)', json)).stdout,
    'Wait(1, -2/3): well-formed',
  );
});

test('repair --write keeps the names, with one guard for all instances', async () => {
  const bounded = (guard) =>
    `const T = 5s type A = W(1) type W(n) = !a(${guard}) . !b(x <= n * n, {x}) . if n < 3 then W(n + 1) else end`;
  for (const [before, after] of [
    [RACE, RACE.replace('x >= t', 'x > t')],
    [bounded('x <= 2 * T'), bounded('x <= n * n')],
    [bounded('x <= T'), bounded('x <= T and x <= n * n')],
  ]) {
    assert.is((await toast('repair - --write', before)).stdout, after);
    assert.is((await toast('check -', after)).code, 0);
  }
});

test('repair --write writes nothing if no guard serves every instance', async () => {
  const text =
    'type A = { !a . W(1), !b . W(2) } type W(n) = !c . V(n) type V(m) = !d(x <= m * m * m)';
  const path = saved('stuck.toast', text);
  const [{ changes, unwritable }] = (await toastJson(`repair ${path}`)).results;
  assert.equal(
    changes.filter(({ action }) => action === '!c').map(({ instance, to }) => `${instance}: ${to}`),
    ['W(1): x <= 1', 'W(2): x <= 8'],
  );
  assert.match(unwritable, ':1:47');
  // The change to one instance must not reach the others either.
  for (const args of [path, `${race} --name Wait(2,8)`])
    assert.match((await toast(`repair ${args} --write`)).stderr, 'nothing is written');
  assert.equal([read(path), read(race)], [text, RACE]);
});

test('a repair that cannot be written still gives a right-hand side that reads back', async () => {
  const text =
    'type W(n) = { !a . V(n), !z . W(n) } type V(m) = !b(x <= m * m * m, {x}) . W(3 - m)';
  const [{ type, unwritable }] = (await toastJson('repair - --name W(1)', text)).results;
  assert.ok(unwritable);
  assert.is(type, '{ !a(x <= 1) . V(1), !z . W(1) }');
});

test('repair --write --set writes only what is also the repair with the own constants', async () => {
  const same = await toast('repair - --write --set FIRST=7', RACE);
  assert.is(same.stdout, RACE.replace('x >= t', 'x > t'));
  const text = 'const T = 2 const U = 9 type A = !a(x <= T) . !b(x <= U)';
  const path = saved('own.toast', text);
  const { code, stderr } = await toast(`repair ${path} --write --set U=1`);
  assert.match(stderr, 'with its own constants');
  assert.equal([code, read(path)], [2, text]);
});

test.run();
