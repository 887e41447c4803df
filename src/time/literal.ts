import Big from 'big.js';
import { say } from '../support/diagnostic.js';
import { InputError } from '../support/errors.js';
import { LIMITS } from '../support/input-limits.js';
import { absolute, divide, printRational, ratio, type Rational } from './rational.js';

// A constructor of our own, so that strict mode does not reach the caller's big.js.
const Decimal = Big();
Decimal.strict = true;

/** What the API takes for a number. A JavaScript `number` is left out: it is already rounded. */
export type Exact = Rational | Big | bigint | string;

const LITERAL = /^(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)(?:\s*\/\s*(\d+(?:\.\d+)?(?:e[-+]?\d+)?))?$/i;
const TOO_LARGE = 10n ** BigInt(LIMITS.digits);
const PRINTED_PLACES = 20;

/** Reads `3`, `-2`, `0.25`, `1e-3` or `1/3`, or converts a big.js value or a bigint. */
export function rational(value: Exact): Rational {
  if (typeof value === 'bigint') return ratio(value);
  if (typeof value === 'string') return readLiteral(value);
  if (typeof value !== 'object') {
    throw new InputError('number', say('float-given', { text: String(value) }));
  }
  return 'numerator' in value ? ratio(value.numerator, value.denominator) : fromDecimal(value);
}

function readLiteral(text: string): Rational {
  if (text.length <= LIMITS.digits && /^\d+$/.test(text)) return ratio(BigInt(text));
  const match = LITERAL.exec(plainDigits(text.trim().replaceAll('−', '-')));
  if (!match) {
    throw new InputError('number', say('not-a-number', { text }));
  }
  const [, above, below = '1'] = match;
  const divisor = fromDecimal(new Decimal(below));
  if (divisor.numerator === 0n) throw new InputError('number', say('zero-denominator'));
  const value = divide(fromDecimal(new Decimal(above)), divisor);
  if (isTooLong(value)) throw tooLong();
  return value;
}

export function isTooLong(value: Rational): boolean {
  return absolute(value).numerator >= TOO_LARGE || value.denominator >= TOO_LARGE;
}

/** `86_400` as `86400`, and `.5` as `0.5`. */
function plainDigits(text: string): string {
  return text.replace(/(?<=\d)_(?=\d)/g, '').replace(/(?<!\d)\.(?=\d)/g, '0.');
}

function fromDecimal({ s: sign, c: digits, e: exponent }: Big): Rational {
  // Refused before any power of ten is built: 1e999999999 is short to write.
  const ceiling = LIMITS.digits + PRINTED_PLACES;
  if (digits.length > ceiling || Math.abs(exponent) > ceiling) throw tooLong();
  const coefficient = BigInt(sign) * BigInt(digits.join(''));
  const shift = BigInt(exponent + 1 - digits.length);
  return shift < 0n ? ratio(coefficient, 10n ** -shift) : ratio(coefficient * 10n ** shift);
}

function tooLong(): InputError {
  return new InputError('limit', say('number-too-long', { limit: LIMITS.digits }));
}

/** A decimal where a short one is exact, and a fraction otherwise. */
export function printLiteral(value: Rational): string {
  const scale = 10n ** BigInt(PRINTED_PLACES);
  if (value.denominator === 1n || scale % value.denominator !== 0n) return printRational(value);
  const scaled = (value.numerator * scale) / value.denominator;
  return new Decimal(`${scaled}e-${PRINTED_PLACES}`).toFixed();
}
