// The operations in place, against the immutable functions and the rational matrices.
import fc from 'fast-check';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { InputError, LimitError } from '../../../src/support/errors.js';
import * as zones from '../../../src/zones/index.js';
import { MAX_SIZE } from '../../../src/zones/kernels/word-format.js';
import { Packed } from '../../../src/zones/packed/arena.js';
import * as plain from '../../../src/zones/rational-matrices.js';
import { dbmOf, keyOf } from '../../../src/zones/zone-forms.js';
import { counter, holds } from '../../support/property.js';
import { evict, MIXED, NUMBERS, print, SMALL, source } from '../../support/random-zones.js';

const { constraint, origin, universe, ZoneBuffer } = zones;

/** Each changes the buffer, and gives the zone and the rational matrix that it should then hold. */
const OPERATIONS = {
  set({ buffer }, other) {
    buffer.set(other.operand);
    return [other.zone, other.dbm];
  },
  close({ buffer }, _, draw) {
    const constraints = draw.constraints();
    const matrix = zones.matrix(buffer.clocks, constraints);
    buffer.close(matrix);
    return [zones.close(matrix), plain.close(plain.unclosed(buffer.clocks, constraints))];
  },
  constrain({ buffer, zone, dbm }, _, draw) {
    const c = draw.tight();
    buffer.constrain(c);
    return [zones.constrain(zone, c), dbm && plain.constrain(dbm, c)];
  },
  intersect({ buffer, zone, dbm }, other) {
    assert.is(buffer.isSubsetOf(other.operand), zones.isSubset(zone, other.zone));
    buffer.intersect(other.operand);
    return [zones.intersect(zone, other.zone), dbm && other.dbm && plain.intersect(dbm, other.dbm)];
  },
  extrapolate({ buffer, zone, dbm }, _, draw) {
    const c = zones.ceilings(draw.ceilings(), draw.ceilings());
    buffer.extrapolate(c);
    return [zones.extrapolate(zone, c), dbm && plain.close(plain.widen(dbm, c.lower, c.upper))];
  },
  up: (state) => rearranged('up', state),
  down: (state) => rearranged('down', state),
  reset: (state, _, draw) => rearranged('reset', state, 1 + draw.below(state.buffer.clocks)),
  free: (state, _, draw) => rearranged('free', state, 1 + draw.below(state.buffer.clocks)),
};

function rearranged(name, { buffer, zone, dbm }, clock?) {
  buffer[name](clock);
  return [zones[name](zone, clock), dbm && plain[name](dbm, clock)];
}

/** Takes the place of every buffer's matrix. */
function crowdOut() {
  for (let n = 0; n < 30; n++) new ZoneBuffer(MAX_SIZE - 1).up();
}

/** Runs a random program on three buffers. It seldom looks, since a look ends the work in place. */
function agree({ clocks, steps, runs, numbers = NUMBERS, between = () => {} }, tally) {
  const seeds = fc.noShrink(fc.noBias(fc.integer({ min: 1, max: 2 ** 31 - 2 })));
  const property = fc.property(seeds, (seed) => {
    const random = new fc.Random(xoroshiro128plus(seed));
    const draw = source(random, clocks, numbers[random.nextInt(0, numbers.length - 1)]);
    const start = { zone: universe(clocks), dbm: plain.unclosed(clocks, []) };
    const states = [1, 2, 3].map(() => {
      const buffer = new ZoneBuffer(clocks);
      return { ...start, buffer, operand: buffer };
    });
    const kept = [{ ...start, operand: start.zone }];
    const keep = ({ buffer, zone, dbm }) => kept.push({ zone, dbm, operand: buffer.toZone() });
    for (let step = 0; step < steps; step++) {
      const state = draw.pick(states);
      const isNew = state.zone === start.zone || (state.zone === null && draw.below(2));
      const name = isNew ? 'close' : draw.pick(Object.keys(OPERATIONS));
      const other = draw.pick(draw.pick([states, kept]));
      [state.zone, state.dbm] = OPERATIONS[name](state, other, draw);
      assert.is(state.buffer.isEmpty(), state.dbm === null, `${name} at ${clocks} clocks`);
      assert.ok(state.buffer.isSubsetOf(state.zone), `${name} at ${clocks} clocks`);
      tally(state.zone === null ? 'empty' : state.zone instanceof Packed ? name : 'wide');
      if (draw.below(4) === 0) keep(state);
      between(draw);
    }
    states.forEach(keep);
    for (const { operand, zone, dbm } of kept) {
      assert.is(print(operand && dbmOf(operand)), print(dbm));
      assert.is(keyOf(operand), keyOf(zone));
    }
  });
  holds(property, runs);
}

function assertOften(counts, least) {
  for (const event of [...Object.keys(OPERATIONS), 'empty', 'wide']) {
    assert.ok(counts[event] > least, event);
  }
}

test('buffers agree with the functions and the rational matrices', () => {
  const { counts, tally } = counter();
  for (const clocks of [1, 2, 4]) agree({ clocks, steps: 40, runs: 60 }, tally);
  assertOften(counts, 100);
});

test('[long] they agree in every shape of kernel', () => {
  const { counts, tally } = counter();
  for (let clocks = 1; clocks < 12; clocks++) agree({ clocks, steps: 50, runs: 40 }, tally);
  for (const clocks of [16, 21, 32, 42]) {
    agree({ clocks, steps: 40, runs: 1, numbers: [SMALL] }, tally);
  }
  assertOften(counts, 300);
});

test('they agree while their memory is taken between operations', () => {
  const { counts, tally } = counter();
  const between = (draw) => {
    if (draw.below(3) === 0) crowdOut();
    if (draw.below(3) === 0) evict(draw.below(60) ? draw.below(2) : 2);
  };
  for (const clocks of [3, 11]) {
    agree({ clocks, steps: 80, runs: 6, numbers: [SMALL, MIXED], between }, tally);
  }
  for (const name of Object.keys(OPERATIONS)) assert.ok(counts[name] > 20, name);
});

test('more buffers than there is room for each keep their own value', () => {
  const atMost = (n) => constraint(1, 0, '<=', n);
  const first = new ZoneBuffer(40);
  const copies = Array.from({ length: 500 }, (_, n) =>
    new ZoneBuffer(40).set(first.constrain(atMost(1000 - n))),
  );
  for (const buffer of copies) buffer.reset(2);
  copies.forEach((buffer, n) => {
    const expected = zones.reset(zones.constrain(universe(40), atMost(1000 - n)), 2);
    assert.is(keyOf(buffer.toZone()), keyOf(expected));
  });
});

test('a clock that grows lap by lap is exact past the range of a word', () => {
  for (const lap of [2n ** 24n, 2n ** 27n - 1n, 2n ** 27n, 2n ** 30n]) {
    const buffer = new ZoneBuffer(2).set(origin(2));
    const early = constraint(1, 0, '<=', lap);
    const late = constraint(0, 1, '<=', -lap);
    for (let n = 0; n < 300; n++) buffer.up().constrain(early).constrain(late).reset(1);
    assert.is(zones.witness(buffer.toZone())[1].numerator, 300n * lap);
  }
});

test('a buffer may have no clocks, or more than can be packed', () => {
  assert.not.ok(new ZoneBuffer(0).up().down().isEmpty());
  assert.ok(new ZoneBuffer(0).constrain(constraint(0, 0, '<', 0)).isEmpty());
  const wide = new ZoneBuffer(MAX_SIZE).set(origin(MAX_SIZE)).up().reset(MAX_SIZE);
  assert.is(keyOf(wide.toZone()), keyOf(zones.reset(zones.up(origin(MAX_SIZE)), MAX_SIZE)));
});

test('a bad argument is refused, even by an empty buffer, and changes nothing', () => {
  const operands = [undefined, 3, {}, origin(3), new ZoneBuffer(3)];
  const BAD = {
    set: operands,
    intersect: operands,
    isSubsetOf: operands,
    close: [undefined, origin(2), { open: null }, zones.matrix(3, [])],
    constrain: [null, {}, constraint(3, 0, '<', 1)],
    reset: [0, 3, 1.5, '1', undefined],
    free: [0, 3, NaN],
    extrapolate: [null, [1, 1], zones.ceilings([1])],
  };
  const isRefusal = (error) => error instanceof InputError && error.code === 'zone';
  for (const zone of [origin(2), null]) {
    for (const [name, values] of Object.entries(BAD)) {
      const buffer = new ZoneBuffer(2).set(zone).up();
      for (const value of values) assert.throws(() => buffer[name](value), isRefusal, name);
      assert.is(keyOf(buffer.toZone()), keyOf(zones.up(zone)));
    }
  }
  for (const clocks of [-1, 0.5, '2']) assert.throws(() => new ZoneBuffer(clocks), isRefusal);
  assert.throws(
    () => new ZoneBuffer(2000),
    (error) => error instanceof LimitError,
  );
  assert.throws(() => zones.up(new ZoneBuffer(2)), isRefusal);
});

test.run();
