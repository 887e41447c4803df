import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readLeniently } from '../../../src/syntax/link/read-protocol.js';
import { parse } from '../../../src/syntax/parse/parse.js';

function lastTiming(text) {
  const { guard, resets, spelling, start, end } =
    parse(text).declarations[0].type.options[1].timing;
  return { guard, resets, spelling, start, end };
}

test('a repeated timing has the parts and ranges that it would have alone', () => {
  for (const timing of ['(x < 3, {x, y})', '({x})', '(x in (1, 2])', '(𝑥 < 1/2)', '((x < 1))']) {
    const blank = ' '.repeat(timing.length);
    assert.equal(
      lastTiming(`{ !a${timing},\n?b${timing} }`),
      lastTiming(`{ !a${blank},\n?b${timing} }`),
    );
  }
});

test('a misspelt name is found inside a repeated timing', () => {
  const timing = '(x < LIMT + 1, {x})';
  const text = `const LIMIT = 1\ntype A = !a${timing}\ntype B = !b${timing}`;
  const edited = readLeniently(text).errors.map(
    ({ diagnostic }) => diagnostic.fix.edits[0].at.line,
  );
  assert.equal(edited, [2, 3]);
});

test.run();
