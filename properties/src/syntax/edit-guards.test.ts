import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { guards } from '../../../oracle/experiments/generators/random-guards.js';
import { narrowGuard } from '../../../src/checking/repair/narrow-guard.js';
import { editGuards } from '../../../src/syntax/edit/edit-guards.js';
import { parseFile, parseGuard } from '../../../src/syntax/parse/parse.js';
import { equivalentGuards } from '../../../src/time/guard-equivalence.js';
import { allOf } from '../../../src/time/guard.js';
import { printGuard } from '../../../src/time/print-guard.js';
import { fromGuard } from '../../../src/zones/from-guard.js';
import { holds } from '../../support/property.js';

const SCOPE = { clocks: ['x', 'y'], maxConstant: 3 };

const optionsIn = (text) => parseFile(text).declarations[0].type.options;

/** Narrows the guard of the last option of the first choice. */
function narrowLast(text, by, part = 'option') {
  const option = optionsIn(text).at(-1);
  const δ = (part === 'option' ? option : option.payload).guard;
  const to = narrowGuard(δ, fromGuard(allOf([δ, parseGuard(by)])));
  return editGuards(text, [{ at: option.at, part, to }]);
}

for (const [written, by, expected] of [
  ['x ≥ 0.50', 'x > 1/2', 'x > 0.50'],
  ['x ⩾ 1e3', 'x >= 2000', 'x ⩾ 2000'],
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
  });
}

test('an option without a guard gets one, before any comment', () => {
  assert.equal(narrowLast('!a<Nat> // why\n.end', 'x < 2'), {
    text: '!a<Nat>(x < 2) // why\n.end',
    changes: [{ from: 'true', to: 'x < 2' }],
  });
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
  assert.throws(() => editGuards('!a', [edit(2, 'x < 1')]), /starts at 1:2/);
  assert.throws(() => editGuards('!a', [edit(1, 'x < 1', 'payload')]), /no payload/);
  assert.throws(() => editGuards('!a', [edit(1, 'x < 1'), edit(1, 'x < 2')]), /did not become/);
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
      const edited = editGuards(text, [{ at, part: 'option', to }]).text;
      assert.ok(equivalentGuards(optionsIn(edited)[0].guard, to), edited);
      assert.is(edited.split('// or (\r\n').length, text.split('// or (\r\n').length, edited);
    },
  );
  holds(property, 300);
});

test.run();
