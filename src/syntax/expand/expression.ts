// Arithmetic on exact numbers.
import { say } from '../../support/diagnostic.js';
import { InputError, type Position } from '../../support/errors.js';
import { LIMITS } from '../../support/input-limits.js';
import { nearest } from '../../support/suggest.js';
import { isTooLong } from '../../time/literal.js';
import { add, divide, multiply, negate, subtract, type Rational } from '../../time/rational.js';
import type { Expression, NameUse, Operation } from '../parse/tree.js';

const OPERATIONS = { '+': add, '-': subtract, '*': multiply, '/': divide };

/** The parameters and constants that an expression may name. */
export interface Scope {
  valueOf(name: string): Rational | undefined;
  names(): Iterable<string>;
  /** Hears of work done, and may refuse to go on. */
  spend?(work: number): void;
  /** Lifts the nesting limit. It gives a node that is filled in once the call stack is empty. */
  readonly later?: <Node extends object>(make: () => Node) => Node;
}

export const NO_NAMES: Scope = { valueOf: () => undefined, names: () => [] };

export function evaluate(e: Expression, scope: Scope): Rational {
  scope.spend?.(1);
  switch (e.kind) {
    case 'number':
      return e.value;
    case 'name':
      return scope.valueOf(e.name) ?? unknownName(e, scope, 'unbound-number');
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
    throw new InputError('number', say('zero-divisor'), at);
  return withinLimit(OPERATIONS[operator](a, b), at);
}

export function withinLimit(value: Rational, at: Position): Rational {
  if (!isTooLong(value)) return value;
  throw new InputError('limit', say('digit-limit', { limit: LIMITS.digits }), at);
}

type NoNumber =
  | 'unbound-number'
  | 'clock-in-test'
  | 'clock-in-arithmetic'
  | 'value-in-arithmetic'
  | 'timer-as-factor';

/** Refuses a name that stands where only a number can. */
export function unknownName({ name, at }: NameUse, scope: Scope, cause: NoNumber): never {
  const near = nearest(name, scope.names());
  throw new InputError('unbound-name', say(cause, { name, near }), at);
}

type Leaf = Extract<Expression, { kind: 'name' | 'number' }>;

export function leavesOf(e: Expression, found: Leaf[] = []): Leaf[] {
  if (e.kind === 'name' || e.kind === 'number') found.push(e);
  else if (e.kind !== 'chain') leavesOf(e.operand, found);
  else {
    leavesOf(e.first, found);
    for (const { operand } of e.rest) leavesOf(operand, found);
  }
  return found;
}

export function namesIn(e: Expression): NameUse[] {
  return leavesOf(e).filter((leaf) => leaf.kind === 'name');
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
      for (const { operator, operand } of e.rest) {
        const next = printExpression(operand);
        // A fraction is tight if it is alone, or if it is written so, as in `1/2 * x`.
        const isTight = e.rest.length === 1 || operand.start === e.first.end + 1;
        const isFraction = operator === '/' && /^-?[\d.]+$/.test(text) && /^[\d.]+$/.test(next);
        text += isFraction && isTight ? `/${next}` : ` ${operator} ${next}`;
      }
      return text;
    }
  }
}
