import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readText } from '../../../../oracle/service/load/declarations.js';
import { adviceOn } from '../../../../oracle/service/repairs/failure-advice.js';
import { failuresOf } from '../../../../src/checking/failures.js';

const TEXT = '{ ?data(x<=3), !timeout(x>=3) }';

function fixIn({ source, type: S }) {
  const fix = adviceOn(source, S).fix?.(failuresOf(S)[0]);
  return fix?.changes.map(({ from, to }) => `${from} to ${to}`).join();
}

test('a fix quotes the guards of a short text, and prints those of a long one', () => {
  assert.match(fixIn(readText(TEXT)[0]), /^x>=3 to x ?> ?3$/);
  assert.is(fixIn(readText(TEXT + ' '.repeat(50_000))[0]), 'x >= 3 to x > 3');
});

test('advice stops after 200 types of one text', () => {
  const [declaration] = readText(TEXT + ' '.repeat(50_000));
  const fixes = Array.from({ length: 201 }, () => fixIn(declaration));
  assert.is(fixes.indexOf(undefined), 200);
});

test.run();
