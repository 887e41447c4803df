export { printRational } from '../support/number-text.js';

/** An exact number, in lowest terms with a positive denominator, so deep equality is equality. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export const ZERO: Rational = { numerator: 0n, denominator: 1n };
export const ONE: Rational = { numerator: 1n, denominator: 1n };

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a < 0n ? -a : a;
}

export function ratio(numerator: bigint, denominator = 1n): Rational {
  if (denominator === 1n) return { numerator, denominator };
  if (denominator === 0n) throw new RangeError('division by zero');
  const factor = gcd(numerator, denominator) * (denominator < 0n ? -1n : 1n);
  return { numerator: numerator / factor, denominator: denominator / factor };
}

export function add(a: Rational, b: Rational): Rational {
  if (a.denominator === b.denominator) return ratio(a.numerator + b.numerator, a.denominator);
  return ratio(
    a.numerator * b.denominator + b.numerator * a.denominator,
    a.denominator * b.denominator,
  );
}

export function negate(a: Rational): Rational {
  return { numerator: -a.numerator, denominator: a.denominator };
}

export function subtract(a: Rational, b: Rational): Rational {
  return add(a, negate(b));
}

export function multiply(a: Rational, b: Rational): Rational {
  return ratio(a.numerator * b.numerator, a.denominator * b.denominator);
}

export function divide(a: Rational, b: Rational): Rational {
  return ratio(a.numerator * b.denominator, a.denominator * b.numerator);
}

export type Sign = -1 | 0 | 1;

/** The sign of a − b. */
export function compare(a: Rational, b: Rational): Sign {
  const alike = a.denominator === b.denominator;
  const left = alike ? a.numerator : a.numerator * b.denominator;
  const right = alike ? b.numerator : b.numerator * a.denominator;
  return left < right ? -1 : left > right ? 1 : 0;
}

export function equals(a: Rational, b: Rational): boolean {
  return a.numerator === b.numerator && a.denominator === b.denominator;
}

export function isNegative(a: Rational): boolean {
  return a.numerator < 0n;
}

export function absolute(a: Rational): Rational {
  return isNegative(a) ? negate(a) : a;
}

export function max(a: Rational, b: Rational): Rational {
  return compare(a, b) < 0 ? b : a;
}

export function floor({ numerator, denominator }: Rational): bigint {
  const quotient = numerator / denominator;
  return quotient * denominator > numerator ? quotient - 1n : quotient;
}

export function midpoint(a: Rational, b: Rational): Rational {
  return divide(add(a, b), ratio(2n));
}

/** The largest number of which both are whole multiples; 0 only if both are 0. */
export function commonFactor(a: Rational, b: Rational): Rational {
  return ratio(
    gcd(a.numerator * b.denominator, b.numerator * a.denominator),
    a.denominator * b.denominator,
  );
}
