// A failure shows all of its cause, once, and what to change.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check, verify } from '../../../../oracle/service/index.js';
import { toast } from '../../../support/cli.js';

const STRICT = '{ ?response(x <= 2), !timeout(2 < x < 3) }';
const waiter = (after, type = STRICT) => `process P : ${type} on p = p?{ response: 0 } ${after}`;
const conformance = (text, options) => verify(text, options).results[0].conformance;
const fault = (text, options) => Object.values(verify(text, options).results[0].traces)[0];

test('a timeout with no first instant gets two mends, and each works', () => {
  for (const engine of ['zones', 'regions']) {
    assert.match(fault(waiter('after <= 2: p!timeout'), { engine }).reason, 'no first instant');
    for (const after of ['after <= 2: p!timeout', 'after 2: p!timeout']) {
      const [atDeadline, delayed] = fault(waiter(after), { engine }).mends;
      assert.match(atDeadline, /"after 2", .* while x < 2 .* once x >= 2$/);
      assert.is(conformance(waiter(/"(.*)"/.exec(delayed)[1])), 'holds');
    }
  }
  const closed = '{ ?response(x < 2), !timeout(2 <= x < 3) }';
  assert.is(conformance(waiter('after 2: p!timeout', closed)), 'holds');
});

test('any instant step behind "after <=" is explained, with or without a type', async () => {
  const { stdout } = await toast('verify -', waiter('after <= 2: delay(0 < z < 1) . p!timeout'));
  assert.match(stdout, /to choose the length[^]*fix: use a fixed .*after <= 2: delay\(0.5\)/);
  const text = 'process W = p?{ a: 0 } after <= 3: set(t) . 0 process P = new p q . W';
  assert.match(fault(text).mends[0], /"after 3"$/);
  assert.match((await toast('run - --seed 1', text)).stdout, 'fix: time out at the deadline');
  assert.is(fault(waiter('after 1: p!timeout')).mends, undefined);
});

test('a send is shown with each receive that it meets, under a heading at its caret', async () => {
  const text = '{ ?a(x < 2), ?b(x > 9), ?c(x > 3), !d(x < 5) }';
  const { stdout } = await toast('check -', text);
  assert.equal(stdout.match(/<stdin>.*/g), [
    '<stdin>:1:36: mixed-choice: at x = 0 both !d and ?a are enabled',
    '<stdin>:1:36: mixed-choice: at x = 4 both !d and ?c are enabled',
  ]);
  const [{ column, instances }] = check(text).results[0].failures;
  assert.equal([column, instances.length, instances[0].also[0].witness], [1, 1, { x: '4' }]);
});

test('steps that two counterexamples share are printed once', async () => {
  const same = (await toast('verify -', '{ !a . ?c, ?b . !d }')).stdout;
  assert.match(same, 'compatibility fails after 2 steps, as for progress:\n    incompatible: ');
  assert.is(same.match(/sends a/g).length, 1);
  const parting = (await toast('verify -', '!go . { !a . !b(false), ?c }')).stdout;
  assert.match(parting, /compatibility fails after 4 steps, the first \d as for progress/);
  assert.is(parting.match(/sends go/g).length, 1);
});

test('a long trace loses its middle, unless it is asked for whole', async () => {
  const text = `${'!a . '.repeat(50)}!b(false)`;
  const steps = ({ stdout }) => stdout.match(/^ +\d+\. /gm).length;
  const short = await toast('verify -', text);
  assert.match(short.stdout, '… 70 more steps, which --whole-trace shows');
  assert.equal([steps(short), steps(await toast('verify - --whole-trace', text))], [30, 100]);
});

test('a witness is the simplest, and is written as the guards are', async () => {
  for (const [guard, shown, json] of [
    ['0.0005 < x <= 0.001', '0.001', '1/1000'],
    ['0 < x < 0.001', '0.0005', '1/2000'],
    ['0.1 < x < 0.2', '0.15', '3/20'],
    ['0.3 <= x <= 2.5', '1', '1'],
    ['x = 0.125', '0.125', '1/8'],
    ['1/3 < x < 1/2', '2/5', '2/5'],
    ['1/4 < x <= 1/2', '1/2', '1/2'],
    ['3 < x < 4', '7/2', '7/2'],
  ]) {
    const text = `{ !a(${guard}), ?b }`;
    assert.match((await toast('check -', text)).stdout, `at x = ${shown} both`);
    assert.equal(check(text).results[0].failures[0].witness, { x: json });
  }
});

test('so are the delays of a trace and of a lost run', async () => {
  const text = '!a(x <= 0.001) . !b(x <= 0.0005)';
  assert.match((await toast('verify -', text)).stdout, 'wait 0.001, t = 0.001 ');
  assert.match((await toast('repair -', text)).stdout, 'wait 0.001, then !a at x = 0.001');
  assert.is(fault(text).steps[0].delay, '1/1000');
});

test.run();
