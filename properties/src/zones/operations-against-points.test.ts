// The rational matrices and the library's unions, against what zones mean at points.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ratio } from '../../../src/time/rational.js';
import { difference } from '../../../src/zones/difference.js';
import * as zones from '../../../src/zones/index.js';
import { pruned } from '../../../src/zones/pruned.js';
import * as plain from '../../../src/zones/rational-matrices.js';
import { essentialConstraints } from '../../../src/zones/to-guard.js';
import { fromDbm, keyOf } from '../../../src/zones/zone-forms.js';
import { counter, holds } from '../../support/property.js';

// Points are whole numbers, and constants are multiples of UNIT. Thirds of a unit reach each region
// of two clocks, and sixths each region along a line through such a point.
const UNIT = 6;
const steps = (to, by) => Array.from({ length: to / by + 1 }, (_, n) => n * by);
const POINTS = steps(5 * UNIT, 2).flatMap((x) => steps(5 * UNIT, 2).map((y) => [0, x, y]));
const LINE = steps(10 * UNIT, 1);

const index = fc.integer({ min: 0, max: 2 });
const constraint = fc
  .tuple(
    index,
    fc.integer({ min: 1, max: 2 }),
    fc.constantFrom('<', '<='),
    fc.integer({ min: -2, max: 2 }),
  )
  .map(([i, step, operator, c]) => zones.constraint(i, (i + step) % 3, operator, c * UNIT));
const constraints = fc.array(constraint, { maxLength: 4 });
const dbm = constraints
  .map((list) => plain.close(plain.unclosed(2, list)))
  .filter((d) => d !== null);

function meets(list) {
  const bounds = list.map(({ i, j, bound }) => [
    i,
    j,
    Number(bound.value.numerator) - Number(bound.strict),
  ]);
  return (p) => p.every((x) => x >= 0) && bounds.every(([i, j, most]) => p[i] - p[j] <= most);
}
const within = (d) => (d ? meets(plain.constraintsOf(d)) : () => false);
const inZone = (zone) => meets(zones.constraintsOf(zone));

function means(name, d, expected) {
  const actual = within(d);
  assert.equal(
    POINTS.find((p) => actual(p) !== expected(p)),
    undefined,
    name,
  );
  if (d) assert.equal(plain.close(d), d, `${name} is closed`);
}

test('[long] each operation on rational matrices means what it says, and leaves them closed', () => {
  const property = fc.property(constraints, dbm, dbm, constraint, (list, a, b, c) => {
    const inA = within(a);
    const inB = within(b);
    const inC = meets([c]);
    means('close', plain.close(plain.unclosed(2, list)), meets(list));
    means('constrain', plain.constrain(a, c), (p) => inA(p) && inC(p));
    means('negation', plain.constrain(a, zones.negation(c)), (p) => inA(p) && !inC(p));
    means('intersect', plain.intersect(a, b), (p) => inA(p) && inB(p));
    means('up', plain.up(a), ([, x, y]) => LINE.some((t) => inA([0, x - t, y - t])));
    means('down', plain.down(a), ([, x, y]) => LINE.some((t) => inA([0, x + t, y + t])));
    means('free', plain.free(a, 1), ([, , y]) => LINE.some((x) => inA([0, x, y])));
    means(
      'reset',
      plain.reset(a, 2),
      ([, x, y]) => y === 0 && LINE.some((old) => inA([0, x, old])),
    );
    assert.is(plain.isSubset(a, b), POINTS.filter(inA).every(inB));
    assert.is(plain.implies(a, c), POINTS.filter(inA).every(inC));

    const pieces = difference(a, b).map(within);
    assert.ok(
      POINTS.every((p) => pieces.filter((has) => has(p)).length === Number(inA(p) && !inB(p))),
    );
    if (!plain.intersect(a, b)) assert.equal(difference(a, b), [a]);
  });
  holds(property, 300);
});

test('extrapolation adds only valuations that one in the zone simulates', () => {
  const { counts, tally } = counter();
  const ceiling = fc.constantFrom(null, -UNIT, 0, UNIT, 2 * UNIT);
  const pair = fc.tuple(ceiling, ceiling);
  const property = fc.property(dbm, pair, pair, (d, L, U) => {
    const { lower, upper } = zones.ceilings(L, U);
    const wider = plain.close(plain.widen(d, lower, upper));
    assert.ok(plain.isSubset(d, wider));
    // A clock may be less if it is still past L, and greater if it was past U.
    const past = (value, most) => most === null || value > most;
    const standIns = (v, k) =>
      LINE.filter((w) => w === v || (w < v ? past(w, L[k]) : past(v, U[k])));
    const before = within(d);
    const after = within(wider);
    for (const [, x, y] of POINTS.filter((p) => after(p) && !before(p))) {
      tally('added');
      const ys = standIns(y, 1);
      assert.ok(standIns(x, 0).some((u) => ys.some((v) => before([0, u, v]))));
    }
  });
  holds(property, 200);
  assert.ok(counts.added > 2000);
});

test('unions, witnesses and essential constraints keep to the points', () => {
  const { counts, tally } = counter();
  const zone = dbm.map((d) => fromDbm(d));
  const covers = fc.array(zone, { maxLength: 5 });
  const property = fc.property(zone, covers, constraint, (a, [first = a, ...others], c) => {
    const halves = [c, zones.negation(c)].map((half) => zones.constrain(first, half));
    const cover = [...halves, ...others];
    const anyOf = (list) => {
      const members = list.map(inZone);
      return (p) => members.some((has) => has(p));
    };
    const merged = zones.union(cover);
    const covered = anyOf(cover);
    const inMerged = anyOf(merged);
    const inA = inZone(a);
    assert.ok(POINTS.every((p) => covered(p) === inMerged(p)));
    if (merged.length < pruned(cover).length) tally('merged');

    const missed = zones.uncovered([a], cover);
    tally(missed ? 'missed' : 'covered');
    if (!missed) assert.ok(POINTS.filter(inA).every(covered));
    else
      assert.ok(
        zones.contains(a, zones.witness(missed)) && cover.every((z) => !zones.intersect(z, missed)),
      );

    assert.ok(POINTS.every((p) => zones.contains(a, p.slice(1)) === inA(p)));
    assert.is(keyOf(zones.constrainAll(zones.universe(2), essentialConstraints(a))), keyOf(a));
  });
  holds(property, 300);
  assert.ok(counts.merged > 5 && counts.missed > 30 && counts.covered > 30);
});

test('the pieces of a zone merge back into it', () => {
  holds(
    fc.property(dbm, constraint, (d, c) => {
      const zone = fromDbm(d);
      const halves = [c, zones.negation(c)].map((half) => zones.constrain(zone, half));
      assert.equal(zones.union(halves).map(keyOf), [keyOf(zone)]);
    }),
    300,
  );
});

test('a long list keeps just its greatest zones, whatever their forms', () => {
  const box = fc
    .tuple(fc.nat(80), fc.nat(3), fc.constantFrom(1n, 2n, 3n, 2n ** 40n))
    .map(([x, slack, denominator]) =>
      zones.constrainAll(zones.universe(2), [
        zones.constraint(1, 0, '<=', ratio(BigInt(x) * denominator + 1n, denominator)),
        zones.constraint(2, 0, '<=', 80 - x + slack),
      ]),
    );
  const { counts, tally } = counter();
  const property = fc.property(
    fc.noBias(fc.array(box, { minLength: 120, maxLength: 120 })),
    (list) => {
      const greatest = list.filter((a) =>
        list.every((b) => !zones.isSubset(a, b) || zones.isSubset(b, a)),
      );
      assert.equal(pruned(list).map(keyOf).sort(), [...new Set(greatest.map(keyOf))].sort());
      if (greatest.length > 34) tally('long');
    },
  );
  holds(property, 6);
  assert.ok(counts.long > 0);
});

test.run();
