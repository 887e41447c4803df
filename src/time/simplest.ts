// The number in an interval that is easiest to read.
import { includes, type Interval } from './delays.js';
import { divide, floor, multiply, ONE, ratio, subtract, add, type Rational } from './rational.js';

/** Whether a decimal writes the number exactly. */
function isDecimal({ denominator }: Rational): boolean {
  return 10n ** BigInt(denominator.toString(2).length) % denominator === 0n;
}

/** How to choose a number among these bounds: as a decimal if they are decimals, and not all whole. */
export function simplestAmong(bounds: readonly Rational[]): (interval: Interval) => Rational {
  const broken = bounds.filter(({ denominator }) => denominator > 1n);
  return broken.length > 0 && broken.every(isDecimal) ? simplestDecimal : simplestFraction;
}

export function simplestIn(interval: Interval): Rational {
  const { lower, upper } = interval;
  return simplestAmong([lower.value, (upper ?? lower).value])(interval);
}

/** The least of the numbers with the smallest denominator, by their continued fraction. */
function simplestFraction(interval: Interval): Rational {
  const wholes: Rational[] = [];
  let { lower, upper } = interval;
  let value: Rational | undefined;
  while (!(value = multiplesIn({ lower, upper }, 1n, 1).at(0)) && upper) {
    const whole = ratio(floor(lower.value));
    const below = subtract(lower.value, whole);
    const above = subtract(upper.value, whole);
    wholes.push(whole);
    [lower, upper] = [
      { value: divide(ONE, above), closed: upper.closed },
      below.numerator === 0n ? null : { value: divide(ONE, below), closed: lower.closed },
    ];
  }
  return wholes.reduceRight((rest, whole) => add(whole, divide(ONE, rest)), value as Rational);
}

/** Of the decimals with the fewest places, one that ends in 5, or else the simplest. */
function simplestDecimal(interval: Interval): Rational {
  const { lower, upper } = interval;
  if (upper && subtract(upper.value, lower.value).numerator === 0n) return lower.value;
  for (let scale = 1n; ; scale *= 10n) {
    // Past the whole numbers there are at most nine, or a coarser scale would have had one.
    const found = multiplesIn(interval, scale, 9);
    const half = found.length > 0 ? undefined : multiplesIn(interval, 2n * scale, 1).at(0);
    if (half) return half;
    if (found.length > 0) return found.reduce((a, b) => (b.denominator < a.denominator ? b : a));
  }
}

/** The first few multiples of 1/scale in the interval. */
function multiplesIn(interval: Interval, scale: bigint, count: number): Rational[] {
  const first = floor(multiply(interval.lower.value, ratio(scale)));
  return Array.from({ length: count + 1 }, (_, k) => ratio(first + BigInt(k), scale)).filter((t) =>
    includes([interval], t),
  );
}
