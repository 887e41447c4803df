// A layout reads a line as the parser does, or not at all.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { layoutOf } from '../../../../oracle/formats/logs/json-layout.js';
import { recordOn, textOf } from '../../../../oracle/formats/logs/json-record.js';

const VALUES = [
  '1',
  '-0.5e+3',
  '9007199254740993',
  '"a"',
  '""',
  '"a:b, }"',
  '"\\"t\\":2"',
  '"\\u0041"',
  'null',
  'true',
];
const BROKEN = ['01', '1.', '"\t"', '"\\x"', '"a', 'nul', '1,"t":2', '[]'];
const lineOf = ([a, b, c, d, e]) =>
  `{"t":${a}, "(a|b" : [${b},{}],"e":{"t":${c},"a":${d}},"t":${e}}`;

test('a line that fits a layout is valid, and has those values', () => {
  const layout = layoutOf(lineOf(['1', '"x"', '2', '"y"', '3']), [['e', 'a'], undefined, ['t']]);
  const values = fc.array(fc.constantFrom(...VALUES, ...VALUES, ...BROKEN), {
    minLength: 5,
    maxLength: 5,
  });
  let fitted = 0;
  fc.assert(
    fc.property(values.map(lineOf), (line) => {
      const found = layout(line);
      if (!found) return;
      fitted++;
      const record = recordOn(line, 1);
      assert.equal(found, [textOf(record, 'e.a'), '', textOf(record, 't')]);
    }),
    { seed: 24, numRuns: 5000, includeErrorInReport: true },
  );
  assert.ok(fitted > 40);
});

test.run();
