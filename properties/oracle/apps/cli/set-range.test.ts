import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check } from '../../../../oracle/service/index.js';
import { saved, toast, toastJson } from '../../../support/cli.js';

const GAP = 'const T = 1 system S = !a(x = T) | ?a(x < 2 or x > 3) with never b';
const BEAT = 'const T = 1 system S = rec t.!hb(x=10,{x}).t | rec t.{?hb(y<T,{y}).t, !dead(y>=T)}';

test('the stretches that hold need not be one interval', async () => {
  const text = 'const T = 1 type A = { !a(x = T), ?b(2 <= x <= 3) }';
  const { code, stdout } = await toast('check - --set T=1..4:500ms', text);
  assert.is(code, 1);
  assert.equal(stdout.split('\n').slice(0, 4), [
    'A: 7 values of T',
    '  T = 1 to 1.5 (2 values): well-formed',
    '  T = 2 to 3 (3 values): ill-formed (mixed-choice)',
    '  T = 3.5 to 4 (2 values): well-formed',
  ]);
  assert.match(stdout, 'nothing is claimed between the steps');
});

test('each declaration has a result for each value, rising, and each remark comes once', () => {
  const text =
    'const T = 0 const U = 5 type A(n) = !a(x < n, {z}) type B = !b system S = A(T) | ?a';
  const { results, warnings, notes } = check(text, { set: { T: 'U..U + 1.2:1/2', U: '1' } });
  const valuesOf = (name) =>
    results.filter((one) => one.name.startsWith(name)).map(({ set }) => set.T);
  assert.equal([valuesOf('A'), valuesOf('B')], Array(2).fill(['1', '1.5', '2']));
  assert.equal(
    results.slice(0, 3).map(({ name }) => name),
    ['B', 'B', 'B'],
  );
  assert.equal([warnings.length, notes.length], [1, 1]);
});

test('a range goes with a latency, with a margin, and with warnings', async () => {
  const { code, results } = await toastJson('verify - --set T=11..13:1 --latency 2', BEAT);
  assert.equal(
    [code, ...results.map(({ reception }) => reception)],
    [1, 'fails', 'fails', 'holds'],
  );
  const printed = async (flags, text) => (await toast(`verify - --set ${flags}`, text)).stdout;
  assert.match(
    await printed('T=11..12:1 --latency max --step 1', BEAT),
    'T = 12: holds up to 1, and fails at 2',
  );
  assert.match(await printed('T=11..12:1 --latency T', BEAT), 'S (its latency depends on T)');
  assert.match(await printed('T=0..1:1', GAP), 'T = 0 to 1 (2 values): warning [unsent-label]');
});

test('a file without the constant is judged once', async () => {
  const other = saved('other.toast', 'type O = !a');
  const { results } = await toastJson(`verify - ${other} --set T=11..12:1`, BEAT);
  assert.equal(
    results.map(({ name, set }) => name + (set?.T ?? '')),
    ['S11', 'S12', 'O'],
  );
});

test('a bad range is refused', async () => {
  for (const [command, message] of [
    ['check - --set T=1..5', /needs a step/],
    ['check - --set T=5..1:1', /start above its end/],
    ['check - --set T=1..5:0', /above 0/],
    ['check - --set T=0..1:1e-9', /limit of 10001 values/],
    ['check - --set T=0..2:1', /1:\d+: error: with T = 0: division by zero/],
    ['check - --set V=1..2:1', /the constants are: T, U/],
    ['check - --set T=1..2:1 --set U=1..2:1', /only one constant/],
    ['run - --set T=1..2:1', /only check and verify take a range/],
    ['fmt - --set T=1..2:1', /only check and verify take a range/],
    [`verify - --set T=1..2:1 --certificate ${saved('none.json', '')}`, /needs one value/],
  ]) {
    const { code, stdout, stderr } = await toast(
      command,
      'const T = 1 const U = 1 type A = !a(x < 1/T)',
    );
    assert.equal([code, stdout], [2, ''], command);
    assert.match(stderr, message);
  }
});

test.run();
