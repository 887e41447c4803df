import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { DominanceIndex } from '../../../../oracle/engines/zones/dominance-index.js';
import { isBelow } from '../../../../src/zones/zone-simulation.js';
import { holds } from '../../../support/property.js';

/** Adds signatures and removes some, and asks on each side before every `step`th. */
function agreesWithScan(signature, length, step) {
  const signatures = fc.array(fc.tuple(signature, fc.nat(5)), {
    minLength: length,
    maxLength: length + 40,
  });
  return fc.property(fc.noShrink(signatures), (all) => {
    const index = new DominanceIndex();
    const items = [];
    for (const [id, [signature, fate]] of all.entries()) {
      for (const side of id % step === 0 ? ['above', 'below', 'both'] : []) {
        const found = [];
        index.find(side, signature, (item) => void found.push(item));
        const expected = items.filter(
          ({ signature: other, isRemoved }) =>
            !isRemoved &&
            (side === 'below' || isBelow(signature, other)) &&
            (side === 'above' || isBelow(other, signature)),
        );
        assert.equal(idsOf(found), idsOf(expected));
        const wanted = expected[expected.length >> 1];
        assert.is(
          index.find(side, signature, (item) => item === wanted),
          wanted,
        );
      }
      items.push({ id, signature, isRemoved: false });
      index.add(items[id]);
      if (fate === 0) items[id >> 1].isRemoved = true;
      if (fate === 1) items[id].isRemoved = true;
    }
    assert.equal(idsOf(index.items), idsOf(items.filter(({ isRemoved }) => !isRemoved)));
  });
}

const idsOf = (items) => items.map(({ id }) => id).sort((a, b) => a - b);

// Neither 2 and 2n differ, nor the two largest once they are rounded.
const few = fc.constantFrom(-Infinity, 0, 1, 2, 2n, 3, 10n ** 30n, 10n ** 30n + 1n);

test('the index finds what a look at every signature finds', () => {
  holds(agreesWithScan(fc.tuple(few, few, few, few), 160, 3), 12);
});

test('it does so too when an entry takes more values than a table holds', () => {
  holds(agreesWithScan(fc.tuple(few, fc.noBias(fc.nat(2000)), few), 1200, 23), 3);
});

test('and when signatures have no entries', () => {
  holds(agreesWithScan(fc.constant([]), 80, 1), 2);
});

test.run();
