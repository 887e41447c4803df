import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { saved, toast, toastJson } from '../../../support/cli.js';

test('a failure has a premise, a place, a witness and a sentence', async () => {
  const { code, stdout, stderr } = await toast('check -', 'type T = {?a(x<5), !b(x=0)}');
  assert.equal([code, stderr], [1, '']);
  assert.is(
    stdout,
    `T: ill-formed
  <stdin>:1:20: mixed-choice: at x = 0 both !b and ?a are enabled
    1 | type T = {?a(x<5), !b(x=0)}
      |           ^        ^
    fix: the guard of ?a goes from x<5 to x<5 and x>0 (toast repair --keep sends)
`,
  );
});

test('each premise has its own sentence', async () => {
  for (const [text, sentence] of [
    ['!a(x<=1).!b(x<1)', /feasibility: after !a the clocks can be x = 1, .* must start with x < 1/],
    ['!a.!b(false)', /feasibility: after !a no option .* none of its guards can hold/],
    ['{!a, ?b}', /mixed-choice: both !a and \?b are always enabled/],
    ['!s<(true, !a(x<1))>', /delegation: the type that !s delegates can be handed over at x = 1/],
    [
      '!s<(true, {!a, ?b})>',
      /delegation: .* is ill-formed\n.*\n.*\n {6}<stdin>:1:12: mixed-choice/,
    ],
    ['rec t.!s<(true, t)>', /delegation: .* is not closed: it leads back to t/],
    ['!a(x<0)', /initial: starting at x = 0, no option/],
  ]) {
    assert.match((await toast('check -', text)).stdout, sentence);
  }
});

test('the JSON has a result for each judged type, in order', async () => {
  const text =
    'type Good = !a . Part\ntype Part = !b(true, {z})\nsystem S = Good | end\ntype Bad =\n  !a(3<x<4, {__proto__}) . !b(x<=3)';
  const { code, format, results } = await toastJson('check -', text);
  assert.equal([code, format], [1, 1]);
  assert.equal(
    results.map(({ name, verdict }) => `${name} ${verdict}`),
    ['Good well-formed', 'Bad ill-formed'],
  );
  assert.equal(results[0].failures, []);
  const [{ premise, witness, line, column }] = results[1].failures;
  assert.equal([premise, line, column], ['feasibility', 5, 3]);
  assert.is(JSON.stringify(witness), '{"__proto__":"0","x":"7/2"}');
});

test('the file lends its name to a bare type, and --name picks a part', async () => {
  const files = [
    saved('my type.v2.toast', '\uFEFF!a\r\n'),
    saved('b.toast', 'type A = !a.B type B = end'),
  ];
  const names = async (...flags) =>
    (await toastJson(['check', ...files, ...flags])).results.map(({ name }) => name);
  assert.equal(await names(), ['my type.v2', 'A']);
  assert.equal(await names('--name', 'B'), ['B']);
});

test('a system is not checked, and the user is told', async () => {
  const text = 'system S = !a | ?a';
  assert.match((await toast('check -', text)).stderr, 'no type is declared');
  assert.is((await toast('check - --name S', text)).code, 2);
});

test('--at checks against another valuation', async () => {
  const text = '!a(x - y = 1/2 and x <= 1)';
  assert.is((await toast('check -', text)).code, 1);
  assert.is((await toast('check - --at x=1,y=1/2', text)).code, 0);
  assert.is((await toast('check - --at x=0.5', text)).code, 0);
  const { results } = await toastJson('check - --at x=2 --at y=1.5', text);
  assert.equal(results[0].failures[0].witness, { x: '2', y: '3/2' });
});

test('--proof prints the derivation, and a shared part once', async () => {
  const text =
    'type A = rec t . { !a<(y < 1, B)>(x < 1, {x}) . t, ?b(x = 1, {y}) . B }\ntype B = !c(y <= 1)';
  assert.is(
    (await toast('check - --proof', text)).stdout,
    `A: well-formed
  1  [rec]    ∅; x <= 1 ⊢ rec t . …    from 2
  2  [choice] t:(x <= 1); x <= 1 ⊢ { !a<(y < 1, B)>(x < 1, {x}) . t, ?b(x = 1, {y}) . B }    from 3, 4, 4
                (feasibility) !a: x = 0 ⊨ x <= 1
                (feasibility) ?b: x = 1 and y = 0 ⊨ y <= 1
                (mixed-choice) (x < 1) ∧ (x = 1) ⊨ false
                (delegation) !a: y < 1 ⊨ y <= 1
  3  [var]    t:(x <= 1); x <= 1 ⊢ t
  4  [choice] ∅; y <= 1 ⊢ !c(y <= 1)    from 5
                (feasibility) !c: y <= 1 ⊨ true
  5  [end]    ∅; true ⊢ end
`,
  );
  const { results } = await toastJson('check - --proof', text);
  assert.equal(
    results[0].proof.map(({ rule }) => rule),
    ['rec', 'choice', 'var', 'choice', 'end'],
  );
});

test('a guard past a limit gives unknown, and a refutation outranks it', async () => {
  const huge = `type Huge = !a(${Array.from({ length: 13 }, (_, i) => `x${i} != 1`).join(' and ')})`;
  const { code, results } = await toastJson('check -', huge);
  assert.equal([code, results[0].verdict], [3, 'unknown']);
  assert.match(results[0].limits[0].message, 'limit of 4096 zones');
  assert.is((await toast('check -', `${huge} type Bad = !a(false)`)).code, 1);
});

test('a pipe or NO_COLOR turns colour off', async () => {
  const coloured = async (options) =>
    (await toast('check -', '!a', options)).stdout.includes('\x1b[');
  assert.ok(await coloured({ isTTY: true }));
  assert.not.ok(await coloured({ isTTY: false }));
  assert.not.ok(await coloured({ isTTY: true, env: { NO_COLOR: '1' } }));
});

test('a proof tells a variable from its dual', async () => {
  const { results } = await toastJson('check - --proof', 'rec t . !a . dual(t)');
  assert.equal(
    results[0].proof.map(({ environment, type }) => `${environment} ⊢ ${type}`),
    [
      '∅ ⊢ rec t . …',
      't:(true) ⊢ !a . dual(t)',
      't:(true) ⊢ dual(rec t . …)',
      't:(true), dual(t):(true) ⊢ ?a . t',
      't:(true) ⊢ t',
    ],
  );
});

test.run();
