// The step that the search takes in a buffer, against the same step by the immutable functions.
import fc from 'fast-check';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  afterEdge,
  borrowedStays,
  stays,
  takeEdge,
} from '../../../../oracle/engines/zones/successors.js';
import { constraint } from '../../../../src/zones/constraint.js';
import { borrowZone, keepZone, ZoneBuffer } from '../../../../src/zones/zone-buffer.js';
import { close, keyOf, matrix, universe } from '../../../../src/zones/zone.js';
import { counter, holds } from '../../../support/property.js';
import { evict, NUMBERS, source } from '../../../support/random-zones.js';

const CLOCKS = 4;

test('kept successors are right, after the buffer and the memory have been used again', () => {
  const { counts, tally } = counter();
  const seeds = fc.noShrink(fc.noBias(fc.integer({ min: 1, max: 2 ** 31 - 2 })));
  const property = fc.property(seeds, (seed) => {
    const random = new fc.Random(xoroshiro128plus(seed));
    const draw = source(random, CLOCKS, NUMBERS[random.nextInt(0, NUMBERS.length - 1)]);
    const few = (make) => Array.from({ length: draw.below(3) }, make);
    const condition = () => few(() => few(draw.tight));
    const buffer = new ZoneBuffer(CLOCKS);
    const pairs = [];
    for (let step = 0; step < 20; step++) {
      const zone = close(matrix(CLOCKS, draw.constraints())) ?? universe(CLOCKS);
      const edge = {
        copies: few(() => [1 + draw.below(2), 3 + draw.below(2)]),
        resets: few(() => 1 + draw.below(CLOCKS)),
        draw: { clocks: few(() => 1 + draw.below(CLOCKS)), constraints: [] },
      };
      edge.draw.constraints = edge.draw.clocks.map((clock) => constraint(clock, 0, '<', '7/2'));
      const deadlines = few(() => ({ when: draw.pick([[[]], condition()]), within: condition() }));
      const zones = borrowedStays(takeEdge(buffer.set(zone), edge), deadlines);
      const isInPlace = zones.length === 1 && zones[0] === borrowZone(buffer);
      if (deadlines.length > 0) tally(isInPlace ? 'in place' : 'in pieces');
      zones.forEach(keepZone);
      pairs.push([zones, stays(afterEdge(zone, edge), deadlines).map(({ zone }) => zone)]);
    }
    evict(1);
    for (const [kept, expected] of pairs) assert.equal(kept.map(keyOf), expected.map(keyOf));
  });
  holds(property, 50);
  assert.ok(counts['in place'] > 50 && counts['in pieces'] > 50);
});

test.run();
