// Exact numbers, valuations and sets of delays as text. They are named by shape, since errors about
// numbers need them before `time/` can be loaded.

export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export type ClockValues = ReadonlyMap<string, Fraction>;

interface End {
  readonly value: Fraction;
  readonly closed: boolean;
}

export type Intervals = readonly { readonly lower: End; readonly upper: End | null }[];

/** How a reader writes numbers. */
export type Notation = (value: Fraction) => string;

/** `3` or `7/2`. */
export function printRational({ numerator, denominator }: Fraction): string {
  return denominator === 1n ? `${numerator}` : `${numerator}/${denominator}`;
}

export function showValuation(ν: ClockValues, notation: Notation = printRational): string {
  return [...ν].map(([clock, value]) => `${clock} = ${notation(value)}`).join(', ');
}

/** As in `{0} ∪ (2, ∞)`. */
export function showDelays(delays: Intervals, notation: Notation = printRational): string {
  const intervals = delays.map(({ lower, upper }) => {
    const from = notation(lower.value);
    const to = upper ? notation(upper.value) : '∞';
    if (from === to) return `{${from}}`;
    return `${lower.closed ? '[' : '('}${from}, ${to}${upper?.closed ? ']' : ')'}`;
  });
  return intervals.join(' ∪ ') || '∅';
}

export interface Range {
  readonly min: Fraction;
  readonly max: Fraction | null;
}

/** As in `0..1/2`. */
export function showLatency({ min, max }: Range, notation: Notation = printRational): string {
  return `${notation(min)}..${max ? notation(max) : '∞'}`;
}
