// expr ::= number [unit] | Name | "-" expr | expr ("+" | "-" | "*" | "/") expr | "(" expr ")"
import { say } from '../../support/diagnostic.js';
import { InputError, type Position } from '../../support/errors.js';
import { LIMITS } from '../../support/input-limits.js';
import { isTooLong, rational } from '../../time/literal.js';
import { multiply, ratio, type Rational } from '../../time/rational.js';
import type { Reader } from './reader.js';
import type { Expression, Operation, Range, Word } from './tree.js';

export const GUARD_KEYWORDS = new Set(['true', 'false', 'not', 'and', 'or']);

const SECONDS: Record<string, Rational> = {
  ms: ratio(1n, 1000n),
  s: ratio(1n),
  min: ratio(60n),
  h: ratio(3600n),
  d: ratio(86_400n),
};

const DIGITS = String.raw`\d+(?:_\d+)*`;
const DECIMAL_FORM = String.raw`(?:${DIGITS}(?:\.${DIGITS})?|\.${DIGITS})(?:[eE][-\u2212+]?\d+)?`;
const DECIMAL = new RegExp(DECIMAL_FORM, 'y');
const DIVISOR = new RegExp(`/${DECIMAL_FORM}`, 'y');
const FRACTION = new RegExp(`[-−]?${DECIMAL_FORM}(?:[ \t]*/[ \t]*${DECIMAL_FORM})?`, 'y');
const UNIT = /[ \t]*(?:ms|min|s|h|d)/y;

const MINUS = /[-−]/y;
/** `5 -- 3` may be 5 and a comment, but a timeout reads `x --1` as a sum. */
const ADDS = /[+−]|-(?![->])|-(?=-[\d.])(?<=\bafter\b[^:]{0,200})/y;
const ADDS_IN_TIMEOUT = /[+−]|-(?![->])|-(?=-[\d.])/y;
/** Not the start of `/\`, of `/=` or of a power. */
const MULTIPLIES = /\*(?!\*)|\/(?![\\=])/y;
const INFINITY = /\+?∞|inf(?:inity|ty)?/iy;

export interface ExpressionOptions {
  /** Its first operand, if that has been read. */
  readonly first?: Expression;
  /** Here `inf` is a name in a plain text, though the text does not declare it. */
  readonly infIsName?: boolean;
  /** Here `- -1` is 1. */
  readonly negatesTwice?: boolean;
}

export function expression(r: Reader, options: ExpressionOptions = {}): Expression {
  const start = options.first?.start ?? r.offset;
  const first = product(r, options);
  const adds = options.negatesTwice ? ADDS_IN_TIMEOUT : ADDS;
  if (!r.sees(adds)) return first;
  const rest: Operation[] = [];
  while (r.sees(adds)) {
    const sign = operator(r);
    rest.push({ ...sign, operand: product(r, { ...options, first: undefined }) });
  }
  return { kind: 'chain', first, rest, start, end: r.end };
}

function product(r: Reader, options: ExpressionOptions): Expression {
  const first = options.first ?? signed(r, options);
  if (!r.sees(MULTIPLIES)) return first;
  const rest: Operation[] = [];
  while (r.sees(MULTIPLIES)) {
    const sign = operator(r);
    const operand = signed(r, options);
    // A fault of `1/0` lies in the whole of that number.
    const isOneNumber = isFraction(r, { start: first.start, end: r.end });
    rest.push({ ...sign, operand, at: isOneNumber ? r.at(first.start) : sign.at });
  }
  return { kind: 'chain', first, rest, start: first.start, end: r.end };
}

function operator(r: Reader): Omit<Operation, 'operand'> {
  const start = r.offset;
  const symbol = r.peek();
  r.take(symbol);
  const operator = symbol.replace('−', '-') as Operation['operator'];
  return { operator, start, end: r.end, at: r.at(start) };
}

function signed(r: Reader, options: ExpressionOptions): Expression {
  const start = r.offset;
  if (!r.match(MINUS)) return endOperand(r, operand(r, options));
  const negated =
    options.negatesTwice && r.sees(FRACTION) ? signed(r, {}) : endOperand(r, operand(r, options));
  return { kind: 'negative', operand: negated, start, end: r.end, at: r.at(start) };
}

/** Only here is it known that what stands before a `%` is an operand, and not a label. */
function endOperand(r: Reader, e: Expression): Expression {
  const mark = r.code.remainders.get(r.end);
  if (mark !== undefined) r.refuse(say('no-remainder'), { start: mark, end: mark + 1 });
  r.finished('operand');
  return e;
}

function operand(r: Reader, { infIsName }: ExpressionOptions): Expression {
  const start = r.offset;
  const digits = r.sees(DECIMAL);
  if (digits) return quantity(r, digits);
  if (r.opens('(', 'group')) return inBrackets(r, expression(r), start);
  if (seesInfinity(r) && !(infIsName && r.presumesPlain())) r.fail('number');
  return nameUse(r, r.name(GUARD_KEYWORDS) ?? r.fail('number'));
}

/** Takes the bracket that closes the one at `start`. */
export function inBrackets(r: Reader, operand: Expression, start: number): Expression {
  r.close(')');
  return endOperand(r, { kind: 'brackets', operand, start, end: r.end, at: r.at(start) });
}

export function nameUse(r: Reader, { name, start, end }: Word): Expression {
  return { kind: 'name', name, start, end, at: r.code.locate(start, end) };
}

/** `1/2min` is half a minute. Any other `/` divides, from the left. */
function quantity(r: Reader, digits: string): Expression {
  const start = r.offset;
  const fraction = digits + (r.sees(DIVISOR, start + digits.length) ?? '');
  const literal = unitAt(r, start + fraction.length) ? fraction : (longFraction(r) ?? digits);
  const spacedUnit = unitAt(r, start + literal.length);
  r.moveTo(start + literal.length + spacedUnit.length);
  r.finished('number');

  const at = r.at(start);
  const unit = spacedUnit.trim();
  const number = valueOf(r, literal, at);
  const value = unit ? multiply(number, SECONDS[unit]) : number;
  if (unit && isTooLong(value))
    throw new InputError('limit', say('quantity-too-long', { limit: LIMITS.digits }), at);
  return { kind: 'number', text: literal + unit, value, start, end: r.end, at };
}

/** In a plain text a fraction is one number, so only its value has to be within the limit. */
function longFraction(r: Reader): string | undefined {
  const whole = r.sees(FRACTION) as string;
  if (!whole.includes('/')) return undefined;
  const at = r.at(r.offset);
  const fits = r.canRead(() => whole.split('/').map((part) => valueOf(r, part.trim(), at)));
  return !fits && r.presumesPlain() ? whole : undefined;
}

function unitAt(r: Reader, offset: number): string {
  const unit = r.sees(UNIT, offset);
  return unit && r.endsWord(offset + unit.length) ? unit : '';
}

/** A number with no name and no unit in it, such as `-1/3`. */
export function fraction(r: Reader): Rational {
  const start = r.offset;
  return valueOf(r, r.match(FRACTION) ?? r.fail('number'), r.at(start));
}

function valueOf(r: Reader, literal: string, at: Position): Rational {
  try {
    const value = r.numbers.get(literal) ?? rational(literal);
    r.numbers.set(literal, value);
    return value;
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.code, error.diagnostic, at) : error;
  }
}

export function isFraction(r: Reader, { start, end }: Range): boolean {
  return r.sees(FRACTION, start)?.length === end - start;
}

/** `x` or `x - y`. */
export function isTerm(e: Expression): boolean {
  if (e.kind !== 'chain') return e.kind === 'name';
  const [{ operator, operand }] = e.rest;
  return (
    e.rest.length === 1 && e.first.kind === 'name' && operator === '-' && operand.kind === 'name'
  );
}

/** A sum of numbers, timers and multiples such as `1/2 * x`. */
export function isLinear(r: Reader, e: Expression): boolean {
  return r.canRead(() => {
    r.moveTo(e.start);
    r.match(MINUS);
    do if (!r.match(FRACTION) || r.take('*')) clock(r);
    while (r.match(/[-−+]/y));
    return r.peek() === ':';
  });
}

/** `inf` is ∞ unless the text has something of that name. */
export function seesInfinity(r: Reader): boolean {
  const found = r.sees(INFINITY);
  if (found === undefined) return false;
  return found.endsWith('∞') || (r.seesName(found) && !r.code.declares(found));
}

export function infinity(r: Reader): boolean {
  return seesInfinity(r) && r.match(INFINITY) !== undefined;
}

export function clock(r: Reader): Word {
  return r.name(GUARD_KEYWORDS) ?? r.fail('clock');
}
