import Big from 'big.js';
import fc from 'fast-check';
import Fraction from 'fraction.js';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { printRational, rational, valuation } from '../../../src/index.js';
import { printLiteral } from '../../../src/time/literal.js';
import * as Q from '../../../src/time/rational.js';
import { holds } from '../../support/property.js';

const integers = fc.oneof(fc.bigInt(-20n, 20n), fc.bigInt(-(2n ** 80n), 2n ** 80n));
const pairs = fc.tuple(
  integers,
  integers.filter((n) => n !== 0n),
);

test('no float touches a number', () => {
  assert.equal(Q.add(rational('0.1'), rational('0.2')), rational('0.3'));
  assert.equal(['1/3', '1/3', '1/3'].map(rational).reduce(Q.add), Q.ONE);
  assert.is(Q.compare(rational('9007199254740993'), rational('9007199254740992')), 1);
  assert.throws(() => rational(0.1), /float/);
});

test('arithmetic agrees with fraction.js', () => {
  const same = (ours, theirs) => assert.is(printRational(ours), theirs.toFraction());
  holds(
    fc.property(pairs, pairs, (p, q) => {
      const a = Q.ratio(...p);
      const b = Q.ratio(...q);
      const x = new Fraction(...p);
      const y = new Fraction(...q);
      same(Q.add(a, b), x.add(y));
      same(Q.subtract(a, b), x.sub(y));
      same(Q.multiply(a, b), x.mul(y));
      same(Q.ratio(Q.floor(a)), x.floor());
      same(Q.commonFactor(a, b), x.gcd(y));
      if (q[0] !== 0n) same(Q.divide(a, b), x.div(y));
      assert.is(Q.compare(a, b), x.compare(y));
    }),
    2000,
  );
});

test('every form of literal is read exactly', () => {
  const read = ['3', '0.25', '1e-3', '1/3', '-2', '−2', '1.5E2', '6/4', '0.5/2', '-0', '007'];
  assert.is(
    read.map(rational).map(printRational).join(' '),
    '3 1/4 1/1000 1/3 -2 -2 150 3/2 1/4 0 7',
  );
  assert.equal(rational(new Big('-12.5')), Q.ratio(-25n, 2n));
  assert.equal(rational(7n), Q.ratio(7n));
  assert.equal(rational({ numerator: 2n, denominator: -4n }), Q.ratio(-1n, 2n));
});

test('a printed literal reads back', () => {
  assert.is(
    ['1/4', '1/3', '-1e-7'].map(rational).map(printLiteral).join(' '),
    '0.25 1/3 -0.0000001',
  );
  holds(
    fc.property(pairs, (p) => assert.equal(rational(printLiteral(Q.ratio(...p))), Q.ratio(...p))),
    1000,
  );
  const longest = Q.ratio(10n ** 1000n - 1n, 2n ** 20n);
  assert.equal(rational(printLiteral(longest)), longest);
});

test('bad numbers are refused', () => {
  assert.throws(() => rational('1/0'), /division by zero/);
  assert.throws(() => rational('1,5'), /not a number/);
  for (const text of ['1e1000', '1e-1000', '9'.repeat(1001), `1e${'9'.repeat(400)}`]) {
    assert.throws(() => rational(text), /limit of 1000 digits/);
  }
  assert.throws(() => valuation({ x: '-1' }), /cannot be negative/);
});

test("the caller's big.js is not made strict", () => {
  assert.is(Big.strict, false);
});

test.run();
