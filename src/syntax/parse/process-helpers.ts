// What the grammar needs to build a process.
import type { Position } from '../../support/errors.js';
import { NOTHING, type Linear, type Process, type Value } from '../../terms/process.js';
import { printLiteral } from '../../time/literal.js';
import { add, isNegative, negate, ONE, ZERO, type Rational } from '../../time/rational.js';

export interface Summand {
  readonly factor: Rational | null;
  readonly timer: string | null;
  readonly negated: boolean;
}

export function datum(sort: string, text: string): Value {
  return { kind: 'datum', sort, text };
}

export function numeral(number: Rational): Value {
  const whole = isNegative(number) ? 'Int' : 'Nat';
  return datum(number.denominator === 1n ? whole : 'Real', printLiteral(number));
}

export function linear(summands: readonly Summand[]): Linear {
  const sums = new Map<string | null, Rational>();
  for (const { factor, timer, negated } of summands) {
    const size = factor ?? ONE;
    sums.set(timer, add(sums.get(timer) ?? ZERO, negated ? negate(size) : size));
  }
  const terms = [...sums].flatMap(([timer, factor]) =>
    timer === null || factor.numerator === 0n ? [] : [{ factor, timer }],
  );
  return { constant: sums.get(null) ?? ZERO, terms };
}

/** `bars` holds the place of each | between the parts. */
function parallel(parts: readonly Process[], bars: readonly Position[]): Process {
  return parts.reduce((left, right, i) => ({ kind: 'par', left, right, at: bars[i - 1] }));
}

export const PROCESS_HELPERS = { NOTHING, datum, numeral, linear, parallel };
