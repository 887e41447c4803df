import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse, parseGuardText } from '../../../src/syntax/parse/parse.js';

const placeOf = ({ at }) => `${at.line}:${at.column}-${at.endLine}:${at.endColumn}`;

for (const [text, place, message] of [
  ['type A = ?data(x < 3, {x}) . A, !timeout(x >= 3) }', '1:50-1:51', 'this "}" is never opened'],
  [
    'type A = { ?data(x < 3, {x}) . A, !timeout(x >= 3)\ntype B = !b',
    '1:10-1:11',
    'this "{" is never closed: a "}" is missing, probably at line 1, column 51',
  ],
  ['type A = {\n  !a . { ?b, ?c,\n  !d\n}', '2:8-2:9', 'probably at line 2, column 17'],
  ['type A = !a x < 3) . ?b', '1:18-1:19', 'this ")" is never opened'],
  ['!a<Int(x < 3)', '1:3-1:4', 'this "<" is never closed'],
  ['!a<byte[>', '1:8-1:9', 'this "[" is never closed'],
  ['tpye Client = !a', '1:1-1:5', 'but found "tpye"; did you mean "type"?'],
  ['process P = dealy(3) . 0', '1:13-1:18', 'did you mean "delay"?'],
  ['?‘data’', '1:2-1:3', 'but found "‘"; a label has no quotes'],
  ['!a · ?b', '1:4-1:5', 'but found "·"; a "." leads from one step'],
  ['!𝐚𝐛(𝑥 < 1) × ?b', '1:12-1:13', 'but found "×"'],
]) {
  test(`${JSON.stringify(text)} has its one error at ${place}`, () => {
    const { errors } = parse(text);
    assert.equal(errors.map(placeOf), [place]);
    assert.match(errors[0].message, message);
  });
}

test('each bracket that is deleted from an example is missed at its partner', () => {
  for (const name of ['mqtt', 'throttling', 'delegation', 'process-timeouts']) {
    const text = readFileSync(`spec/examples/${name}.toast`, 'utf8').replace(/\/\/.*/g, '');
    const { locate } = parse(text);
    const open: number[] = [];
    for (const { 0: bracket, index } of text.matchAll(/[{}()]/g)) {
      if ('{('.includes(bracket)) {
        open.push(index);
        continue;
      }
      const pair = [open.pop(), index];
      for (const [gone, left] of [pair, pair.toReversed()]) {
        const { errors } = parse(`${text.slice(0, gone)} ${text.slice(gone + 1)}`);
        const partner = locate({ start: left, end: left + 1 });
        assert.is(errors.length, 1);
        // Of round brackets nested on one line, either could be the one with no partner.
        const isNested = text[gone] === '(' && open.some((outer) => text[outer] === '(');
        if (isNested) assert.is(errors[0].at.line, partner.line, name);
        else assert.equal(errors[0].at, partner, name);
        assert.match(errors[0].message, gone === index ? 'never closed' : 'never opened');
      }
    }
  }
});

test('a misspelt keyword comes with its fix, and its declaration keeps its kind and name', () => {
  const { errors, broken, declarations } = parse('type A = !a\nsytem S = A | A\ntype B = ?b');
  const at = { line: 2, column: 1, endLine: 2, endColumn: 6 };
  assert.equal(errors[0].diagnostic.fix.edits, [{ at, text: 'system' }]);
  assert.is(broken.map(({ kind, name }) => `${kind} ${name}`).join(), 'system S');
  assert.is(declarations.map(({ name }) => name).join(), 'A,B');
});

test('ranges are those of the text as it was typed', () => {
  const text = 'type 𝐴 = { !𝑎<Int> (𝑥 \\leq 3, {𝑥}) . 𝐴 } // 𝑐';
  const { declarations, comments } = parse(text);
  const [{ type, nameRange }] = declarations;
  const [{ label, payload, gap, timing }] = type.options;
  const typed = ({ start, end }) => text.slice(start, end);
  const parts = [nameRange, label, payload, timing.guard.left, timing.resets, comments[0]];
  assert.equal(parts.map(typed), ['𝐴', '𝑎', '<Int>', '𝑥', '{𝑥}', '// 𝑐']);
  assert.is(typed(timing.guard.sign), '\\leq');
  assert.is(gap, payload.end);
  assert.is(typed(type), text.slice(text.indexOf('{'), text.indexOf(' //')));
  assert.is(parseGuardText('x < \\infty ').tree.end, 10);
});

test.run();
