// The packed kernels, against the rational matrices that specify them.
import fc from 'fast-check';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { guards, parseGuard } from '../../../../src/index.js';
import { negation } from '../../../../src/zones/constraint.js';
import { difference } from '../../../../src/zones/difference.js';
import * as zones from '../../../../src/zones/index.js';
import { MAX_SIZE } from '../../../../src/zones/kernels/word-format.js';
import { Packed } from '../../../../src/zones/packed/arena.js';
import * as plain from '../../../../src/zones/rational-matrices.js';
import { dbmOf, fromDbm } from '../../../../src/zones/zone-forms.js';
import { embed, hull, keyOf } from '../../../../src/zones/zone.js';
import { counter, holds } from '../../../support/property.js';
import { evict, MIXED, NUMBERS, print, SMALL, source } from '../../../support/random-zones.js';

const { constraint, constrain, universe, up } = zones;

/** Each gives what the library says and what the specification says, for the zones a and b. */
const OPERATIONS = {
  close(a, b, draw) {
    const constraints = draw.constraints();
    const { clocks } = a.zone;
    return [
      zones.close(zones.matrix(clocks, constraints)),
      plain.close(plain.unclosed(clocks, constraints)),
    ];
  },
  constrain(a, b, draw) {
    const c = draw.tight();
    assert.is(zones.implies(a.zone, c), plain.implies(a.dbm, c));
    return [constrain(a.zone, c), plain.constrain(a.dbm, c)];
  },
  intersect(a, b) {
    assert.is(zones.isSubset(a.zone, b.zone), plain.isSubset(a.dbm, b.dbm));
    assert.is(keyOf(a.zone) === keyOf(b.zone), print(a.dbm) === print(b.dbm));
    return [zones.intersect(a.zone, b.zone), plain.intersect(a.dbm, b.dbm)];
  },
  subtract(a, b, draw) {
    const pieces = zones.subtract(a.zone, b.zone);
    const expected = difference(a.dbm, b.dbm);
    assert.is(pieces.length, expected.length);
    const n = draw.below(pieces.length || 1);
    return [pieces[n] ?? null, expected[n] ?? null];
  },
  union(a, b, draw) {
    // Parts of one zone often have a convex union, and often just miss having one.
    const c = draw.tight();
    const d = draw.tight();
    const left = constrain(a.zone, c) ?? a.zone;
    const right =
      draw.pick([
        constrain(a.zone, negation(c)),
        constrain(a.zone, d),
        constrain(constrain(a.zone, negation(c)), d),
      ]) ?? b.zone;
    const [x, y] = [left, right].map(dbmOf);
    const joined = plain.hull(x, y);
    const isConvex = difference(joined, x).every((piece) => plain.isSubset(piece, y));
    const parts = zones.union([left, right]);
    assert.is(parts.length, isConvex ? 1 : 2);
    return [parts[0], isConvex ? joined : x];
  },
  extrapolate(a, b, draw) {
    const ceilings = zones.ceilings(draw.ceilings(), draw.ceilings());
    return [
      zones.extrapolate(a.zone, ceilings),
      plain.close(plain.widen(a.dbm, ceilings.lower, ceilings.upper)),
    ];
  },
  embed(a, b, draw) {
    const sources = a.dbm.map((_, i) => (i === 0 ? 0 : draw.pick([i, i, i, i, 0, -1])));
    return [embed(a.zone, sources), plain.embed(a.dbm, sources)];
  },
  hull: (a, b) => [hull(a.zone, b.zone), plain.hull(a.dbm, b.dbm)],
  up: (a) => [up(a.zone), plain.up(a.dbm)],
  down: (a) => [zones.down(a.zone), plain.down(a.dbm)],
  reset: (a, b, draw) => onClock('reset', a, draw),
  free: (a, b, draw) => onClock('free', a, draw),
};

function onClock(name, { zone, dbm }, draw) {
  if (zone.clocks === 0) return [zone, dbm];
  const clock = 1 + draw.below(zone.clocks);
  return [zones[name](zone, clock), plain[name](dbm, clock)];
}

/** Runs a random program on both. It looks only at the end, since a look brings a zone back. */
function agree({ clocks, steps, runs, numbers = NUMBERS, between = () => {} }, tally) {
  const seeds = fc.noShrink(fc.noBias(fc.integer({ min: 1, max: 2 ** 31 - 2 })));
  const property = fc.property(seeds, (seed) => {
    const random = new fc.Random(xoroshiro128plus(seed));
    const draw = source(random, clocks, numbers[random.nextInt(0, numbers.length - 1)]);
    const pool = [{ zone: universe(clocks), dbm: plain.unclosed(clocks, []), name: 'universe' }];
    for (let step = 0; step < steps; step++) {
      const name = step < 2 ? 'close' : draw.pick(Object.keys(OPERATIONS));
      const a = draw.below(2) ? pool.at(-1) : draw.pick(pool);
      const b = draw.pick(pool);
      const [zone, dbm] = OPERATIONS[name](a, b, draw);
      assert.is(zone === null, dbm === null, `${name} at ${clocks} clocks`);
      tally(zone === null ? 'empty' : zone instanceof Packed ? name : 'wide');
      if (zone) pool.push({ zone, dbm, name });
      between(draw);
    }
    for (const { zone, dbm, name } of pool.reverse()) {
      if (zone instanceof Packed && zone.lease.live === 0)
        tally(zone.left ? 'recomputed' : 'reloaded');
      assert.ok(print(dbmOf(zone)) === print(dbm), `${name} at ${clocks} clocks`);
      assert.is(keyOf(zone), keyOf(fromDbm(dbm)));
    }
  });
  holds(property, runs);
}

test('[long] packed and plain agree on every operation, in small dimensions', () => {
  const { counts, tally } = counter();
  for (let clocks = 0; clocks < 10; clocks++) agree({ clocks, steps: 25, runs: 60 }, tally);
  for (const event of [...Object.keys(OPERATIONS), 'empty', 'wide'])
    assert.ok(counts[event] > 300, event);
});

test('[long] they agree in every dimension up to 40, and past it', () => {
  const { counts, tally } = counter();
  for (let clocks = 10; clocks <= 41; clocks++) {
    agree({ clocks, steps: 14, runs: clocks < 18 ? 5 : 1 }, tally);
  }
  agree({ clocks: 42, steps: 50, runs: 1, numbers: [SMALL] }, tally);
  agree({ clocks: MAX_SIZE - 1, steps: 5, runs: 1, numbers: [SMALL] }, tally);
  for (const event of Object.keys(OPERATIONS)) assert.ok(counts[event] > 10, event);
});

test('they agree while zones are evicted between operations', () => {
  const { counts, tally } = counter();
  const between = (draw) => evict(draw.below(60) ? draw.below(2) : 2);
  for (const clocks of [3, 11])
    agree({ clocks, steps: 60, runs: 8, numbers: [SMALL, MIXED], between }, tally);
  assert.ok(counts.recomputed > 50 && counts.reloaded > 50);
});

test('chains of the longest paths are exact around each threshold', () => {
  for (const clocks of [2, 3, 4, 8, 12, 41]) {
    for (const power of [27n, 28n, 29n, 30n, 31n, 53n]) {
      for (const share of [clocks + 1, clocks, 1]) {
        for (const step of [2n ** power / BigInt(share), -(2n ** power) / BigInt(share)]) {
          const links = Array.from({ length: clocks }, (_, n) =>
            step > 0n ? constraint(n + 1, n, '<=', step) : constraint(n, n + 1, '<', step),
          );
          const [odd, even] = [1, 0].map((parity) =>
            zones.constrainAll(
              universe(clocks),
              links.filter((_, n) => n % 2 === parity),
            ),
          );
          const reach = step * BigInt(clocks);
          const total = (value) =>
            step > 0n ? constraint(clocks, 0, '<=', value) : constraint(0, clocks, '<', value);
          if (clocks > 12 && power > 28n) continue;
          for (const zone of [
            zones.close(zones.matrix(clocks, links)),
            zones.constrainAll(universe(clocks), links),
            zones.intersect(odd, even),
          ]) {
            assert.ok(
              zone && zones.implies(zone, total(reach)) && !zones.implies(zone, total(reach - 1n)),
            );
          }
        }
      }
    }
  }
});

test('a cycle through any clocks, in any order, is empty exactly when it is negative', () => {
  const cycles = fc.integer({ min: 1, max: 8 }).chain((clocks) =>
    fc.record({
      clocks: fc.constant(clocks),
      cycle: fc.shuffledSubarray([...Array(clocks + 1).keys()], { minLength: 1 }),
    }),
  );
  holds(
    fc.property(cycles, ({ clocks, cycle }) => {
      const closed = (firstOperator) => {
        const links = cycle.map((i, n) => {
          const j = cycle[(n + 1) % cycle.length];
          return constraint(i, j, n === 0 ? firstOperator : '<=', i - j);
        });
        return zones.close(zones.matrix(clocks, links));
      };
      assert.is(closed('<'), null);
      assert.ok(zones.contains(closed('<='), [...Array(clocks + 1).keys()].slice(1)));
    }),
    2000,
  );
});

test('a long chain of operations keeps only a short recipe', () => {
  const depth = (zone) =>
    zone instanceof Packed ? 1 + Math.max(depth(zone.left), depth(zone.x)) : 0;
  let zone = zones.origin(3);
  for (let n = 0; n < 100_000; n++)
    zone = up(zones.reset(constrain(zone, constraint(1, 0, '<=', 9)), 1 + (n % 3)));
  assert.ok(depth(zone) <= 17);
});

test('the kernels are what guards and the library really use', () => {
  const [zone] = guards.past(guards.fromGuard(parseGuard('x > 299999 and y - x < 1/2'))).zones;
  assert.is(zone.source, zone.layout.kernels.down);
  assert.match(String(zone.source), 'native code');
});

test('a zone is packed again once its constants are small', () => {
  const wide = constrain(universe(2), constraint(1, 0, '<=', 2 ** 40));
  assert.not.instance(wide, Packed);
  assert.instance(zones.reset(wide, 1), Packed);
  assert.not.instance(universe(MAX_SIZE), Packed);
});

test.run();
