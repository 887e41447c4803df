// Whether each valuation of one zone is simulated by a valuation of another: aLU (Herbreteau,
// Srivathsan and Walukiewicz, 2012), with diagonals (Gastin, Mukherjee and Srivathsan, 2019).
import { LIMITS } from '../support/input-limits.js';
import { ratio, ZERO, type Rational } from '../time/rational.js';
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

/** Whole numbers and infinities, which compare exactly whichever way each is held. */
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

export class ZoneSimulation {
  readonly #bounds: ClockBounds;
  readonly #negations: readonly Constraint[];
  #scale = 1n;
  #rows: Record<'lower' | 'upper', Row<bigint>[]> = { lower: [], upper: [] };
  #small: (Record<'lower' | 'upper', Row<number>[]> & { scale: number }) | null = null;

  constructor(bounds: ClockBounds) {
    this.#bounds = bounds;
    this.#negations = bounds.diagonals.map(negation);
    const constants = [
      ...bounds.lower,
      ...bounds.upper,
      ...bounds.diagonals.map((c) => c.bound.value),
    ];
    this.#rescale(constants.map((value) => value?.denominator ?? 1n));
  }

  /** Makes the unit fine enough for the zone. If that changes it, earlier signatures are void. */
  refineFor(zone: Zone): boolean {
    if (this.#small && isPacked(zone) && this.#small.scale % zone.scale === 0) return false;
    const before = this.#scale;
    this.#rescale(
      isPacked(zone)
        ? [BigInt(zone.scale)]
        : constraintsOf(zone).map((c) => c.bound.value.denominator),
    );
    return this.#scale !== before;
  }

  #rescale(denominators: readonly bigint[]): void {
    for (const d of denominators)
      if (this.#scale % d !== 0n) this.#scale *= ratio(this.#scale, d).denominator;
    const [lower, upper] = [this.#bounds.lower, this.#bounds.upper].map((constants) =>
      [ZERO, ...constants].flatMap((c, clock) => (c ? [{ clock, word: 2n * this.#whole(c) }] : [])),
    );
    this.#rows = { lower, upper };
    const fits =
      this.#scale <= SMALL.scale && [...lower, ...upper].every(({ word }) => word <= SMALL.word);
    const small = (rows: Row<bigint>[]): Row<number>[] =>
      rows.map(({ clock, word }) => ({ clock, word: Number(word) }));
    this.#small = fits
      ? { lower: small(lower), upper: small(upper), scale: Number(this.#scale) }
      : null;
  }

  #whole({ numerator, denominator }: Rational): bigint {
    return numerator * (this.#scale / denominator);
  }

  /**
   * With no diagonals, a zone is simulated by another exactly if its signature is below the other's.
   * The entry for y − x is the least bound on it that a simulating zone may have.
   */
  signature(zone: Zone): Signature {
    const entries = this.#smallEntries(zone) ?? this.#largeEntries(zone);
    for (const other of this.#negations) entries.push(implies(zone, other) ? 0 : 1);
    return entries;
  }

  #largeEntries(zone: Zone): (number | bigint)[] {
    const wordOf = (bound: FiniteBound): bigint =>
      2n * this.#whole(bound.value) + (bound.strict ? 0n : 1n);
    return this.#rows.upper.flatMap(({ clock: x, word: U }) => {
      const least = wordOf(boundOf(zone, 0, x) as FiniteBound);
      return this.#rows.lower
        .filter(({ clock: y }) => y !== x)
        .map(({ clock: y, word: L }) => {
          if (least <= -U) return -Infinity;
          const [bound, enough] = [boundOf(zone, y, x), least + (least & 1n) + L];
          return bound && wordOf(bound) < enough ? wordOf(bound) : enough;
        });
    });
  }

  /** The same numbers, straight from the words of a packed zone. */
  #smallEntries(zone: Zone): (number | bigint)[] | undefined {
    if (!this.#small || !isPacked(zone)) return undefined;
    load(zone, zone);
    const { lower, upper, scale } = this.#small;
    const [start, stride, factor] = [zone.address >> 2, zone.layout.stride, scale / zone.scale];
    const entries: number[] = [];
    for (const { clock: x, word: U } of upper) {
      const strictness = heap[start + x] & 1;
      const least = (heap[start + x] - strictness) * factor + strictness;
      for (const { clock: y, word: L } of lower) {
        if (y === x) continue;
        const word = heap[start + y * stride + x];
        const bound = word === UNBOUNDED ? Infinity : (word & ~1) * factor + (word & 1);
        entries.push(least <= -U ? -Infinity : Math.min(bound, least + strictness + L));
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
      const [passing, match, rest] = [
        constrain(Z, diagonals[k]),
        constrain(W, diagonals[k]),
        constrain(Z, this.#negations[k]),
      ];
      if (!passing || !match) return false;
      if (rest) pending.push({ inner: rest, outer: W, next: k + 1, isNew: false });
      pending.push({ inner: passing, outer: match, next: k + 1, isNew: true });
    }
    return true;
  }
}
