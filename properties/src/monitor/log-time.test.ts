// A time is read the same, whichever was read before it.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readLogTime } from '../../../src/monitor/log-time.js';
import { ratio } from '../../../src/time/rational.js';

const NOON = 1714564800n;
const SECONDS = [
  ['1714564800.', '', NOON, null],
  ['1714564801.', '', NOON + 1n, null],
  ['2024-05-01T12:00:00.', '', NOON, ''],
  ['2024-05-01T12:00:00.', 'Z', NOON, 'Z'],
  ['2024-05-01T12:00:00.', '+01', NOON - 3600n, '+01:00'],
  ['2024-05-01T12:00:00.', '-01', NOON + 3600n, '-01:00'],
  ['2024-05-01 12:00:00,', '', NOON, ''],
];

test('times in a row are each exact, and in lowest terms', () => {
  const digits = fc.string({
    unit: fc.constantFrom(...'000123456789'),
    minLength: 1,
    maxLength: 18,
    size: 'max',
  });
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.constantFrom(...SECONDS), digits)), (times) => {
      for (const [[before, after, whole, zone], fraction] of times) {
        const seconds = ratio(BigInt(`${whole}${fraction}`), 10n ** BigInt(fraction.length));
        assert.equal(readLogTime(before + fraction + after), { seconds, zone });
      }
    }),
    { seed: 24, numRuns: 1000, includeErrorInReport: true },
  );
});

test('what follows the digits of a fraction still counts', () => {
  readLogTime('1.5');
  assert.equal(readLogTime('1.5e1').seconds, ratio(15n));
  assert.equal(readLogTime('1.5/3').seconds, ratio(1n, 2n));
  assert.throws(() => readLogTime('1.5x'), /not a number/);
});

test.run();
