import { say } from '../support/diagnostic.js';
import { InputError } from '../support/errors.js';
import { rational, type Exact } from '../time/literal.js';
import { ratio, type Rational } from '../time/rational.js';
import { opposite, type FiniteBound } from './bound.js';
import { GREATEST } from './kernels/word-format.js';
import { scaleOf, toWord } from './packed/words.js';

/** xᵢ − xⱼ is within the bound. */
export class Constraint {
  /** The bound as a packed word, at its least scale. The scale is 0 if it cannot be packed. */
  readonly scale: number = 0;
  readonly word: number = 0;

  constructor(
    readonly i: number,
    readonly j: number,
    readonly bound: FiniteBound,
  ) {
    const numerator = Number(bound.value.numerator);
    if (Math.abs(numerator) > GREATEST) return;
    this.scale = scaleOf(bound.value);
    this.word = toWord(numerator, bound);
  }
}

/** A JavaScript number will do for a constant only where it cannot have been rounded. */
export function constant(value: Exact | number): Rational {
  if (typeof value !== 'number') return rational(value);
  if (Number.isSafeInteger(value)) return ratio(BigInt(value));
  throw new InputError('number', say('unsafe-integer', { value }));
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
      throw new InputError('zone', say('bad-clock-index', { index }));
    }
  }
  if (!['<', '<='].includes(operator)) {
    throw new InputError('zone', say('bad-bound-operator', { operator }));
  }
  return new Constraint(i, j, { value: constant(value), strict: operator === '<' });
}

export function negation({ i, j, bound }: Constraint): Constraint {
  return new Constraint(j, i, opposite(bound));
}
