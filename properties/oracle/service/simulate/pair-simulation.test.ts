import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { printTrace, verifyNetwork } from '../../../../oracle/index.js';
import { initialSystem, parseType } from '../../../../src/index.js';
import { folder, saved, toast, toastJson } from '../../../support/cli.js';

let files = 0;
const file = (text) => saved(`pair-${files++}.toast`, text);
const RACE = 'type C = { ?data(x < 2), !cancel(x >= 2) }\nsystem P = C | dual(C)';
const CROSSING = 'wait 3/2\nright sends data\nwait 1/2\nleft sends cancel\nwait 1/2\n';
const race = (clause = '') => file(RACE.replace('C | dual(C)', `C | (dual(C)) ${clause}`));
const steps = CROSSING + 'data arrives at left\n';

for (const [system, said] of [
  ['!a<Nat> | ?a<Bool>', /:1:22: .* cannot read "a<Nat>" .*expects another payload, in \?a<Bool>/],
  ['!a | { ?b, ?c }', /cannot read "a" .*a state that has only \?b, \?c/],
  ['!a(x = 0) | end', /"a" \(sent at t = 0, arrived at t = 1\): it has ended/],
  ['!a(x = 0) | { ?a(y < 1), ?b }', /the window of \?a\(y < 1\) is closed, with y = 1/],
  [
    '!a(x = 2) | ?a(y <= 2)',
    /run out of time for \?a\(y <= 2\).*"a" \(sent at t = 2\) is still on/,
  ],
  ['?a | ?b', /^stuck: .*left side is left waiting for "a"; .*right side is left waiting for "b"/m],
]) {
  test(`a run of ${system} says what is wrong, and exits with 1`, async () => {
    const input = system.includes('x = 2') ? 'wait 2\n1\nwait 1\n' : '1\nwait 1\n1\n';
    const { code, stdout } = await toast(
      `run ${file(`system P = ${system}`)} --latency 1..1 -i`,
      input,
    );
    assert.is(code, 1);
    assert.match(stdout, said);
  });
}

test('a random run keeps to the latency, ends at a fault, and replays to the same end', async () => {
  const path = race();
  const outcomes = new Set();
  for (let seed = 0; seed < 25; seed++) {
    const {
      code,

      ...trace
    } = await toastJson(`run ${path} --latency 1/4..1 --seed ${seed}`);
    assert.equal(trace.latency, { min: '1/4', max: '1' });
    assert.is(code, trace.outcome === 'finished' ? 0 : 1);
    outcomes.add(code);
    const again = await toastJson(`run ${path} --replay -`, JSON.stringify(trace));
    assert.equal({ ...again, seed }, { code, ...trace });
  }
  assert.is(outcomes.size, 2);
});

test('a run ends at a forbidden send, with a latency and without', async () => {
  const path = file('type T = rec t . !beat(x = 1, {x}) . !close . t');
  for (const latency of ['', ' --latency 0']) {
    const { code, ...trace } = await toastJson(`run ${path} --never close --seed 1${latency}`);
    assert.equal([code, trace.outcome, trace.steps.at(-1).label], [1, 'forbidden', 'close']);
    assert.is((await toast(`run ${path} --replay -`, JSON.stringify(trace))).code, 1);
  }
});

test('a trace keeps its own latency, or its lack of one, unless the flag says otherwise', async () => {
  const old = JSON.stringify(await toastJson(`run ${race()} --seed 1`));
  const clause = race('with latency 1');
  const plain = await toast(`run ${clause} --replay -`, old);
  assert.is(plain.code, 0);
  assert.match(plain.stderr, /^note: .*no latency.*states latency 0\.\.1/);
  assert.not.match(plain.stdout, 'arrives');
  assert.match((await toast(`run ${clause} --replay - --latency 1`, old)).stdout, 'arrives');

  const crossed = await toastJson(`run ${clause} -i`, steps);
  const replay = (trace, flags = '') =>
    toast(`run ${race()} --replay -${flags}`, JSON.stringify(trace));
  assert.match((await replay(crossed)).stdout, 'data arrives at C (sent at 3/2), t = 5/2');
  for (const [trace, flags, said] of [
    [crossed, ' --latency 1/4', 'longer than the latency allows'],
    [{ ...crossed, latency: undefined }, '', 'the trace has no latency'],
    [{ ...crossed, latency: { min: '2', max: '1' } }, '', 'latency'],
    [{ ...crossed, latency: { min: 'soon', max: '1' } }, '', 'latency'],
    [crossed, ' --without urgency', '--without'],
  ]) {
    const { code, stderr } = await replay(trace, flags);
    assert.is(code, 2);
    assert.match(stderr, said);
  }
});

test('the library prints a run that it found under a latency', () => {
  const start = initialSystem(parseType('!a(x = 2)'), parseType('end'));
  const latency = { min: '1', max: '1' };
  const { trace, moves } = verifyNetwork(start, latency).reception;
  assert.match(printTrace(start, trace, { latency }), 'a arrives at right (sent at 2), t = 3');
  assert.is(printTrace(start, moves, { latency }), printTrace(start, trace, { latency }));
  assert.throws(() => printTrace(start, trace), /no step of a system with no latency/);
});

test('a report of verify replays to its forbidden send, with no flag', async () => {
  const path = file('system P = !a . !close | ?a . ?close');
  for (const latency of ['', ' --latency 1']) {
    const { stdout } = await toast(`verify ${path} --never close --json${latency}`);
    const { code, outcome } = await toastJson(`run ${path} --replay -`, stdout);
    assert.equal([code, outcome], [1, 'forbidden']);
  }
});

test('a process takes no latency', async () => {
  const { code, stderr } = await toast(`run ${file('process P = 0')} --latency 1`);
  assert.is(code, 2);
  assert.match(stderr, '--latency is for two types');
});

test('in a chart the messages cross, and the one that is on its way is dashed', async () => {
  await toast(`run ${race('with latency 1')} -i --chart ${folder}/crossed.svg`, steps);
  const svg = readFileSync(`${folder}/crossed.svg`, 'utf8');
  const arrows = svg.split('\n').filter((line) => line.includes('marker-end'));
  assert.equal(
    arrows.map((line) => line.includes('dasharray')),
    [false, true],
  );
  const [data, cancel] = arrows.map((line) =>
    /(?:points|\bd)="([^"]*)"/
      .exec(line)[1]
      .match(/[\d.]+/g)
      .map(Number),
  );
  const heightAt = ([x1, y1, x2, y2], x) => y1 + ((y2 - y1) * (x - x1)) / (x2 - x1);
  assert.ok(heightAt(data, cancel[0]) > cancel[1]);
  assert.ok(heightAt(data, cancel[2]) < cancel[3]);
});

test.run();
