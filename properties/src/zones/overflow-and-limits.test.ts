// Faults that other zone libraries have had, and what this one refuses.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  guards,
  InputError,
  LimitError,
  LIMITS,
  parseGuard,
  printRational,
} from '../../../src/index.js';
import * as zones from '../../../src/zones/index.js';
import { keyOf } from '../../../src/zones/zone.js';

const { constrain, constraint, contains, implies, intersect, isSubset, subtract, universe } = zones;
const x = 1;
const y = 2;

/** Runs on packed zones, and again with a unit that only rational matrices hold. */
function inBothForms(name, body) {
  test(name, () => {
    for (const unit of [1n, 10n ** 30n]) {
      const is = (i, j, operator, c) => constraint(i, j, operator, BigInt(c) * unit);
      const zone = (...list) =>
        zones.close(
          zones.matrix(
            2,
            list.map((each) => is(...each)),
          ),
        );
      body({ is, zone, unit });
    }
  });
}

test('x ≤ 2^29 and y − x ≤ 2^29 is not empty', () => {
  const list = [constraint(x, 0, '<=', 2 ** 29), constraint(y, x, '<=', 2 ** 29)];
  for (const zone of [zones.close(zones.matrix(2, list)), zones.constrainAll(universe(2), list)]) {
    assert.ok(contains(zone, [2 ** 29, 2 ** 30]));
    assert.not.ok(contains(zone, [2 ** 29, 2 ** 30 + 1]));
  }
});

inBothForms('x < 1 and x > 1 do not meet', ({ is, zone }) => {
  const below = zone([x, 0, '<', 1]);
  assert.is(intersect(below, zone([0, x, '<', -1])), null);
  assert.is(intersect(below, zone([0, x, '<=', -1])), null);
  assert.is(constrain(below, is(0, x, '<', -1)), null);
  assert.is(zone([x, 0, '<', 1], [0, x, '<', -1]), null);
  assert.ok(intersect(zone([x, 0, '<=', 1]), zone([0, x, '<=', -1])));
});

inBothForms('an empty zone satisfies no guard', ({ is, zone }) => {
  const empty = zone([x, y, '<', -1], [y, x, '<=', 1]);
  assert.is(constrain(empty, is(x, 0, '<=', 5)), null);
  assert.is(intersect(universe(2), empty), null);
  for (const name of ['up', 'down', 'reset', 'free', 'witness'])
    assert.is(zones[name](empty, x), null);
  assert.is(zones.extrapolate(empty, zones.ceilings([0, 0])), null);
  assert.not.ok(contains(empty, [0, 0]));
  assert.is(zones.constrainAll(universe(2), zones.constraintsOf(empty)), null);
  assert.ok(isSubset(empty, empty) && !isSubset(universe(2), empty));
});

inBothForms('the witness of 0 < y < x < 1 lies in it', ({ zone, unit }) => {
  const point = zones.witness(zone([0, y, '<', 0], [y, x, '<', 0], [x, 0, '<', 1]));
  assert.equal(point.map(printRational), unit === 1n ? ['1/2', '1/4'] : ['1', '1/2']);
});

inBothForms('a zone is closed after extrapolation', ({ is, zone, unit }) => {
  // The bound y ≤ 4 is past the ceiling and goes, but it still follows from the other two.
  const wider = zones.extrapolate(
    zone([x, 0, '<=', 2], [y, x, '<=', 2]),
    zones.ceilings([2n * unit, 2n * unit]),
  );
  assert.ok(implies(wider, is(y, 0, '<=', 4)));
  assert.is(keyOf(wider), keyOf(zones.close(zones.matrix(2, zones.constraintsOf(wider)))));
});

inBothForms('extrapolation forgets what lies past the ceilings', ({ zone, unit }) => {
  const late = zone([0, x, '<=', -5], [x, 0, '<=', 7], [y, x, '<=', 0], [x, y, '<=', 0]);
  const wider = zones.extrapolate(late, zones.ceilings([2n * unit, null]));
  assert.is(keyOf(wider), keyOf(zone([0, x, '<', -2])));
});

inBothForms('subtraction leaves its operands as they were', ({ zone }) => {
  const operands = [zone([x, 0, '<=', 4], [y, 0, '<=', 4]), zone([0, x, '<', -1], [x, 0, '<', 2])];
  const before = operands.map(keyOf);
  assert.is(subtract(...operands).length, 2);
  assert.equal(operands.map(keyOf), before);
});

inBothForms('subtracting a disjoint zone gives the whole zone, in one piece', ({ zone }) => {
  const a = zone([x, 0, '<=', 4], [y, 0, '<=', 4]);
  assert.equal(subtract(a, zone([x, 0, '<', 2], [0, y, '<', -4])).map(keyOf), [keyOf(a)]);
  assert.equal([subtract(a, null).length, subtract(null, a), subtract(a, a)], [1, [], []]);
});

inBothForms('a union includes each of its members', ({ zone }) => {
  const members = [
    zone([x, 0, '<', 1]),
    zone([y, x, '<', -2]),
    zone([0, x, '<=', -1], [x, 0, '<', 2]),
  ];
  const union = zones.union([...members, null]);
  assert.is(union.length, 2);
  for (const member of members) assert.is(zones.uncovered([member], union), null);
});

const limit = (error) => error instanceof LimitError;

test('entailment finds a counterexample among 2^40 pieces', () => {
  const box = (_, k) =>
    zones.constrainAll(
      universe(80),
      [1, 2].map((n) => constraint(2 * k + n, 0, '<=', 1)),
    );
  const boxes = Array.from({ length: 40 }, box);
  const point = zones.witness(zones.uncovered([universe(80)], boxes));
  assert.ok(boxes.every((each) => !contains(each, point)));
});

test('an entailment that needs too many cases is refused', () => {
  // Nine clocks cannot lie more than 1 apart within 8, but only trying their orders shows it.
  const clocks = Array.from({ length: 9 }, (_, k) => k + 1);
  const room = zones.constrainAll(
    universe(9),
    clocks.map((i) => constraint(i, 0, '<=', 8)),
  );
  const close = (i, j) =>
    zones.constrainAll(room, [constraint(i, j, '<=', 1), constraint(j, i, '<=', 1)]);
  const cover = clocks.flatMap((i) => clocks.slice(i).map((j) => close(i, j)));
  assert.throws(() => zones.uncovered([room], cover), limit);
});

test('[long] a conjunction of 30 clauses is refused at the limit of zones', () => {
  const clauses = Array.from({ length: 30 }, (_, n) => `(x${n} < 1 or y${n} < 1)`);
  assert.throws(() => guards.fromGuard(parseGuard(clauses.join(' and '))), limit);
});

test('bad arguments are refused by name', () => {
  const two = universe(2);
  const three = universe(3);
  const at = (zone, n) =>
    zones.constrainAll(zone, [constraint(1, 0, '<=', n), constraint(0, 1, '<=', -n)]);
  // Enough for `union` to compare outlines, and not matrices.
  const points = Array.from({ length: 40 }, (_, n) => at(two, n));
  const refusals: [() => unknown, string][] = [
    [() => constraint(-1, 0, '<', 1), 'index -1'],
    [() => constraint(1, 0, '>', 1), 'neither < nor <='],
    [() => constraint(1, 0, '<', 0.1), '0.1 is not a safe integer'],
    [() => constraint(1, 0, '<', 2 ** 53), 'not a safe integer'],
    [() => constrain(two, constraint(0, 3, '<', 1)), 'no clock 3 in a zone of 2'],
    [
      () => constrain(two, { i: 1, j: 0 }),
      'constrain: the argument constraint must be a constraint',
    ],
    [() => implies(two, constraint(3, 0, '<', 1)), 'no clock 3'],
    [() => zones.matrix(2, [constraint(3, 0, '<', 1)]), 'no clock 3'],
    [() => zones.reset(two, 0), 'no clock 0'],
    [() => zones.free(two, 1.5), 'no clock 1.5'],
    [() => universe(-1), 'not a number of clocks'],
    [() => zones.close(two), 'close: the argument matrix must be a matrix'],
    [() => zones.up(zones.matrix(2, [])), 'up: the argument zone must be a zone'],
    [() => zones.extrapolate(two, [1, 1]), 'extrapolate: the argument ceilings must be ceilings'],
    [() => zones.extrapolate(two, zones.ceilings([1])), '2 clocks and the other 1'],
    [() => zones.ceilings([1, 1], [1]), '2 clocks and the other 1'],
    [() => contains(two, [1]), '2 clocks and the other 1'],
    [() => zones.union([two, three]), 'clocks and the other'],
    [() => zones.union([...points, at(three, 99)]), '3 clocks and the other 2'],
    [() => zones.uncovered([two], [three]), '2 clocks and the other 3'],
    ...[intersect, isSubset, subtract].map((f) => [
      () => f(two, three),
      '2 clocks and the other 3',
    ]),
  ];
  for (const [call, message] of refusals) {
    assert.throws(
      call,
      (error) => error instanceof InputError && error.message.includes(message),
      message,
    );
  }
  assert.throws(() => universe(LIMITS.zoneClocks + 1), limit);
});

test.run();
