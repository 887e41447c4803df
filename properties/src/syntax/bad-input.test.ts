import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { LIMITS } from '../../../src/index.js';
import { folder, saved, toast } from '../../support/cli.js';
import { holds } from '../../support/property.js';

const BAD = [
  ['!a(x <)', '1:7', /expected a number, but found "\)"/],
  ['type A = !a .\n', '1:14', /expected a type, but found the end of the text/],
  ['type A = { !a ?b }', '1:15', /"\}".* but found "\?"/],
  ['!a(', '1:4', /expected a guard/],
  ['end . !a', '1:1', /only an action or a "rec"/],
  ['rec t', '1:1', /expected "\." and a type/],
  ['type end = !a', '1:6', /expected a type name/],
  ['type A = !a\n\t. Missing', '2:4', /unbound name "Missing"/],
  ['!a . stdin', '1:6', /unbound name/],
  ['{ !a . rec t . !b, !c . t }', '1:25', /unbound name "t"/],
  ['system S = !a | ?a  type A = S', '1:30', /is a system/],
  ['rec t . t', '1:9', /unguarded recursion/],
  ['!a . rec t . rec u . dual(t)', '1:27', /unguarded recursion/],
  ['type A = B\ntype B = (A)', '1:10', /unguarded recursion/],
  ['type A = !a\ntype B = !b<(true, rec t . t)>', '2:28', /unguarded recursion/],
  ['{ !a, ?b, ?a }', '1:11', /duplicate label "a"/],
  ['type A = end\nsystem A = end | end', '2:8', /duplicate declaration of "A".* line 1/],
  ['!a . { }', '1:6', /empty choice/],
  ['!a(x < 1/0)', '1:8', /division by zero/],
  ['!a(x < 1e999999999)', '1:8', /limit of 1000 digits/],
  ['process P = ', '1:12', /expected a process/],
  ['// nothing', '1:1', /empty/],
  ['!a\x1b[2J', '1:3', /U\+001B/],
];

for (const [text, place, cause] of BAD) {
  test(`${JSON.stringify(text)} is refused at ${place}`, async () => {
    for (const command of ['check', 'verify', 'run']) {
      const { code, stdout, stderr } = await toast(`${command} -`, text);
      assert.equal([code, stdout], [2, '']);
      const [headline, line, caret, ...rest] = stderr.split('\n');
      assert.ok(headline.startsWith(`<stdin>:${place}: error: `), headline);
      assert.match(headline, cause);
      assert.is(caret.indexOf('^') - line.indexOf('| ') - 1, Number(place.split(':')[1]));
      assert.equal(rest, ['']);
      assert.not.match(stderr, '\x1b');
    }
  });
}

const NESTED = {
  actions: (n) => '!a.'.repeat(n) + 'end',
  braces: (n) => '{ ?b, ?a.'.repeat(n) + 'end' + '}'.repeat(n),
  parentheses: (n) => '('.repeat(n) + 'end' + ')'.repeat(n),
  recs: (n) => 'rec t.'.repeat(n) + '!a.?b.t',
  'recs, duals and actions': (n) => 'dual(rec t.!a.'.repeat(n) + 't' + ')'.repeat(n),
  'recs across declarations': (n) =>
    Array.from({ length: n }, (_, i) => `type T${i} = rec t . T${i + 1}\n`).join('') +
    `type T${n} = !a\ntype Top = ?b . T0`,
  payloads: (n) => '!a<(true, '.repeat(n) + 'end' + ')>'.repeat(n),
  negations: (n) => `!a(${'not '.repeat(n)}true)`,
  connectives: (n) => `!a${'(x < 1 or '.repeat(n)}true${')'.repeat(n)}`,
};

for (const [name, nested] of Object.entries(NESTED)) {
  test(`${name} nest up to the limit, and no further`, async () => {
    assert.is((await toast('check - --proof', nested(LIMITS.nesting))).code, 0);
    assert.is((await toast('run - --seed 1 --steps 4', nested(LIMITS.nesting))).code, 0);
    assert.is((await toast('fmt -', nested(LIMITS.nesting))).code, 0);
    for (const depth of [LIMITS.nesting + 1, 30_000]) {
      const { code, stderr } = await toast('check -', nested(depth));
      assert.is(code, 2);
      assert.match(stderr, /^<stdin>:\d+:\d+: error: past the nesting limit of 1200/);
      assert.ok(stderr.length < 500);
    }
  });
}

test('the limits on clocks and on file size are named', async () => {
  const resetting = (n) => `!a(true, {${Array.from({ length: n }, (_, i) => `x${i}`)}})`;
  assert.is((await toast('check -', resetting(LIMITS.clocks))).code, 0);
  assert.match(
    (await toast('check -', resetting(LIMITS.clocks + 1))).stderr,
    'limit of 256 clocks',
  );

  const { code, stderr } = await toast('check -', 'end'.padEnd(LIMITS.fileSize + 1));
  assert.is(code, 2);
  assert.match(stderr, 'file size limit of 8388608 bytes');
});

test('a file that cannot be read is named, and nothing is judged', async () => {
  const good = saved('good.toast', '!a');
  for (const [path, cause] of [
    [`${folder}/absent.toast`, 'no such file'],
    [folder, 'is a folder'],
  ]) {
    const { code, stdout, stderr } = await toast(['check', good, path]);
    assert.equal([code, stdout], [2, '']);
    assert.ok(stderr.startsWith(`${path}: error: `) && stderr.includes(cause), stderr);
  }
});

test('bad usage exits with 2', async () => {
  for (const args of [
    'frobnicate',
    'check',
    'check - --frob',
    'check - --name Absent',
    'check - --at x',
    'check - --at x=-1',
    'check - --at x=1/0',
    'check - --at x=1,x=2',
    'check - --at misspelt=1',
    'verify - --engine magic',
    'verify - --queue-bound 1.5',
    'verify - --max-states 0',
    'run - --interactive',
    'run - --seed 1 --replay x',
    'fuzz --property absent',
  ]) {
    const { code, stdout, stderr } = await toast(args, '!a(x < 1)');
    assert.equal([code, stdout], [2, ''], args);
    assert.match(stderr, /^error: /);
  }
});

test('[long] an edited example is judged or refused, and never crashes the checker', async () => {
  const text = readFileSync('spec/examples/throttling.toast', 'utf8').replace(/\/\/.*/, '');
  const insertions = fc.constantFrom('', ...'(){}<>.,!?-/|=0', 'rec ', 't0', ' not ', 'dual(');
  const edits = fc.array(fc.tuple(fc.nat(text.length), fc.nat(3), insertions), {
    minLength: 1,
    maxLength: 2,
  });
  await holds(
    fc.asyncProperty(edits, async (changes) => {
      const edited = changes.reduce(
        (s, [at, cut, add]) => s.slice(0, at) + add + s.slice(at + cut),
        text,
      );
      const { code, stderr } = await toast('check -', edited);
      assert.ok(code <= 1 || (code === 2 && /^<stdin>:\d+:\d+: error: /.test(stderr)), stderr);
    }),
    500,
  );
});

test.run();
