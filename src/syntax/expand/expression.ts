// Arithmetic on exact numbers, as it is written and as it is worked out.
import { InputError, type Position } from '../../support/errors.js';
import { LIMITS } from '../../support/input-limits.js';
import { suggestion } from '../../support/suggest.js';
import type { Value } from '../../terms/process.js';
import { isTooLong } from '../../time/literal.js';
import {
  add,
  divide,
  multiply,
  negate,
  ratio,
  subtract,
  type Rational,
} from '../../time/rational.js';

const OPERATIONS = { '+': add, '-': subtract, '*': multiply, '/': divide };

const SECONDS = {
  ms: ratio(1n, 1000n),
  s: ratio(1n),
  min: ratio(60n),
  h: ratio(3600n),
  d: ratio(86_400n),
};

export interface Operation {
  readonly operator: keyof typeof OPERATIONS;
  readonly operand: Expression;
  readonly at: Position;
}

export interface NameUse {
  readonly kind: 'name';
  readonly name: string;
  readonly at: Position;
}

export type Expression =
  | NameUse
  | {
      readonly kind: 'number';
      readonly text: string;
      readonly value: Rational;
      readonly at: Position;
    }
  | { readonly kind: 'negative' | 'brackets'; readonly operand: Expression; readonly at: Position }
  /** Operators that bind alike, from the left. As a list, a long sum takes no stack. */
  | { readonly kind: 'chain'; readonly first: Expression; readonly rest: readonly Operation[] };

/** The parameters and constants that an expression may name. */
export interface Scope {
  valueOf(name: string): Rational | undefined;
  names(): Iterable<string>;
  /** Hears of work done, and may refuse to go on. */
  spend?(work: number): void;
}

export const NO_NAMES: Scope = { valueOf: () => undefined, names: () => [] };

export function quantity(
  literal: string,
  number: Rational,
  unit: keyof typeof SECONDS | null,
  at: Position,
): Expression {
  const value = unit ? withinLimit(multiply(number, SECONDS[unit]), at) : number;
  return { kind: 'number', text: literal + (unit ?? ''), value, at };
}

/** A value of a process that is still to be worked out. With no sort, it may be a mere name. */
export type Computed = Value & { readonly expression: Expression; readonly given?: string };

export function computed(expression: Expression, given?: string): Computed {
  const text = given ? `${given}(${printExpression(expression)})` : printExpression(expression);
  return { kind: 'datum', sort: given ?? '', text, expression, given };
}

export function evaluate(e: Expression, scope: Scope): Rational {
  scope.spend?.(1);
  switch (e.kind) {
    case 'number':
      return e.value;
    case 'name':
      return scope.valueOf(e.name) ?? unknownName(e, scope);
    case 'brackets':
      return evaluate(e.operand, scope);
    case 'negative':
      return negate(evaluate(e.operand, scope));
    case 'chain': {
      let value = evaluate(e.first, scope);
      for (const step of e.rest) {
        value = apply(value, step, evaluate(step.operand, scope));
        // Reducing a long fraction takes about a step for each digit.
        if (value.denominator > 0xffff_ffffn) scope.spend?.(value.denominator.toString(16).length);
      }
      return value;
    }
  }
}

export function apply(a: Rational, { operator, at }: Operation, b: Rational): Rational {
  if (operator === '/' && b.numerator === 0n)
    throw new InputError('number', 'division by zero', at);
  return withinLimit(OPERATIONS[operator](a, b), at);
}

export function withinLimit(value: Rational, at: Position): Rational {
  if (!isTooLong(value)) return value;
  throw new InputError('limit', `this number grows past the limit of ${LIMITS.digits} digits`, at);
}

export function unknownName({ name, at }: NameUse, scope: Scope, note = ''): never {
  const message = `unbound name "${name}": it is no constant or parameter${note}`;
  throw new InputError('unbound-name', message + suggestion(name, scope.names()), at);
}

export function namesIn(e: Expression, found: NameUse[] = []): NameUse[] {
  if (e.kind === 'name') found.push(e);
  if ('operand' in e) namesIn(e.operand, found);
  if (e.kind === 'chain') {
    namesIn(e.first, found);
    for (const { operand } of e.rest) namesIn(operand, found);
  }
  return found;
}

export function startOf(e: Expression): Position {
  return e.kind === 'chain' ? startOf(e.first) : e.at;
}

export function printExpression(e: Expression): string {
  switch (e.kind) {
    case 'number':
      return e.text;
    case 'name':
      return e.name;
    case 'brackets':
      return `(${printExpression(e.operand)})`;
    case 'negative':
      return `-${printExpression(e.operand)}`;
    case 'chain': {
      let text = printExpression(e.first);
      for (const { operator, operand } of e.rest)
        text += ` ${operator} ${printExpression(operand)}`;
      return text.replace(/^(-?[\d.]+) \/ ([\d.]+)$/, '$1/$2');
    }
  }
}
