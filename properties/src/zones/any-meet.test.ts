import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { anyMeet } from '../../../src/zones/any-meet.js';
import { constraint } from '../../../src/zones/constraint.js';
import { constrainAll, intersect, universe } from '../../../src/zones/zone.js';

const between = (clock, [from, width, isOpen], unit = 1n) => [
  constraint(0, clock, '<=', BigInt(-from) * unit),
  constraint(clock, 0, isOpen ? '<' : '<=', BigInt(from + width) * unit),
];

test('slots that only touch do not meet, until one is closed', () => {
  const slots = (first, closed = -1) =>
    Array.from({ length: 50 }, (_, k) =>
      constrainAll(universe(1), between(1, [2 * k + first, 1, k !== closed])),
    );
  assert.not(anyMeet(slots(0), slots(1)));
  assert.not(anyMeet(slots(0), []));
  for (let k = 0; k < 50; k++) assert.ok(anyMeet(slots(0, k), slots(1).reverse()));
});

test('two unions meet just if two of their zones do, past the range of a word too', () => {
  const span = fc.tuple(fc.nat(20), fc.integer({ min: 1, max: 3 }), fc.boolean());
  const boxes = fc.array(fc.tuple(span, span), { maxLength: 10 });
  const answers = new Set();
  const cases = fc.tuple(boxes, boxes, fc.constantFrom(1n, 10n ** 12n));
  for (const [a, b, unit] of fc.sample(cases, { seed: 1, numRuns: 300 })) {
    const [these, those] = [a, b].map((union) =>
      union.map(([x, y]) =>
        constrainAll(universe(2), [...between(1, x, unit), ...between(2, y, unit)]),
      ),
    );
    const expected = these.some((one) => those.some((other) => intersect(one, other)));
    assert.is(anyMeet(these, those), expected);
    answers.add(expected);
  }
  assert.is(answers.size, 2);
});

test.run();
