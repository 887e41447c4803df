import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { simulate } from '../../../../oracle/service/editor/simulator.js';
import { verdictsOf } from '../../../../oracle/service/editor/verdicts.js';
import { readText } from '../../../../oracle/service/load/declarations.js';
import { processSimulation } from '../../../../oracle/service/simulate/simulation.js';
import { InputError } from '../../../../src/support/errors.js';
import { includes } from '../../../../src/time/delays.js';
import { ratio } from '../../../../src/time/rational.js';
import { saved, toast, toastJson } from '../../../support/cli.js';
import { EXAMPLE_FILES } from '../../../support/examples.js';

const RACE = 'type T = { ?data(x <= 3), !timeout(x >= 3) }';
const SERVER = `type S = { ?data(x < 3), !timeout(x >= 3) }
  process T : S on p = p?{ data: 0 } after 3: p!timeout . 0`;

/** Each pick is `wait D`, the text of an action, that with a number, or a step to go to. */
async function after(text, picks, scene) {
  scene ??= await simulate(text, 'T');
  for (const one of picks) {
    const [words, number] = [one].flat();
    const action = scene.actions.findIndex(({ text }) => text === words);
    const request =
      typeof one === 'number'
        ? { at: one }
        : {
            at: scene.at,
            pick: action < 0 ? { number: /^wait (.*)/.exec(one)[1] } : { action, number },
          };
    scene = await simulate(text, 'T', { run: scene.run, ...request });
  }
  return scene;
}

const refusalOf = (promise) =>
  promise.then(
    () => 'not refused',
    (error) => (error instanceof InputError ? error.message : error.stack),
  );
const facts = ({ parts }) =>
  Object.fromEntries(parts.map(({ name, facts }) => [name, Object.fromEntries(facts)]));
const kinds = ({ endings }) => endings.map(({ text }) => text.split(':')[0]);
const enabled = ({ actions }) =>
  actions.filter(({ isEnabled }) => isEnabled).map(({ text }) => text);

test('a run shows both sides, the rules of each step, and how it ends', async () => {
  const sent = await after(RACE, ['wait 1/3', 'right sends data']);
  assert.equal(facts(sent), {
    left: { state: '{ ?data(x <= 3), !timeout(x >= 3) }', clocks: 'x = 1/3', queue: 'data' },
    right: { state: 'end', clocks: 'x = 1/3', queue: 'empty' },
  });
  assert.equal(
    sent.steps.map(({ rules }) => rules.join(' ')),
    ['wait time tick', 'com-r snd que act'],
  );
  assert.equal([sent.time, sent.allowed, sent.endings], ['1/3', 'No time can pass.', []]);
  assert.equal((await after(RACE, ['left receives data'], sent)).endings, [
    { text: 'finished: both sides are final', isFault: false },
  ]);
});

test('the sides of a system go by their names, and decimals stay decimals', async () => {
  const text = 'const D = 150ms type A = !a(x >= D) type B = ?a(x >= D) system T = A | B';
  const start = await after(text, []);
  assert.equal(start.waits, [{ delay: '0.15', reason: 'then A sends a' }]);
  assert.is(facts(await after(text, ['wait D / 3', 'wait 1 min'])).B.clocks, 'x = 60.05');
});

test('a refusal names the rule and its premise', async () => {
  for (const [text, picks, reason] of [
    [RACE, ['left sends timeout'], '[com-l] sender, [snd] send, [act] guard: '],
    [RACE, ['left receives data'], '[par-l] left, [rcv] queue: '],
    [RACE, ['right sends data', 'wait 1'], '[wait] left, [time] urgency: '],
    [RACE, ['wait -1'], '[tick] non-negative: '],
    ['type T = !a(x < 2)', ['wait 2'], '"wait 2" is refused: [wait] left, [time] persistency: '],
    [SERVER, ['p times out'], '[Timeout] deadline: '],
    [SERVER, ['p receives'], '[Recv] label: '],
    [SERVER, ['wait 4'], '[Delay] '],
    [SERVER, ['wait 3', 'the partner of p sends data'], '[act] guard: '],
    ['process T = delay(z < 2) . 0', [['choose a delay in [0, 2)', '2']], '[Det] condition: '],
    ['process T = error | set(x) . 0', ['set x'], 'the run is over'],
  ]) {
    assert.match(await refusalOf(after(text, picks)), reason);
  }
});

test('a bad number gets a message', async () => {
  for (const number of ['', 'soon', '1,5', '1/0', '1e99999', '('.repeat(5000)])
    assert.match(await refusalOf(after(RACE, [`wait ${number}`])), /^that is not a number like/);
});

test('the waits on offer lead to each window that opens, and to the last allowed instant', async () => {
  const text = 'type T = { !a(x < 1 or x = 2), !b(3 < x < 4), !c(5 <= x <= 7) }';
  const start = await after(text, []);
  assert.is(start.allowed, 'The allowed delays are [0, 7].');
  const reached = [];
  for (const { delay } of start.waits)
    reached.push([delay, ...enabled(await after(text, [`wait ${delay}`]))]);
  assert.equal(reached, [
    ['2', 'left sends a'],
    ['7/2', 'left sends b'],
    ['5', 'left sends c'],
    ['7', 'left sends c'],
  ]);
});

test('a process shows its type and its queues, and runs to its end', async () => {
  const start = await after(SERVER, []);
  assert.equal([start.allowed, start.waits[0].delay], ['The allowed delays are (0, 3].', '3']);
  const sent = await after(SERVER, ['wait 3', 'p times out', 'p sends timeout']);
  assert.is(facts(sent)['type of p'].clocks, 'x = 3');
  assert.equal(facts(sent).queues, { 'for p': 'empty', 'for partner of p': 'timeout' });
  const end = await after(SERVER, enabled(sent), sent);
  assert.equal([kinds(end), end.allowed], [['finished'], 'The run is over.']);
  const long = await after(`process T = ${'delay(1) . '.repeat(30)}0`, []);
  assert.is(long.allowed, 'The allowed delays include (0, 20].');
});

test('the delays that a process is said to allow are those that the rules take', () => {
  const tally = { true: 0, false: 0 };
  for (const file of EXAMPLE_FILES.filter((name) => name.startsWith('process-'))) {
    const declarations = readText(readFileSync(`spec/examples/${file}`, 'utf8'));
    for (const declaration of declarations.filter(
      ({ kind, judged }) => kind === 'process' && judged,
    )) {
      const simulation = processSimulation(declaration, 'repaired');
      let count = 0;
      for (const move of simulation.random(1)) {
        if (++count > 8) break;
        const { outlook, wait } = simulation.offer(move);
        const { allowed } = outlook();
        for (const t of [0n, 1n, 2n, 3n, 4n, 6n, 7n, 10n, 99n].map((n) => ratio(n, 2n))) {
          const isTaken = !('reason' in wait(t));
          assert.is(includes(allowed, t), isTaken, `${file} ${declaration.name}`);
          tally[isTaken]++;
        }
      }
    }
  }
  assert.ok(tally.true > 50 && tally.false > 50);
});

test('a counterexample can be stepped through, and left for another run', async () => {
  const end = await simulate(RACE, 'T', { run: verdictsOf(RACE, 'T').claims[0].trace });
  assert.equal([end.at, kinds(end)], [3, ['incompatible at step 3', 'stuck']]);
  const followed = await after(RACE, [1, 'left sends timeout'], end);
  assert.equal([followed.at, followed.length, kinds(followed)], [2, 3, []]);
  assert.equal(await after(RACE, [3], followed), end);
  const left = await after(RACE, [2, 'right receives timeout'], end);
  assert.equal([left.length, kinds(left)], [3, ['finished']]);
});

test('an old run is judged anew under an edited text', async () => {
  const { run } = await after(RACE, ['wait 3', 'left sends timeout']);
  const repaired = RACE.replace('>=', '>');
  assert.match(await refusalOf(simulate(repaired, 'T', { run })), /^step 2 .* \[act\] guard/);
});

test('a trace is the one that the command line replays and saves', async () => {
  for (const [text, picks] of [
    [RACE, ['wait 3', 'left sends timeout', 'right sends data']],
    [SERVER, ['wait 1/2', 'the partner of p sends data', 'p receives data']],
  ]) {
    const scene = await after(text, picks);
    const args = ['run', saved('sim.toast', text), '--replay', saved('sim.json', scene.trace)];
    const { stdout } = await toast([...args, '--json']);
    assert.equal(JSON.parse(stdout), JSON.parse(scene.trace));
    assert.equal(await simulate(text, 'T', { run: stdout }), scene);
  }
});

test('a trace keeps its constants and its variant, and the chart says so', async () => {
  const text = 'const N = 1 type T = { ?a(x <= N), !b(x >= N) }';
  const report = await toastJson([
    'verify',
    saved('set.toast', text),
    '--set',
    'N=5',
    '--without',
    'urgency',
  ]);
  const scene = await simulate(text, 'T', { run: JSON.stringify(report) });
  const again = await after(text, [0, 'wait 2'], scene);
  assert.match(again.briefChart, 'T (without urgency) (with N = 5)');
  assert.equal([JSON.parse(again.trace).set, enabled(again)], [{ N: '5' }, ['right sends a']]);
});

test('a trace that does not fit is refused', async () => {
  const trace = (more) => JSON.stringify({ format: 1, name: 'T', steps: [], ...more });
  for (const [run, reason] of [
    ['{', 'not JSON'],
    [trace({ name: 'U' }), 'it is a run of U'],
    [trace({ rules: 'repaired' }), 'a run of a process'],
    [trace({ theory: { replaced: [] } }), 'another theory'],
  ])
    assert.match(await refusalOf(simulate(`${RACE} type U = end`, 'T', { run })), reason);
});

test('a long run shows only the steps nearby', async () => {
  const steps = Array(3000).fill({ kind: 'delay', delay: '1' });
  const run = JSON.stringify({ format: 1, name: 'T', steps });
  const scene = await simulate('type T = !a', 'T', { run, at: 2000 });
  assert.equal([scene.time, scene.steps[0].number, scene.steps.length], ['2000', 1951, 100]);
  assert.match(scene.chart, '1840 steps left out');
});

test('a run that queues thousands of messages opens, and shows its first fault', async () => {
  const send = (side, label) => ({ kind: 'send', side, label });
  const steps = [...Array(3000).fill(send('left', 'a')), send('right', 'b')];
  const run = JSON.stringify({ format: 1, name: 'T', steps });
  const { endings } = await simulate('type T = { !a . T, ?b }', 'T', { run });
  assert.match(endings[0].text, 'incompatible at step 3001: both queues');
});

test.run();
