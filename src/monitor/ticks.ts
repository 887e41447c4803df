// Exact times that are cheap to compare: whole ticks where they fit a `number`, and rationals elsewhere.
import {
  commonFactor,
  compare,
  ratio,
  subtract,
  type Rational,
  type Sign,
} from '../time/rational.js';

/** A `number` counts ticks. A rational counts seconds, in `bigint`s. */
export type Instant = number | Rational;

/** The difference of two such counts is at most 2⁵³, and so is exact. */
const MOST_TICKS = 2 ** 52;
/** The finest power of ten in which today's epoch fits. */
const MICROSECOND = ratio(1n, 1_000_000n);

export class Ticks {
  /** A whole number, or `NaN` if it would be too large. Then no time is a count of ticks. */
  readonly #perSecond: number;

  /** Each of these constants is a whole number of ticks. */
  constructor(constants: readonly Rational[]) {
    const fits = ({ denominator }: Rational): boolean => denominator <= MOST_TICKS;
    const tick = constants.reduce((t, c) => (fits(t) ? commonFactor(t, c) : t), MICROSECOND);
    this.#perSecond = fits(tick) ? Number(tick.denominator) : NaN;
  }

  of(seconds: Rational): Instant {
    // Rounding starts above 2⁵³ and keeps the order, so whatever was rounded fails a test below.
    const denominator = Number(seconds.denominator);
    const count = Number(seconds.numerator) * (this.#perSecond / denominator);
    return this.#perSecond % denominator === 0 && Math.abs(count) <= MOST_TICKS ? count : seconds;
  }

  seconds(instant: Instant): Rational {
    return typeof instant === 'number' ? ratio(BigInt(instant), BigInt(this.#perSecond)) : instant;
  }

  /** The sign of (to − from) − span. */
  compareSpan(from: Instant, to: Instant, span: Instant): Sign {
    if (typeof from === 'number' && typeof to === 'number' && typeof span === 'number') {
      return to - from < span ? -1 : to - from > span ? 1 : 0;
    }
    return compare(subtract(this.seconds(to), this.seconds(from)), this.seconds(span));
  }
}
