// Whether each valuation of one zone is simulated by a valuation of another: aLU (Herbreteau,
// Srivathsan and Walukiewicz, 2012), with diagonals (Gastin, Mukherjee and Srivathsan, 2019).
import { memoise } from '../support/collections.js';
import { LIMITS } from '../support/input-limits.js';
import { ratio, type Rational } from '../time/rational.js';
import type { FiniteBound } from './bound.js';
import { negation, type Constraint } from './constraint.js';
import { UNBOUNDED } from './kernels/word-format.js';
import { isPacked, load } from './packed/arena.js';
import { heap } from './packed/machine.js';
import { boundOf, constrain, constraintsOf, implies, isSubset, type Zone } from './zone.js';

/** The tests that a simulation must keep: what a valuation passes, the one that stands for it passes. */
export interface ClockBounds {
  /** For each clock, the largest c in a test x > c or x ≥ c, or `null` if there is none. */
  readonly lower: readonly (Rational | null)[];
  /** The same, for x < c and x ≤ c. */
  readonly upper: readonly (Rational | null)[];
  readonly diagonals: readonly Constraint[];
}

/** Whole numbers, which compare exactly whichever way each is held. */
export type Signature = readonly (number | bigint)[];

export function isBelow(a: Signature, b: Signature): boolean {
  for (let k = 0; k < a.length; k++) if (a[k] > b[k]) return false;
  return true;
}

/** Up to these, a scaled word and a sum of two are whole numbers that a `number` holds. */
const SMALL = { scale: 2n ** 20n, word: 2n ** 50n };

/** A clock, and twice its bound at the scale. */
interface Row<Word> {
  readonly clock: number;
  readonly word: Word;
}

type Rows<Word> = Readonly<Record<'lower' | 'upper', readonly Row<Word>[]>>;

/** The bounds as whole numbers of one unit, which is 1 / `scale`. */
interface Scaled {
  readonly scale: bigint;
  readonly rows: Rows<bigint>;
  readonly small: (Rows<number> & { readonly scale: number }) | null;
}

function finer(scale: bigint, denominator: bigint): bigint {
  return scale % denominator === 0n ? scale : scale * ratio(scale, denominator).denominator;
}

function whole({ numerator, denominator }: Rational, scale: bigint): bigint {
  return numerator * (scale / denominator);
}

function scaledBy(bounds: ClockBounds, scale: bigint): Scaled {
  const [lower, upper] = [bounds.lower, bounds.upper].map((constants) => {
    const rows = [{ clock: 0, word: 0n }];
    constants.forEach((c, k) => c && rows.push({ clock: k + 1, word: 2n * whole(c, scale) }));
    return rows;
  });
  const fits = scale <= SMALL.scale && [...lower, ...upper].every(({ word }) => word <= SMALL.word);
  const small = (rows: Row<bigint>[]): Row<number>[] =>
    rows.map(({ clock, word }) => ({ clock, word: Number(word) }));
  return {
    scale,
    rows: { lower, upper },
    small: fits ? { lower: small(lower), upper: small(upper), scale: Number(scale) } : null,
  };
}

/** Many locations have the same bounds. */
const coarsest = memoise((bounds: ClockBounds): Scaled => {
  const constants = [
    ...bounds.lower,
    ...bounds.upper,
    ...bounds.diagonals.map((c) => c.bound.value),
  ];
  return scaledBy(
    bounds,
    constants.reduce((scale, c) => (c ? finer(scale, c.denominator) : scale), 1n),
  );
});

export class ZoneSimulation {
  readonly #bounds: ClockBounds;
  readonly #negations: readonly Constraint[];
  #scaled: Scaled;

  constructor(bounds: ClockBounds) {
    this.#bounds = bounds;
    this.#negations = bounds.diagonals.map(negation);
    this.#scaled = coarsest(bounds);
  }

  /** Makes the unit fine enough for the zone. If that changes it, earlier signatures are void. */
  refineFor(zone: Zone): boolean {
    const { small, scale: before } = this.#scaled;
    if (small && isPacked(zone) && small.scale % zone.scale === 0) return false;
    const denominators = isPacked(zone)
      ? [BigInt(zone.scale)]
      : constraintsOf(zone).map((c) => c.bound.value.denominator);
    const scale = denominators.reduce(finer, before);
    if (scale !== before) this.#scaled = scaledBy(this.#bounds, scale);
    return scale !== before;
  }

  /**
   * With no diagonals, a zone is simulated by another exactly if its signature is below the other's.
   * The entry for y − x is the least bound on it that a simulating zone may have. Where x is past
   * its U, any bound will do, and the entry is less than any that another zone has there.
   */
  signature(zone: Zone): Signature {
    const entries = this.#smallEntries(zone) ?? this.#largeEntries(zone);
    for (const other of this.#negations) entries.push(implies(zone, other) ? 0 : 1);
    return entries;
  }

  #largeEntries(zone: Zone): (number | bigint)[] {
    const { rows, scale } = this.#scaled;
    const wordOf = (bound: FiniteBound): bigint =>
      2n * whole(bound.value, scale) + (bound.strict ? 0n : 1n);
    return rows.upper.flatMap(({ clock: x, word: U }) => {
      const least = wordOf(boundOf(zone, 0, x) as FiniteBound);
      return rows.lower
        .filter(({ clock: y }) => y !== x)
        .map(({ clock: y, word: L }) => {
          if (least + U <= 0n) return (L < 0n ? L : 0n) - U;
          const bound = boundOf(zone, y, x);
          const enough = least + (least & 1n) + L;
          return bound && wordOf(bound) < enough ? wordOf(bound) : enough;
        });
    });
  }

  /** The same numbers, straight from the words of a packed zone. */
  #smallEntries(zone: Zone): (number | bigint)[] | undefined {
    const { small } = this.#scaled;
    if (!small || !isPacked(zone)) return undefined;
    load(zone, zone);
    const { lower, upper, scale } = small;
    const start = zone.address >> 2;
    const stride = zone.layout.stride;
    const factor = scale / zone.scale;
    const entries: number[] = [];
    // Most searches end before this is optimised, and until then an iterator or an infinity is dear.
    for (let i = 0; i < upper.length; i++) {
      const { clock: x, word: U } = upper[i];
      const strictness = heap[start + x] & 1;
      const least = (heap[start + x] - strictness) * factor + strictness;
      for (let j = 0; j < lower.length; j++) {
        const { clock: y, word: L } = lower[j];
        if (y === x) continue;
        if (least + U <= 0) {
          entries.push((L < 0 ? L : 0) - U);
          continue;
        }
        const word = heap[start + y * stride + x];
        const bound = (word & ~1) * factor + (word & 1);
        const enough = least + strictness + L;
        entries.push(word !== UNBOUNDED && bound < enough ? bound : enough);
      }
    }
    return entries;
  }

  /** Whether `outer` simulates `inner`, given that their signatures allow it. Too many cases give no. */
  keepsDiagonals(inner: Zone, outer: Zone): boolean {
    const { diagonals } = this.#bounds;
    if (diagonals.length === 0) return true;
    const pending = [{ inner, outer, next: 0, isNew: false }];
    for (let cases = 0, top = pending.pop(); top; top = pending.pop(), cases++) {
      const { inner: Z, outer: W } = top;
      if (isSubset(Z, W)) continue;
      if (cases > LIMITS.cases) return false;
      if (top.isNew && !isBelow(this.signature(Z), this.signature(W))) return false;
      let k = top.next;
      while (k < diagonals.length && (implies(W, diagonals[k]) || implies(Z, this.#negations[k])))
        k++;
      if (k === diagonals.length) continue;
      // What passes the test needs a match that passes it too. The rest may be matched anywhere.
      const passing = constrain(Z, diagonals[k]);
      const match = constrain(W, diagonals[k]);
      const rest = constrain(Z, this.#negations[k]);
      if (!passing || !match) return false;
      if (rest) pending.push({ inner: rest, outer: W, next: k + 1, isNew: false });
      pending.push({ inner: passing, outer: match, next: k + 1, isNew: true });
    }
    return true;
  }
}
