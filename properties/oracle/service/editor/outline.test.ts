import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { outlineOf } from '../../../../oracle/service/editor/outline.js';
import { repairOf } from '../../../../oracle/service/editor/repair.js';

const underlined = (text) =>
  outlineOf(text).problems.map(({ severity, ranges }) =>
    [severity, ...ranges.map(({ from, to }) => text.slice(from, to))].join(' '),
  );

test('each problem underlines what is at fault, whatever comes before it', () => {
  for (const before of ['', '// 𝛼𝛽\r\n', '/* 𝛼\u2028𝛽 */ '])
    for (const [text, expected] of [
      ['{ ?a(x <= 3), !b(x >= 3) }', ['error !b(x >= 3) ?a(x <= 3)']],
      ['type A = !a.Nope type B = ?b.Nor', ['error Nope', 'error Nor']],
      ['{ !a(x < 4), !b(20 < x < 10) }', ['warning !b(20 < x < 10)']],
      [
        '!a(true, {timer}) . !b(timr > 3)',
        ['warning !b(timr > 3) timr', 'warning !a(true, {timer}) timer'],
      ],
      ['{ !a', ['error {']],
    ])
      assert.equal(underlined(before + text), expected, before + text);
});

test('a system is shown before its types, and a text with an error has no declarations', () => {
  const { declarations, main } = outlineOf('type A = !a type B = ?a system S = A | B');
  assert.equal([declarations.map(({ name }) => name), main], [['A', 'B', 'S'], 'S']);
  for (const text of ['', 'const T = 1', 'type W(n) = !a', 'type A = B']) {
    const { declarations, problems } = outlineOf(text);
    assert.equal([declarations, problems.length], [[], 1], text);
  }
});

test('no problem names a flag or a command', () => {
  for (const text of [
    'type W(n) = !a(x < n)',
    'type W(n) = !a(x < n) type T = { !a, ?b(x > 1) }',
  ]) {
    const said = JSON.stringify(outlineOf(text).problems);
    assert.match(said, 'as W(n) with a number');
    assert.not.match(said, /--|toast /);
  }
});

test('the repair that a failure offers mends it, and keeps the names', () => {
  const text = 'const T = 3s\ntype A = { ?a(x <= T), !b(x >= T) } // note\ntype B = !a(x < 0)';
  const [
    {
      advice,
      repair: { name, keep },
    },
  ] = outlineOf(text).problems;
  assert.is(advice, 'fix: the guard of !b goes from x >= T to x > T');
  const repaired = repairOf(text, name, keep);
  assert.is(repaired.text, text.replace('x >= T', 'x > T'));
  assert.match(repaired.report, 'This run is lost: wait 3, then !b');
  assert.is(outlineOf(repaired.text).problems[0].repair, undefined);
  assert.throws(() => repairOf(text, 'B'), /^B is not repaired/);
});

test.run();
