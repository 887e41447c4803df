import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { guards } from '../../../oracle/experiments/generators/random-guards.js';
import { narrowGuard } from '../../../src/checking/repair/narrow-guard.js';
import { LimitError } from '../../../src/support/errors.js';
import { editGuards } from '../../../src/syntax/edit/edit-guards.js';
import { applyEdits } from '../../../src/syntax/edit/text-edits.js';
import { parseFile, parseGuard } from '../../../src/syntax/expand/parse-trees.js';
import { readProtocol } from '../../../src/syntax/link/read-protocol.js';
import { equivalentGuards } from '../../../src/time/guard-equivalence.js';
import { allOf } from '../../../src/time/guard.js';
import { printGuard } from '../../../src/time/print-guard.js';
import { fromGuard } from '../../../src/zones/from-guard.js';
import { holds } from '../../support/property.js';

const SCOPE = { clocks: ['x', 'y'], maxConstant: 3 };

const optionsIn = (text) => parseFile(text).declarations[0].type.options;

/** The text edits of the changes must give the new text too. */
function editIn(text, edits) {
  const done = editGuards(readProtocol(text).expansion, edits);
  if (done.stuckAt) return done;
  const textEdits = [...new Set(done.changes)].flatMap((change) => change.edits);
  assert.is(applyEdits(text, textEdits.toReversed()), done.text);
  return { text: done.text, changes: done.changes.map(({ from, to }) => ({ from, to })) };
}

/** Narrows the guard of the last option of the first choice. */
function narrowLast(text, by, part = 'option') {
  const option = optionsIn(text).at(-1);
  const δ = (part === 'option' ? option : option.payload).guard;
  const to = narrowGuard(δ, fromGuard(allOf([δ, parseGuard(by)])));
  return editIn(text, [{ at: option.at, part, to }]);
}

for (const [written, by, expected] of [
  ['x ≥ 0.50', 'x > 1/2', 'x > 0.50'],
  ['x ⩾ 1e3', 'x >= 2000', 'x ⩾ 2000'],
  ['x \\geq 3', 'x > 3', 'x > 3'],
  ['x \\geq 3', 'y >= 1', 'x \\geq 3 and y \\geq 1'],
  ['1 < x < \\infty', 'y < 1', '1 < x < \\infty and y < 1'],
  ['3 <= x', 'x > 3', '3 < x'],
  ['2 ≤ x ≤ 5', 'x < 5', '2 ≤ x < 5'],
  ['5 > x > 2', 'x > 3', '5 > x > 3'],
  ['2<=x<=5', 'x = 5', 'x=5'],
  ['2 < x < 5', 'y < 1', '2 < x < 5 and y < 1'],
  ['x ≤ 1 ∧ z > 2', 'y <= 1', 'x ≤ 1 ∧ z > 2 ∧ y ≤ 1'],
  ['x<1 || x>3', 'y < 1', '(x<1 || x>3) && y<1'],
  ['x < 0.50', 'y < 1/2', 'x < 0.50 and y < 0.50'],
  ['y<1 and(x<1 or x>3)', 'x > 2', 'y<1 and x>3'],
  [
    'x // low\r\n >= // high\r\n 3 // last\r\n',
    'x > 3',
    'x // low\r\n > // high\r\n 3 // last\r\n',
  ],
  ['x < 1 // early\n  or x > 3', 'x < 2', 'x < 1 // early\n  '],
  ['𝑥 ≥ 𝟑 ∧ 𝑦 ≥ 𝟑', 'y > 3', '𝑥 ≥ 𝟑 ∧ 𝑦 > 𝟑'],
  ['true, {x}', 'x < 2', 'x < 2, {x}'],
  ['x  <  2', 'x > 2', 'false'],
]) {
  test(`${JSON.stringify(written)}, narrowed by ${by}`, () => {
    const file = (guard) => `\uFEFF// 𝒮\r\n{ ?a(${written}),\r\n\t!b(${guard}) }\r\n`;
    assert.is(narrowLast(file(written), by).text, file(expected));
    const withConstant = (guard) => `const K = 7s\ntype A = ${file(guard)}`;
    assert.is(narrowLast(withConstant(written), by).text, withConstant(expected));
  });
}

test('an option without a guard gets one, before any comment', () => {
  assert.equal(narrowLast('!a<Nat> // why\n.end', 'x < 2'), {
    text: '!a<Nat>(x < 2) // why\n.end',
    changes: [{ from: 'true', to: 'x < 2' }],
  });
});

test('a first guard goes after the whole of a LaTeX command', () => {
  assert.is(narrowLast('!a\\langle Nat\\rangle', 'x < 2').text, '!a\\langle Nat\\rangle(x < 2)');
});

test('the guard of a delegation is edited apart from that of its option', () => {
  assert.equal(narrowLast('!a<(y ≤ 2, ?b(y ≤ 2))>(y ≤ 2)', 'y < 2', 'payload'), {
    text: '!a<(y < 2, ?b(y ≤ 2))>(y ≤ 2)',
    changes: [{ from: 'y ≤ 2', to: 'y < 2' }],
  });
});

test('an edit that has no place, or that another undoes, is an error', () => {
  const edit = (column, to, part = 'option') => ({
    at: { line: 1, column },
    part,
    to: parseGuard(to),
  });
  assert.throws(() => editIn('!a', [edit(2, 'x < 1')]), /starts at 1:2/);
  assert.throws(() => editIn('!a', [edit(1, 'x < 1', 'payload')]), /no payload/);
  assert.throws(() => editIn('!a', [edit(1, 'x < 1'), edit(1, 'x < 2')]), /did not become/);
});

test('a text edit has the range of what changes, in the text as it was typed', () => {
  const { expansion } = readProtocol('// 𝒮\n!a(𝑥 ⩾ 𝟑)');
  const edit = { at: { line: 2, column: 1 }, part: 'option', to: parseGuard('x >= 4') };
  assert.equal(editGuards(expansion, [edit]).changes[0].edits, [
    { at: { line: 2, column: 8, endLine: 2, endColumn: 9 }, text: '4' },
  ]);
});

test('one text serves every instance, or the editor says where it is stuck', () => {
  const text = 'type A = { !a . W(2), !b . W(5) }\ntype W(n) = !c(x ≤ n + 1)';
  const at = (instance) => ({ line: 2, column: 13, instance });
  const edited = (first, second) =>
    editIn(text, [
      { at: at('W(2)'), part: 'option', to: parseGuard(first) },
      { at: at('W(5)'), part: 'option', to: parseGuard(second) },
    ]);
  assert.is(edited('x <= 2', 'x <= 5').text, text.replace('n + 1', 'n'));
  assert.equal(edited('x < 1', 'y < 1'), { stuckAt: at('W(2)') });
});

test('a number that the language cannot hold is past a limit', () => {
  const by = { ...parseGuard('x < 1'), constant: { numerator: 10n ** 1000n, denominator: 1n } };
  assert.throws(
    () => editIn('!a', [{ at: { line: 1, column: 1 }, part: 'option', to: by }]),
    (error) => error instanceof LimitError && /1000 digits/.test(error.message),
  );
});

test('any guard can become any other, and every comment stays', () => {
  const gaps = fc.infiniteStream(fc.constantFrom(' ', ' ', ' ', '  ', ' // or (\r\n'));
  const property = fc.property(
    guards(SCOPE),
    guards(SCOPE),
    fc.boolean(),
    gaps,
    (δ, other, narrows, gap) => {
      const text = `!a(${printGuard(δ).replaceAll(' ', () => gap.next().value)}, {x}).end`;
      const [{ at, guard }] = optionsIn(text);
      const to = narrows ? narrowGuard(guard, fromGuard(allOf([guard, other]))) : other;
      const edited = editIn(text, [{ at, part: 'option', to }]).text;
      assert.ok(equivalentGuards(optionsIn(edited)[0].guard, to), edited);
      assert.is(edited.split('// or (\r\n').length, text.split('// or (\r\n').length, edited);
    },
  );
  holds(property, 300);
});

test.run();
