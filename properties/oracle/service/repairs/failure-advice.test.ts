import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { sourceOf } from '../../../../oracle/service/load/sources.js';
import { adviceOn } from '../../../../oracle/service/repairs/failure-advice.js';
import { failuresOf } from '../../../../src/checking/failures.js';
import { parseType } from '../../../../src/index.js';

const TEXT = '{ ?data(x<=3), !timeout(x>=3) }';
const S = parseType(TEXT);

function fixIn(source) {
  const fix = adviceOn(source, S).fix(failuresOf(S)[0]);
  return fix?.changes.map(({ from, to }) => `${from} to ${to}`).join();
}

test('a fix quotes the guards of a short text, and prints those of a long one', () => {
  assert.match(fixIn(sourceOf('short', TEXT)), /^x>=3 to x ?> ?3$/);
  assert.is(fixIn(sourceOf('long', TEXT + ' '.repeat(50_000))), 'x >= 3 to x > 3');
});

test('advice stops after 200 types of one text', () => {
  const source = sourceOf('many', TEXT + ' '.repeat(50_000));
  const fixes = Array.from({ length: 201 }, () => fixIn(source));
  assert.is(fixes.indexOf(undefined), 200);
});

test.run();
