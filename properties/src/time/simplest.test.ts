import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { includes } from '../../../src/time/delays.js';
import { compare, ratio } from '../../../src/time/rational.js';
import { simplestAmong } from '../../../src/time/simplest.js';

const upTo = (n) => Array.from({ length: n }, (_, k) => BigInt(k + 1));
/** The fractions in [0, 2], by denominator and then by value. */
const fractions = (denominators) =>
  denominators.flatMap((q) => [0n, ...upTo(2 * Number(q))].map((p) => ratio(p, q)));

test('in each small interval, a search by denominators finds the same number', () => {
  const ends = fractions([5n, 6n]);
  const candidates = fractions(upTo(12));
  for (const [a, b] of ends.flatMap((a) => ends.map((b) => [a, b]))) {
    for (const kind of compare(a, b) < 0 ? [0, 1, 2, 3] : []) {
      const range = {
        lower: { value: a, closed: kind < 2 },
        upper: { value: b, closed: kind % 2 === 0 },
      };
      const first = candidates.find((t) => includes([range], t));
      assert.equal(simplestAmong([])(range), first);
      assert.ok(includes([range], simplestAmong([ratio(1n, 10n)])(range)));
    }
  }
});

test.run();
