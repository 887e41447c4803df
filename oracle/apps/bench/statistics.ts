/** A mean, and half the width of its 95% confidence interval. */
export interface Estimate {
  readonly value: number;
  readonly margin: number;
}

function mean(samples: readonly number[]): number {
  return samples.reduce((total, sample) => total + sample, 0) / samples.length;
}

export function geometricMean(samples: readonly number[]): number {
  return Math.exp(mean(samples.map(Math.log)));
}

/** Student's t at 97.5%, by its series in 1/degrees. It is within 1% from 4 degrees on. */
function student(degrees: number): number {
  return 1.96 + 2.372 / degrees + 2.823 / degrees ** 2 + 2.556 / degrees ** 3;
}

/** The mean, since a median would leave out the rounds in which garbage is collected. */
export function estimate(samples: readonly number[]): Estimate {
  const value = mean(samples);
  const degrees = samples.length - 1;
  const variance = mean(samples.map((sample) => (sample - value) ** 2)) / degrees;
  return { value, margin: student(degrees) * Math.sqrt(variance) };
}

/** The ratio of two means. The samples are paired by round, so drift that both share cancels. */
export function ratioOf(these: readonly number[], those: readonly number[]): Estimate {
  const value = mean(these) / mean(those);
  const residuals = these.map((sample, round) => sample - value * those[round]);
  return { value, margin: estimate(residuals).margin / mean(those) };
}
