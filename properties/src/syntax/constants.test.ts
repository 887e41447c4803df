import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { blindTypes } from '../../../oracle/experiments/generators/index.js';
import { blindThreads } from '../../../oracle/experiments/generators/random-processes.js';
import { repairFiles } from '../../../oracle/service/commands/repair.js';
import { declarationsIn } from '../../../oracle/service/load/declarations.js';
import { sourceOf } from '../../../oracle/service/load/sources.js';
import { repair } from '../../../src/checking/repair/repair-type.js';
import { equalTypes, parseFile, parseProtocol, printFile, printType } from '../../../src/index.js';
import { formatText } from '../../../src/syntax/format/format-text.js';
import { readProtocol } from '../../../src/syntax/link/read-protocol.js';
import { toast } from '../../support/cli.js';
import { counter, holds } from '../../support/property.js';

const expanded = (text) => printFile(parseFile(text)).trim();
const typeOf = (text) => parseProtocol(text)[0].type;

test('arithmetic is exact, and a unit is a number of seconds', () => {
  for (const [written, plain] of [
    ['x < 150ms', 'x < 0.15'],
    ['x < 1d + 1h + 1 min + 1s', 'x < 90061'],
    ['x < 1/2min', 'x < 30'],
    ['x < 1 / 2min', 'x < 1/120'],
    ['x < 0.1 + 0.2', 'x < 3/10'],
    ['x < 2 + 3 * N - 12 / 2 / 3', 'x < 12'],
    ['(N - 1) * -2 < x - y <= LATER', '-6 < x - y <= 8'],
    ['x in [N, 2 * N)', 'x >= 4 and x < 8'],
    ['x - N < 1', 'x < 5'],
    ['x < y', 'x - y < 0'],
    ['y >= x or N = 3', 'y - x >= 0 or false'],
  ]) {
    const text = `const LATER = 2 * N type A = !a(${written}) const N = 4`;
    assert.is(expanded(text), expanded(`type A = !a(${plain})`), written);
  }
});

test('instances with equal arguments are one state, and a parameter hides a constant', () => {
  const text = 'const n = 9 type A = W(0s) type W(n) = !a(x > n) . if n < 1 then W(2/2) else W(0)';
  assert.equal(
    parseProtocol(text).map(({ name, judged }) => `${name} ${judged}`),
    ['A true', 'W(0) false', 'W(1) false'],
  );
  assert.ok(equalTypes(typeOf(text), typeOf('rec t . !a(x > 0) . !a(x > 1) . t')));
});

test('a process may use constants, and a name that it binds hides one', () => {
  const process = (T, half, twice, N, next) => `process P = new p q . (
    set(x) . delay(${half}) . delay(0 < t <= ${T}) . p!a<${N}> . p!b<Int(${next})> .
      if x < ${T} then p?{ c: 0 } after ${twice} - x: 0 else error
    | q?a<N> . q!c<N>)`;
  assert.is(
    expanded(`const T = 1500ms const N = 3 ${process('T', 'T / 2', '2 * T', 'N', 'N + 1')}`),
    expanded(process(1.5, 0.75, 3, 3, 4)),
  );
});

test('a fault is refused with its place and cause', async () => {
  const from = (start, body) => `type A = W(${start})\ntype W(n) = ${body}`;
  for (const [text, expected] of [
    [from(0, '!a . W(n + 1)'), /:2:6: .*expansion of "W" does not end.*\[limit]/],
    [from(2, '!a . W(n * n)'), /:2:22: .*in W\(\d+…\).*1000 digits \[limit]/],
    [from(2, '!a . W(n / 3)'), /:2:22: .*in W\(2\/\d+…\).*1000 digits \[limit]/],
    [from(2, '!a(x < 1 / n) . W(n - 1)'), /:2:22: .*in W\(0\), division by zero/],
    [from(0, 'if n = 0 then W(n) else end'), /:2:27: .*"W\(0\)" leads back to itself/],
    [from(0, 'if x < n then end else end'), /:2:16: .*cannot test a clock/],
    [from(0, 'if n = 0 then end else V'), /:2:36: .*unbound name "V"/],
    [from('0, 1', 'end'), /:1:10: .*"W" takes 1, and is given 2 \[arity]/],
    [from(0, '!a(true, {n})'), /:2:13: .*"n" .* cannot be reset/],
    [from(0, '!a(2 * x < n)'), /:2:20: .*a clock cannot stand inside arithmetic/],
    [`${from(0, 'end')}\ntype W(0) = end`, /:3:6: .*duplicate.*with an "if"/],
    ['const A = B\nconst B = A + 1 type T = end', /:1:7: .*"A" depends on itself, through "B"/],
    ['const A = 1\nconst A = 2 type T = end', /:2:7: .*duplicate declaration of "A"/],
    ['const LIMIT = 1\ntype T = !a(x < LIMT + 1)', /:2:17: .*did you mean "LIMIT"/],
    ['const t = 1\nprocess P = delay(t < 5)', /:2:13: .*nothing in this guard stands for the dur/],
    ['!a(x < 2sec)', /:1:9: .*the units are ms, s, min, h and d/],
    ['type W(n) = end', /nothing to judge: "W" is judged only through its instances/],
  ]) {
    const { code, stderr } = await toast('check -', text);
    assert.match(stderr, expected);
    assert.is(code, 2, text);
  }
});

test('a type with no instance, and a bound that is no constant, get a warning', () => {
  const slips = (text) => readProtocol(text).slips.map((s) => `${s.code} ${s.at.column}`);
  assert.equal(slips('type A = end type W(n) = !a(x < n)'), ['unused-template 19']);
  assert.equal(slips('!a(x < LIMIT) . !b(x > LIMIT)'), ['undeclared-constant 8']);
  assert.equal(slips('const LIMIT = 1 type A = !a(LIMT > x)'), ['undeclared-constant 29']);
  assert.equal(slips('!a(true, {x}) . !b(LIMIT > x)'), ['undeclared-constant 20']);
  assert.equal(slips('!a(true, {x}) . !b(true, {y}) . !c(y < x)'), []);
});

test('fmt keeps names, units, brackets, comments and each branch', () => {
  const tidy = `const T = 1.50s // slow
const N = (1 + 2) * -T
type A = W(0, 1/2min)
type W(n, t) = !a(T < x <= 2 * t and y < x, {x, y}) . if n < N then W(n + 1, t) else end
process P = delay(T / 2) . 0
`;
  assert.is(formatText(tidy.replace(/ ?([=*+<,]+) ?/g, '$1').replace('50s', '50 s')), tidy);
  assert.is(formatText(tidy), tidy);
});

// Each text below is drawn twice: as it is written, and with its numbers worked out here, in twelfths.
const twelfths = (value) => `${value}/12`;
const numbers = (names) =>
  fc.letrec((tie) => ({
    any: fc.oneof(
      { maxDepth: 2, withCrossShrink: true },
      fc.constantFrom(
        ...[...names, ...names].map((name) => ({ text: name, at: (ρ) => ρ[name] })),
        ...Object.entries({ 1: 12, 3: 36, '1/3': 4, '500ms': 6, '2s': 24, '0.05min': 36 }).map(
          ([text, value]) => ({ text, at: () => value }),
        ),
      ),
      fc.tuple(tie('any'), tie('any'), fc.nat(2)).map(
        ([a, b, k]) =>
          [
            { text: `${a.text} + ${b.text}`, at: (ρ) => a.at(ρ) + b.at(ρ) },
            { text: `${a.text} - (${b.text})`, at: (ρ) => a.at(ρ) - b.at(ρ) },
            { text: `(${a.text}) * 6 / 3`, at: (ρ) => a.at(ρ) * 2 },
          ][k],
      ),
    ),
  })).any;

const COMPARE = { '<': (a, b) => a < b, '<=': (a, b) => a <= b, '>=': (a, b) => a >= b };
const operators = fc.constantFrom(...Object.keys(COMPARE));
const fixed = (text) => ({ text, at: () => text });

/** A tagged template that builds both texts. A number is a part too. */
const both = (strings, ...parts) => ({
  text: String.raw(strings, ...parts.map((part) => part.text ?? part)),
  at: (ρ) =>
    String.raw(
      strings,
      ...parts
        .map((part) => (part.text ? part.at(ρ) : part))
        .map((value) => (typeof value === 'number' ? twelfths(value) : value)),
    ),
});

const number = numbers(['K', 'n']);
const comparison = fc
  .tuple(fc.constantFrom('x', 'x', 'y', 'x - y'), operators, number, fc.boolean())
  .map(([x, op, e, flip]) => (flip ? both`${e} ${op} ${x}` : both`${x} ${op} ${e}`));
const guard = fc.oneof(
  { weight: 3, arbitrary: comparison },
  fc.constant(fixed('true')),
  fc.tuple(number, number).map(([a, b]) => both`${a} <= x < ${b}`),
  fc
    .tuple(comparison, fc.constantFrom('and', 'or', 'and not'), comparison)
    .map(([a, op, b]) => both`${a} ${op} ${b}`),
);
const next = {
  text: 'if n < 2 then W(n + 1) else W(0)',
  at: ({ n }) => `W${(n / 12 + 1) % 3}`,
};
const { choice: body } = fc.letrec((tie) => ({
  action: fc
    .tuple(guard, fc.constantFrom('{}', '{x}', '{y}'), tie('type'))
    .map(([δ, λ, S]) => both`(${δ}, ${λ}) . ${S}`),
  choice: fc.oneof(
    tie('action').map((a) => both`!a${a}`),
    fc.tuple(tie('action'), tie('action')).map(([a, b]) => both`{ ?a${a}, !b${b} }`),
  ),
  type: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(next, next, fixed('end')),
    tie('choice'),
    fc.tuple(number, operators, number, tie('type'), tie('type')).map(([a, op, b, yes, no]) => ({
      text: `if ${a.text} ${op} ${b.text} then ${yes.text} else ${no.text}`,
      at: (ρ) => (COMPARE[op](a.at(ρ), b.at(ρ)) ? yes : no).at(ρ),
    })),
  ),
}));
const files = fc.tuple(numbers([]), body).map(([K, S]) => ({
  text: `type A = W(0)\ntype W(n) = ${S.text}\nconst K = ${K.text}\n`,
  byHand: `type A = W0 ${[0, 1, 2].map((n) => `type W${n} = ${S.at({ K: K.at({}), n: 12 * n })}`).join(' ')}`,
}));

test('[long] a file means what it does with its numbers put in by hand, also after fmt and as JSON', () =>
  holds(
    fc.asyncProperty(files, async ({ text, byHand }) => {
      assert.ok(equalTypes(typeOf(text), typeOf(byHand)));
      const tidy = formatText(text);
      assert.is(expanded(tidy), expanded(text));
      assert.is(formatText(tidy), tidy);
      const words = (one) => one.match(/\b(K|n|if|W)\b|\d(ms|s|min)/g);
      assert.equal(words(tidy), words(text));
      const json = (await toast('export - --to json', text)).stdout;
      assert.is((await toast('export - --to json', json)).stdout, json);
    }),
    60,
  ));

test('[long] a repaired text means the repair in every instance, or else it is left as it is', () => {
  const { counts, tally } = counter();
  holds(
    fc.property(files, ({ text }) => {
      const { source, declarations } = declarationsIn(sourceOf('a', text), 'a');
      const [{ types, text: written }] = repairFiles([{ source, declarations }], {});
      const [{ changes, unwritable }] = types;
      if (unwritable || changes.length === 0) {
        if (unwritable) tally('unwritable');
        return assert.is(written, text);
      }
      tally(declarations.length > 2 ? 'several instances' : 'one instance');
      assert.ok(equalTypes(typeOf(written), repair(typeOf(text)).type));
      assert.is(written.match(/const.*/)[0], text.match(/const.*/)[0]);
    }),
    150,
  );
  assert.ok(counts['several instances'] > 10 && counts.unwritable > 0, JSON.stringify(counts));
});

test('a constant that nothing uses changes no type and no process', () =>
  holds(
    fc.property(blindTypes(), blindThreads('p', true), blindThreads('q'), (S, P, Q) => {
      const text = `type A = ${printType(S)} process P = new p q . (${P} | ${Q})`;
      assert.is(expanded(`const UNUSED = 1 ${text}`), expanded(text));
    }),
    60,
  ));

// Files from before there were constants may use these as names.
const WORDS = ['const', 'if', 'then', 'else', 's', 'ms', 'min', 'h', 'd'];
const named = (count, words = WORDS) =>
  fc.shuffledSubarray(words, { minLength: count, maxLength: count });
const NO_KEYWORDS = WORDS.filter((word) => !['if', 'then', 'else'].includes(word));

const oldFile = ([A, B, S, t], [x, y], [a, b, T], [P, X, p, v], gap) =>
  [
    `type ${A} = rec ${t} . { !${a}<${T}>(${x} < 3, {${y}}) . ${t}, ?${b}(3 <= ${x} - ${y}) . ${B} }`,
    `type ${B} = !${b}<(${y} = 1/2, dual(${A}))>(not ${x} > 2 or 1 < ${y} < 2) . ${A}`,
    `system ${S} = ${A} | ${B}`,
    `process ${P} : ${B} on ${p} = set(${x}) . def ${X}(; ${x}; ${p}) =`,
    `if ${x} < 2 then ${p}?{ ${a}<${v}>: ${p}!${b}<${v}> } after 2 * ${x} + 1: delay(${y} < 1)`,
    `else delay(2) . ${p}!${a}<${T}(1)> . ${X}(; ${x}; ${p}) in ${X}(; ${x}; ${p})`,
  ].join(gap);

test('[long] the new words are still names, with or without a constant in the file', () =>
  holds(
    fc.property(
      fc.tuple(named(4), named(2), named(3), named(4, NO_KEYWORDS)),
      fc.constantFrom(' ', '\n'),
      (names, gap) => {
        fc.pre(!names[0].includes(names[3][0]));
        const text = oldFile(...names, gap);
        const neutral = oldFile(...names.map((some) => some.map((name) => `${name}_`)), gap);
        const meaning = expanded(neutral).replaceAll('_', '');
        const withConstant = `const K = 1${gap}${text}${gap}const L = 2`;
        for (const one of [text, withConstant]) {
          assert.is(expanded(one), meaning);
          assert.is(expanded(formatText(one)), meaning);
          assert.is(parseProtocol(one).length, 4);
        }
      },
    ),
    100,
  ));

test.run();
