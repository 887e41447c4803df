// The benchmarks' own machinery. Nothing here depends on how long anything takes.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { commandLine } from '../../benchmarks/arguments.js';
import { render } from '../../benchmarks/report.js';
import { inMilliseconds, withoutUnits } from '../../benchmarks/workloads.js';
import { workloadOf } from '../../benchmarks/zones/cases.js';
import { baseline, library } from '../../benchmarks/zones/contenders.js';
import { contest } from '../../benchmarks/zones/contest.js';
import { diceFor } from '../../benchmarks/zones/dice.js';
import {
  NO_BOUND,
  OPERATIONS,
  readWorkload,
  writeWorkload,
} from '../../benchmarks/zones/format.js';
import { judgeFor } from '../../benchmarks/zones/judge.js';
import { POOLS } from '../../benchmarks/zones/pools.js';
import { estimate, ratioOf } from '../../benchmarks/zones/statistics.js';
import { DIMENSIONS } from '../../benchmarks/zones/suite.js';
import { zoneTargets } from '../../benchmarks/zones/targets.js';
import { SEED } from '../support/property.js';
import { testWith } from '../support/tools.js';

const folder = mkdtempSync(join(tmpdir(), 'toast-test-'));
test.after(() => rmSync(folder, { recursive: true }));

const PACE = { warmUpMilliseconds: 0, roundMilliseconds: 1, rounds: 2, timeoutSeconds: 60 };

function drawn(operation, { count = 30, seed = SEED, source = 'random' } = {}) {
  const dice = diceFor(seed, operation);
  return workloadOf(operation, POOLS[source](5, count, dice), count, dice);
}

function read(text) {
  const lines = text.split('\n');
  return readWorkload(async () => lines.shift() ?? '');
}

const failure = (promise) =>
  promise.then(
    () => 'no failure',
    ({ message }) => message,
  );

/** least ≤ x ≤ most */
const interval = (least, most) => [1, 1 - 2 * least, 2 * most + 1, 1];
const single = (operation, ...matrices) => ({
  operation,
  dimension: 2,
  cases: [{ matrices, numbers: [] }],
});

test('each workload follows from its seed, and reads back as it was written', async () => {
  for (const operation of OPERATIONS) {
    const text = writeWorkload(drawn(operation));
    assert.is(JSON.stringify(await read(text)), JSON.stringify(drawn(operation)));
    assert.is.not(writeWorkload(drawn(operation, { seed: SEED + 1 })), text);
  }
  assert.match(await failure(read('toast-zones 2 up 2 1 1 0\n1 1 3 1')), 'of version 1');
  assert.match(await failure(read('toast-zones 1 up 2 1 1 0\n1 1 3')), 'line 2 is not 4 whole');
});

test('[long] the workloads are not trivial', () => {
  const count = 200;
  for (const source of Object.keys(POOLS)) {
    const share = (operation, resultOf) => {
      const workload = drawn(operation, { count, source });
      const judge = judgeFor(workload);
      return workload.cases.filter((each, k) => !judge(k, resultOf(each))).length / count;
    };
    for (const operation of ['close', 'constrain', 'intersect']) {
      const empty = share(operation, () => [0]);
      assert.ok(empty > 0.02 && empty < 0.25, `${source} ${operation}: ${empty} are empty`);
      assert.is(
        share(operation, ({ matrices }) => [1, ...matrices[0]]),
        0,
      );
    }
    const included = share('subset', () => [1]);
    assert.ok(included > 0.35 && included < 0.7, `${source}: ${included} are included`);
  }
});

test('the examples give zones of each dimension', () => {
  for (const dimension of DIMENSIONS) assert.ok(POOLS.recorded(dimension).length >= 20);
});

test('pieces are judged as a set, and a witness as any point', () => {
  const pieces = (...matrices) => [matrices.length, ...matrices.flat()];
  const below2 = interval(0, 2).with(2, 4);
  const above3 = interval(3, 5).with(1, -6);
  const subtract = judgeFor(single('subtract', interval(0, 5), interval(2, 3)));
  assert.is(subtract(0, pieces(below2, above3)), null);
  assert.is(subtract(0, pieces(above3, interval(0, 1), below2.with(1, -2))), null);
  assert.match(subtract(0, pieces(below2, interval(4, 5))), 'miss a part');
  assert.match(subtract(0, pieces(below2, interval(3, 5))), 'reaches outside');
  assert.match(subtract(0, pieces(below2, above3, interval(1, 0))), 'empty or not closed');
  assert.match(subtract(0, [2, ...below2]), 'does not hold 2 matrices');

  const union = judgeFor(single('union', below2, interval(2, 3)));
  assert.is(union(0, pieces(interval(0, 3))), null);
  assert.match(union(0, pieces(interval(0, 4))), 'reaches outside');
  assert.match(union(0, pieces(below2)), 'miss a part');

  const witness = judgeFor(single('witness', above3));
  assert.is(witness(0, [1, 7, 2]), null);
  assert.is(witness(0, [1, 5, 1]), null);
  assert.match(witness(0, [1, 3, 1]), 'outside the zone');
  assert.match(witness(0, [1, 4, 0]), 'a fraction for each clock');
});

const namesIn = async (operation, commands) =>
  (await contest(drawn(operation), commands, PACE)).map(({ name }) => name);

test('[long] the built library agrees with the plain matrices', async () => {
  const commands = [await library(folder)];
  for (const operation of OPERATIONS) assert.equal(await namesIn(operation, commands), ['toast']);
  assert.is(baseline(folder, join(folder, 'no-compiler')), null);
});

testWith('a C compiler', 'so does the C baseline', async () => {
  const commands = [baseline(folder)];
  for (const operation of OPERATIONS) {
    const isOffered = !['union', 'witness'].includes(operation);
    assert.equal(await namesIn(operation, commands), isOffered ? ['C'] : []);
  }
});

test('[long] a peer that is wrong, crashes or hangs is named, with the cause', async () => {
  const workload = single('up', interval(1, 2));
  const right = ['ready 1 mock', `1 1 -1 ${NO_BOUND} 1`, '500 1', '700 1'];
  const node = (script, ...args) => [process.execPath, '-e', script, ...args];
  const saying = (...lines) =>
    node('console.log(process.argv[1]); process.stdin.resume()', lines.join('\n'));
  assert.equal(await contest(workload, [saying(...right), saying('skip 1 idle')], PACE), [
    { name: 'mock', samples: [500, 700] },
  ]);

  const FAULTS = [
    [[saying('ready 2 mock')], 'and not "ready 1 NAME"'],
    [[saying(right[0], '1 1 -1 5 1')], `case 1: number 4 of its line is 5, and not ${NO_BOUND}`],
    [[saying(right[0], `${right[1]} 0`)], 'has 6 numbers, and not 5'],
    [[saying(right[0], '1 1 -1 inf 1')], 'is not whole numbers'],
    [[saying(...right.with(2, '500 0'))], 'has the tally 0'],
    [[saying(...right.with(2, 'soon'))], 'and not "NANOSECONDS TALLY"'],
    [[saying(...right), saying(...right)], 'which another contender has'],
    [[node('console.error("oh" + "dear"); process.exit(7)')], /code 7, on the workload[^]*ohdear/],
    [[[join(folder, 'no-peer')]], 'could not start'],
  ];
  for (const [commands, message] of FAULTS) {
    assert.match(await failure(contest(workload, commands, PACE)), message);
  }
  const silent = contest(workload, [node('process.stdin.resume()')], {
    ...PACE,
    timeoutSeconds: 0.1,
  });
  assert.match(await failure(silent), 'no whole answer within 0.1 s');
});

test('a peer command is split at spaces, and nothing in it is expanded', () => {
  const options = (...args) =>
    commandLine(['zones'])
      .configureOutput({ writeErr: () => {} })
      .parse(args, { from: 'user' })
      .opts();
  assert.equal(options('--peer', `"my peer" --name='a b' $HOME *`, '--peer', 'other').peer, [
    ['my peer', '--name=a b', '$HOME', '*'],
    ['other'],
  ]);
  assert.throws(() => options('--peer', '"open'), /quote is left open/);
  assert.throws(() => options('--peer', ' '), /names no program/);
  assert.throws(() => options('--dimension', '9,10'), /"10" is none of/);
});

test('margins are 95% intervals, and drift that two contenders share leaves their ratio alone', () => {
  const { value, margin } = estimate([1, 2, 3, 4, 5, 6]);
  assert.equal([value, margin.toFixed(1)], [3.5, '2.0']);
  assert.equal(ratioOf([2, 8, 4], [1, 4, 2]), { value: 2, margin: 0 });
});

test('a target needs all of its ratios, and is met or missed', () => {
  const targets = zoneTargets((source, operation, dimension) => {
    if (source !== 'random' || dimension !== 9) return undefined;
    return operation === 'subtract' ? 2 ** 11 : 0.5;
  });
  const text = render('', [{ tables: [], notes: [], targets }]);
  assert.is(targets.length, 2);
  assert.match(text, /closure.* 0\.500 .* met /);
  assert.match(text, /geometric mean.* 1\.065 .* MISSED /);
});

test('the stored results are a page as the benchmarks print it', () => {
  const stored = readFileSync('benchmarks/results.md', 'utf8');
  const [heading] = stored.match(/^One run with seed .*/m);
  const targets = [{ name: 'any', value: 1, limit: 2 }];
  const [top, table] = render(heading, [{ tables: [], notes: [], targets }]).split(/^(?=## )/m);
  assert.ok(stored.startsWith(`${top}## `));
  assert.match(stored, `\n${table.split('\n')[0]}\n`);
});

test('SMTP in milliseconds has every timeout scaled, and one of them 299999', () => {
  const text = inMilliseconds(readFileSync('spec/examples/smtp.toast', 'utf8'));
  const constants = new Set(text.match(/(?<=[<>]=? ?)\d+/g));
  assert.is([...constants].sort().join(' '), '120000 180000 299999 300000 600000');
  assert.is(text.match(/299999/g).length, 3);
});

test('SMTP in minutes counts them, and has no unit', () => {
  const text = withoutUnits(readFileSync('spec/examples/smtp.toast', 'utf8'));
  assert.equal(new Set(text.match(/(?<=[<>]=? ?)\d\w*/g)), new Set(['2', '3', '5', '10']));
});

test.run();
