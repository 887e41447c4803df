import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { toast, toastJson } from '../../../support/cli.js';

test('each system is judged, and each type against its dual', async () => {
  const text = 'type A = !a . B  type B = ?b  system Pair = A | ?a . !b  system Odd = A | ?a';
  const { code, format, results } = await toastJson('verify - --engine regions', text);
  assert.equal([code, format], [1, 1]);
  assert.equal(
    results.map(({ name, progress, compatibility }) => `${name} ${progress} ${compatibility}`),
    ['A holds holds', 'Pair holds holds', 'Odd fails not-applicable'],
  );
  assert.equal(results[2].traces.progress.steps, [
    { kind: 'send', side: 'left', label: 'a' },
    { kind: 'receive', side: 'right', label: 'a' },
  ]);
  assert.is((await toast('verify - --name Pair', text)).code, 0);
});

test('a counterexample ends by saying why the state is stuck', async () => {
  for (const [text, reason] of [
    [
      '!a(x<=1) | ?a(x>2)',
      /right side's urgency lets at most 2 more .* receive "a" only after a delay in \(2, ∞\)/,
    ],
    [
      '!a(x>=3) | ?a(x<2)',
      /right side's persistency lets less than 2 more .* send only after a delay in \[3, ∞\)/,
    ],
    ['!a<Nat> | ?a<Bool>', /left side has finished; the right side can never receive "a<Nat>"/],
    ['!a | end', /has ended with "a" unread/],
    ['?a(x=0) | ?b(x=0)', /persistency let no more time pass; the left side waits for a message/],
    ['!a(x<0)', /fails at the start[^]*no option that can ever be enabled/],
  ]) {
    const { code, stdout } = await toast('verify -', text);
    assert.is(code, 1);
    assert.match(stdout, reason);
  }
});

test('lost compatibility is a refutation even where progress holds', async () => {
  const { code, stdout } = await toast('verify -', '{!a.?b, ?b.!a}');
  assert.is(code, 1);
  assert.match(stdout, /progress holds, compatibility fails[^]*incompatible: both queues/);
});

test('a search that is cut short exits with 3 and names the flag', async () => {
  for (const [flags, text, why] of [
    [
      '--queue-bound 2',
      'rec t.{!a(x=0).t, !b(x=0)} | rec t.{?a(y>=1,{y}).t, ?b(z<5)}',
      'a queue can grow past the bound of 2 (--queue-bound)',
    ],
    [
      '--engine regions',
      'rec t . !a . t',
      'a queue can grow past the bound of 128 (--queue-bound)',
    ],
    [
      '--max-states 50 --engine regions',
      '!a(1 < x < 1000)',
      'there are more than 50 states (--max-states)',
    ],
    ['--max-states 2', '!a . !b', 'there are more than 2 states (--max-states)'],
  ]) {
    const { code, stdout } = await toast(`verify - ${flags}`, text);
    assert.is(code, 3);
    assert.match(stdout, /progress unknown, compatibility (unknown|not-applicable)/);
    assert.match(stdout, why);
  }
});

test('guards too hard to compare leave the verdict unknown', async () => {
  const pairs = Array.from({ length: 12 }, (_, i) => `x${i} < 1 and y${i} < 1`);
  const a = pairs.join(' or ');
  const b = pairs.toReversed().join(' or ');
  const { code, results } = await toastJson('verify -', `!s<(${a}, end)> | ?s<(${b}, end)>`);
  const [{ progress, compatibility, limits }] = results;
  assert.equal(
    [code, progress, compatibility, limits[0].limit],
    [3, 'unknown', 'unknown', 'guard-size'],
  );
});

test('a payload that differs out of sight is named as the cause', async () => {
  const reason = async (text) =>
    (await toastJson('verify -', text)).results[0].traces.progress.reason;
  assert.match(
    await reason('!a<(true, !b . !c)> | ?a<(true, !b . !d)>'),
    'expects another payload',
  );
  assert.not.match(await reason('!a<Nat> | ?a<Nat>(false)'), 'payload');
});

test.run();
