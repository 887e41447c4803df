// Guards, numbers and users' text in the syntax of SMT-LIB 2.6.
import type { Guard } from '../../time/guard.js';
import { absolute, isNegative, type Rational } from '../../time/rational.js';
import type { Clock } from '../../time/valuation.js';

const hex = (character: string): string => (character.codePointAt(0) as number).toString(16);

/** The prefix keeps a clock apart from every keyword. Each clock has a different symbol. */
export function symbol(prefix: string, clock: Clock): string {
  return `${prefix}.${clock.replace(/\W/gu, (c) => (c === "'" ? '~' : `%${hex(c)}%`))}`;
}

/** A string literal. Solvers agree only on printable ASCII. */
export function quoted(text: string): string {
  return `"${text.replace(/[^ -~]|["\\]/gu, (c) => `\\u{${hex(c)}}`)}"`;
}

/** The standard's `and` and `or` take at least two operands. */
export function junction(kind: 'and' | 'or', terms: readonly string[]): string {
  if (terms.length > 1) return `(${kind} ${terms.join(' ')})`;
  return terms.at(0) ?? `${kind === 'and'}`;
}

function numeral(value: Rational): string {
  if (isNegative(value)) return `(- ${numeral(absolute(value))})`;
  const { numerator, denominator } = value;
  return denominator === 1n ? `${numerator}` : `(/ ${numerator} ${denominator})`;
}

/** δ as it was written, where each clock has the given value. */
export function formula(δ: Guard, valueOf: (clock: Clock) => string): string {
  switch (δ.kind) {
    case 'true':
    case 'false':
      return δ.kind;
    case 'not':
      return `(not ${formula(δ.operand, valueOf)})`;
    case 'and':
    case 'or': {
      const terms: string[] = [];
      for (const operand of δ.operands) terms.push(formula(operand, valueOf));
      return junction(δ.kind, terms);
    }
    case 'compare': {
      const { clock, minus, operator, constant } = δ;
      const term = minus === undefined ? valueOf(clock) : `(- ${valueOf(clock)} ${valueOf(minus)})`;
      return `(${operator === '!=' ? 'distinct' : operator} ${term} ${numeral(constant)})`;
    }
  }
}
