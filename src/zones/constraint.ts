import { InputError } from '../errors.js';
import { rational, type Exact } from '../time/literal.js';
import { ratio, type Rational } from '../time/rational.js';
import { opposite, type FiniteBound } from './bound.js';

/** xᵢ − xⱼ is within the bound. */
export class Constraint {
  constructor(
    readonly i: number,
    readonly j: number,
    readonly bound: FiniteBound,
  ) {}
}

/** A JavaScript number will do for a constant only where it cannot have been rounded. */
export function constant(value: Exact | number): Rational {
  if (typeof value !== 'number') return rational(value);
  if (Number.isSafeInteger(value)) return ratio(BigInt(value));
  throw new InputError('number', `${value} is not a safe integer: write it as a string`);
}

/** xᵢ − xⱼ < value, or ≤. */
export function constraint(
  i: number,
  j: number,
  operator: '<' | '<=',
  value: Exact | number,
): Constraint {
  for (const index of [i, j]) {
    if (!Number.isInteger(index) || index < 0) {
      throw new InputError('zone', `the clock index ${index} is not a whole number from 0 up`);
    }
  }
  if (!['<', '<='].includes(operator)) {
    throw new InputError('zone', `the operator "${operator}" is neither < nor <=`);
  }
  return new Constraint(i, j, { value: constant(value), strict: operator === '<' });
}

export function negation({ i, j, bound }: Constraint): Constraint {
  return new Constraint(j, i, opposite(bound));
}
