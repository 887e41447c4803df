// Between rational bounds and words, and the few operations that go word by word.
import { ratio, type Rational } from '../../time/rational.js';
import type { Bound, FiniteBound } from '../bound.js';
import { GREATEST, LE_ZERO, UNBOUNDED } from '../kernels/word-format.js';
import type { Dbm } from '../rational-matrices.js';
import { fromWords, load, type Packed } from './arena.js';
import { heap, layoutOf, type Layout } from './machine.js';

export function gcd(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : gcd(b, a % b);
}

/** The least scale that is a multiple of both, or 0 if it is too great or either is 0. */
export function commonScale(a: number, b: number): number {
  const scale = a === b ? a : (a / gcd(a, b)) * b;
  return scale <= GREATEST ? scale | 0 : 0;
}

/** The least scale at which the value is whole, or 0 if that is too great. */
export function scaleOf({ denominator }: Rational): number {
  return denominator <= GREATEST ? Number(denominator) : 0;
}

/** The value times a multiple of its scale. It is exact up to 2⁵³, far past any that is kept. */
export function scaled({ numerator, denominator }: Rational, scale: number): number {
  return Number(numerator) * (scale / Number(denominator));
}

export function toWord(constant: number, { strict }: FiniteBound): number {
  return (constant << 1) | (strict ? 0 : 1);
}

export function toBound(word: number, scale: number): Bound {
  if (word === UNBOUNDED) return null;
  return { value: ratio(BigInt(word >> 1), BigInt(scale)), strict: (word & 1) === 0 };
}

export function wordAt(matrix: Packed, i: number, j: number): number {
  load(matrix, matrix);
  return heap[(matrix.address >> 2) + i * matrix.layout.stride + j];
}

/** Row i with each constant rounded down to a whole number. It is good until the next operation. */
export function roughRow(zone: Packed, i: number): Int32Array {
  load(zone, zone);
  const { scale, layout } = zone;
  const start = (zone.address >> 2) + i * layout.stride;
  const row = heap.subarray(start, start + layout.size);
  if (scale === 1) return row;
  return row.map((word) =>
    word === UNBOUNDED
      ? word
      : 2 * Math.floor(word / (2 * scale)) + Number(word % (2 * scale) !== 0),
  );
}

/** Rows of words, padded as the layout asks. */
export function fill(
  layout: Layout,
  rows: number,
  word: (i: number, j: number) => number,
): Int32Array {
  const words = new Int32Array(rows * layout.stride).fill(UNBOUNDED);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < layout.size; j++) words[i * layout.stride + j] = word(i, j);
  }
  return words;
}

/** The matrix at its least scale, or `null` if it does not fit. */
export function pack(d: Dbm): Packed | null {
  const layout = layoutOf(d.length);
  if (!layout) return null;
  let scale = 1;
  for (const row of d)
    for (const bound of row) if (bound) scale = commonScale(scale, scaleOf(bound.value));
  if (scale === 0) return null;
  let magnitude = 0;
  const words = fill(layout, d.length, (i, j) => {
    const bound = d[i][j];
    if (!bound) return UNBOUNDED;
    const constant = scaled(bound.value, scale);
    magnitude = Math.max(magnitude, Math.abs(constant));
    return toWord(constant, bound);
  });
  return magnitude <= GREATEST ? fromWords(layout, scale, magnitude | 0, words) : null;
}

export function embed(zone: Packed, sources: readonly number[]): Packed | undefined {
  const layout = layoutOf(sources.length);
  if (!layout) return undefined;
  const words = fill(layout, sources.length, (i, j) =>
    i === j
      ? LE_ZERO
      : sources[i] < 0
        ? UNBOUNDED
        : wordAt(zone, sources[i], Math.max(sources[j], 0)),
  );
  return fromWords(layout, zone.scale, zone.magnitude, words);
}

/** The least scale, and the words at that scale. */
export function keyOf(zone: Packed): string {
  const words: number[] = [];
  for (let i = 0; i <= zone.clocks; i++) {
    for (let j = 0; j <= zone.clocks; j++) if (i !== j) words.push(wordAt(zone, i, j));
  }
  if (zone.scale === 1) return `1:${words.join()}`;
  const factor = words.reduce(
    (all, word) => (word === UNBOUNDED ? all : gcd(all, word >> 1)),
    zone.scale,
  );
  const reduced = words.map((word) =>
    word === UNBOUNDED ? word : (word & ~1) / factor + (word & 1),
  );
  return `${zone.scale / factor}:${reduced.join()}`;
}
