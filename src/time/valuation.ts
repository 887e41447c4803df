import { say } from '../support/diagnostic.js';
import { InputError } from '../support/errors.js';
import { rational, type Exact } from './literal.js';
import { add, isNegative, ZERO, type Rational } from './rational.js';

export type Clock = string;

/** ν. A `Map`, since any name may be a clock, `constructor` included. */
export type Valuation = ReadonlyMap<Clock, Rational>;

/** Builds ν from values such as `{ x: '1/3' }`. */
export function valuation(values: Readonly<Record<Clock, Exact>>): Valuation {
  return new Map(
    Object.entries(values).map(([clock, exact]) => {
      const value = rational(exact);
      if (isNegative(value)) throw new InputError('valuation', say('negative-clock', { clock }));
      return [clock, value];
    }),
  );
}

/** ν on exactly these clocks, with 0 for each one that it lacks. Given no ν, this is ν₀. */
export function onClocks(clocks: readonly Clock[], ν: Valuation = new Map()): Valuation {
  return new Map(clocks.map((clock) => [clock, ν.get(clock) ?? ZERO]));
}

/** ν(x) */
export function valueOf(ν: Valuation, clock: Clock): Rational {
  const value = ν.get(clock);
  if (!value) throw new InputError('valuation', say('clock-without-value', { clock }));
  return value;
}

/** ν + t */
export function advance(ν: Valuation, t: Rational): Valuation {
  const later = new Map<Clock, Rational>();
  for (const [clock, value] of ν) later.set(clock, add(value, t));
  return later;
}

/** ν[λ ↦ 0] */
export function resetClocks(ν: Valuation, λ: readonly Clock[]): Valuation {
  if (λ.length === 0) return ν;
  const result = new Map(ν);
  for (const clock of λ) result.set(clock, ZERO);
  return result;
}
