// Clock regions (Alur and Dill), refined by the diagonals that the guards test.
import { signAt, type Comparison } from '../../../src/time/guard.js';
import {
  absolute,
  commonFactor,
  compare,
  divide,
  equals,
  floor,
  multiply,
  ONE,
  ratio,
  subtract,
  ZERO,
  type Rational,
} from '../../../src/time/rational.js';
import { valueOf, type Clock, type Valuation } from '../../../src/time/valuation.js';

/**
 * What divides the valuations into regions. Two valuations in one region satisfy the same
 * comparisons, and stay in one region under any reset and under matching delays.
 */
export interface Grid {
  /** The common factor of the constants. Measuring in it is dividing them all by it. */
  readonly unit: Rational;
  /** For each clock, the largest constant that it meets, in units. */
  readonly ceilings: ReadonlyMap<Clock, Rational>;
  readonly diagonals: readonly Comparison[];
}

export function gridFor(clocks: readonly Clock[], comparisons: readonly Comparison[]): Grid {
  const factor = comparisons.reduce((sofar, { constant }) => commonFactor(sofar, constant), ZERO);
  const unit = equals(factor, ZERO) ? ONE : factor;
  const ceilings = new Map(clocks.map((clock) => [clock, ZERO]));
  const diagonals = new Map<string, Comparison>();
  for (const comparison of comparisons) {
    const { clock, minus, constant } = comparison;
    // Resetting one clock of x − y ~ c compares the other with ±c, so both must be known up to |c|.
    const size = divide(absolute(constant), unit);
    for (const name of [clock, minus ?? clock]) {
      if (compare(size, valueOf(ceilings, name)) > 0) ceilings.set(name, size);
    }
    if (minus !== undefined) {
      diagonals.set(`${clock} ${minus} ${divide(constant, unit).numerator}`, comparison);
    }
  }
  return { unit, ceilings, diagonals: [...diagonals.values()] };
}

/** Each clock's whole and fractional part, in units, or `null` past its ceiling. */
function readings(
  { unit, ceilings }: Grid,
  ν: Valuation,
): ({ whole: bigint; fraction: Rational } | null)[] {
  return [...ceilings].map(([clock, ceiling]) => {
    const value = divide(valueOf(ν, clock), unit);
    if (compare(value, ceiling) > 0) return null;
    const whole = floor(value);
    return { whole, fraction: subtract(value, ratio(whole)) };
  });
}

/** A name that two valuations share exactly when they lie in the same region. */
export function regionOf(grid: Grid, ν: Valuation): string {
  const clocks = readings(grid, ν);
  const fractions = [
    ZERO,
    ...clocks.filter((clock) => clock !== null).map(({ fraction }) => fraction),
  ].sort(compare);
  const rank = (fraction: Rational): number => fractions.findIndex((f) => equals(f, fraction));
  const places = clocks.map((clock) => (clock ? `${clock.whole}.${rank(clock.fraction)}` : '*'));
  const signs = grid.diagonals.map((diagonal) => '<=>'[signAt(ν, diagonal) + 1]);
  return places.join(' ') + signs.join('');
}

/** A delay that takes ν into the very next region, or `null` if time never leaves this one. */
export function delayToNextRegion(grid: Grid, ν: Valuation): Rational | null {
  const fractions = readings(grid, ν)
    .filter((clock) => clock !== null)
    .map(({ fraction }) => fraction)
    .sort(compare);
  if (fractions.length === 0) return null;
  const gap = subtract(ONE, fractions[fractions.length - 1]);
  if (!equals(fractions[0], ZERO)) return multiply(gap, grid.unit);
  // Any step short of the gap will do. Powers of two keep the denominators from multiplying.
  let step = ratio(1n, 2n);
  while (compare(step, gap) >= 0) step = ratio(1n, step.denominator * 2n);
  return multiply(step, grid.unit);
}
