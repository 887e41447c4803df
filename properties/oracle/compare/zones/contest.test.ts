// The zone workloads, their judge and the contenders. Nothing depends on how long anything takes.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { baseline, library } from '../../../../oracle/apps/bench/contenders.js';
import { POOLS } from '../../../../oracle/apps/bench/pools.js';
import { workloadOf } from '../../../../oracle/compare/zones/cases.js';
import { contest } from '../../../../oracle/compare/zones/contest.js';
import { diceFor } from '../../../../oracle/compare/zones/dice.js';
import {
  DIMENSIONS,
  NO_BOUND,
  OPERATIONS,
  readWorkload,
  writeWorkload,
} from '../../../../oracle/compare/zones/format.js';
import { judgeFor } from '../../../../oracle/compare/zones/judge.js';
import {
  constrainAll,
  isSimulated,
  toConstraint,
  toDbm,
} from '../../../../oracle/compare/zones/reference.js';
import { closed } from '../../../../oracle/compare/zones/variations.js';
import { isSubset } from '../../../../src/zones/rational-matrices.js';
import { SEED } from '../../../support/property.js';
import { testWith } from '../../../support/tools.js';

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
    for (const operation of ['close', 'constrain', 'intersect', 'successor']) {
      const empty = share(operation, () => [0]);
      assert.ok(empty > 0.02 && empty < 0.25, `${source} ${operation}: ${empty} are empty`);
      assert.is(
        share(operation, ({ matrices }) => [1, ...matrices[0]]),
        0,
      );
    }
    const included = share('subset', () => [1]);
    assert.ok(included > 0.35 && included < 0.7, `${source}: ${included} are included`);
    const covered = share('cover', () => [1]);
    assert.ok(covered > 0.35 && covered < 0.85, `${source}: ${covered} are covered`);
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
  const commands = [library('toast'), library('toast-in-place')];
  for (const operation of OPERATIONS) {
    const givesOneZone = !['subset', 'subtract', 'union', 'witness', 'cover'].includes(operation);
    const names = givesOneZone ? ['toast', 'toast-in-place'] : ['toast'];
    assert.equal(await namesIn(operation, commands), names);
  }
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

test('a peer that does not greet a step of the search is excused, and a wrong one is not', async () => {
  const node = (script) => [process.execPath, '-e', script];
  const older = [node('process.exit(2)'), node('console.log("what?")')];
  const excused = [];
  const cover = drawn('cover', { count: 1 });
  assert.equal(await contest(cover, older, PACE, (command) => excused.push(command)), []);
  assert.equal(excused, older);
  const wrong = node('console.log("ready 1 mock\\n7")');
  assert.match(await failure(contest(cover, [wrong], PACE)), 'is wrong on case 1');
  assert.match(await failure(contest(cover, [[join(folder, 'no-peer')]], PACE)), 'could not start');
});

test('the covering test agrees with the definition of LU-simulation, on two clocks', () => {
  const dice = diceFor(SEED, 'simulation');
  const entry = (k) => {
    if (k % 4 === 0) return 1;
    if (k < 3) return dice.between(-4, 1);
    return dice.oneIn(2) ? NO_BOUND : dice.between(-2, 5);
  };
  const zone = () => closed(Array.from({ length: 9 }, (_, k) => entry(k))) ?? zone();
  // Constants are multiples of 3, so whole points meet every region.
  const tripled = (matrix) =>
    toDbm(matrix.map((bound) => (bound === NO_BOUND ? bound : 3 * (bound & ~1) + (bound & 1))));
  const values = [...Array(22).keys()];
  const points = values.flatMap((x) => values.map((y) => [x, y]));
  /** Whether the zone has a point that simulates this one, or that is it if there are no ceilings. */
  const matches = (d, point, ceilings = Array(4).fill(Infinity)) => {
    const bounds = point.flatMap((value, k) => {
      const L = ceilings[k];
      const U = ceilings[k + 2];
      const below = [0, k + 1, value > L ? -2 * L : 1 - 2 * value];
      return value > U ? [below] : [below, [k + 1, 0, 2 * value + 1]];
    });
    return constrainAll(d, bounds.map(toConstraint)) !== null;
  };
  const seen = new Set();
  for (let run = 0; run < 150; run++) {
    const a = tripled(zone());
    const b = tripled(zone());
    const ceilings = Array.from({ length: 4 }, () => 3 * dice.between(0, 2));
    const expected = points.every((point) => !matches(a, point) || matches(b, point, ceilings));
    assert.is(isSimulated(a, b, ceilings), expected);
    seen.add(`${expected} ${isSubset(a, b)}`);
  }
  assert.equal([...seen].sort(), ['false false', 'true false', 'true true']);
});

test.run();
