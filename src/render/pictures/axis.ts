// Puts exact values on the page. Floats begin here, after every comparison is made.
import {
  add,
  compare,
  divide,
  ONE,
  printRational,
  ratio,
  ZERO,
  type Rational,
} from '../../time/rational.js';
import { COLOURS, label, line, widthOf, type Drawing } from './svg.js';
import { shorten } from './text-metrics.js';

export interface Axis {
  readonly length: number;
  /** Values that would lie too close to tell apart are spaced evenly instead. */
  readonly isToScale: boolean;
  readonly place: (value: Rational) => number;
}

const LEAST_GAP = 16;

/** 0 and the values above it, in order, each once. */
export function stopsAmong(values: readonly Rational[]): Rational[] {
  const distinct = new Map([ZERO, ...values].map((value) => [printRational(value), value]));
  return [...distinct.values()].filter((value) => compare(value, ZERO) >= 0).sort(compare);
}

/** Where an axis can end, so that it shows some of what lies past all of these. */
export function beyond(values: readonly Rational[]): Rational {
  const last = stopsAmong(values).at(-1) ?? ZERO;
  return last.numerator === 0n ? ONE : add(last, divide(last, ratio(4n)));
}

/** An axis that can place these values, the largest of them at its end. */
export function axisThrough(values: readonly Rational[], leastLength: number): Axis {
  const stops = stopsAmong(values);
  const length = Math.max(leastLength, (stops.length - 1) * LEAST_GAP);
  const scaled = stops.map((value) => {
    const { numerator, denominator } = divide(value, stops[stops.length - 1]);
    return (Number((numerator * 10_000n) / denominator) / 10_000) * length;
  });
  const isToScale = scaled.every((at, n) => n === 0 || at - scaled[n - 1] >= LEAST_GAP - 2);
  const places = new Map(
    stops.map((value, n) => [
      printRational(value),
      isToScale ? scaled[n] : (n * length) / (stops.length - 1),
    ]),
  );
  return { length, isToScale, place: (value) => places.get(printRational(value)) as number };
}

export function tickText(value: Rational): string {
  return shorten(printRational(value), 17);
}

/** A level axis with its numbers below it, which stand on end if they would touch. */
export function ruler({ length, place }: Axis, ticks: readonly Rational[], clock: string): Drawing {
  const widest = widthOf(...ticks.map(tickText));
  const isCrowded = ticks.some((t, n) => n > 0 && place(t) - place(ticks[n - 1]) < widest + 4);
  const name = shorten(clock, 15);
  const marks = ticks.flatMap((tick) => {
    const x = place(tick);
    const style = isCrowded
      ? { 'text-anchor': 'end', transform: `rotate(-90 ${Math.round(x)} 10)` }
      : { 'text-anchor': 'middle', transform: 'translate(0 6)' };
    return [
      line(
        [
          [x, 0],
          [x, 5],
        ],
        COLOURS.faint,
      ),
      label([x, 10], tickText(tick), style),
    ];
  });
  return {
    width: length + 12 + Math.max(widthOf(name), widest / 2),
    height: isCrowded ? widest + 14 : 26,
    elements: [
      line(
        [
          [0, 0],
          [length, 0],
        ],
        COLOURS.faint,
      ),
      label([length + 12, 0], name),
      ...marks,
    ],
  };
}
