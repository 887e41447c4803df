// A zone is packed whenever it fits, and wide otherwise. So equal zones have the same form.
import { say } from '../support/diagnostic.js';
import { floor, printRational } from '../time/rational.js';
import { refuse } from './argument-checks.js';
import type { Bound } from './bound.js';
import { UNBOUNDED } from './kernels/word-format.js';
import { Packed } from './packed/arena.js';
import * as words from './packed/words.js';
import { tabulate, type Dbm } from './rational-matrices.js';

class Wide {
  readonly clocks: number;

  constructor(readonly dbm: Dbm) {
    this.clocks = dbm.length - 1;
  }
}

declare const opaque: unique symbol;

/** A non-empty convex set of valuations, which never changes. `null` is the empty one. */
export interface Zone {
  readonly clocks: number;
  readonly [opaque]?: never;
}

export function isZone(value: unknown): value is Zone {
  return value instanceof Packed || value instanceof Wide;
}

export function fromDbm(d: Dbm): Zone;
export function fromDbm(d: Dbm | null): Zone | null;
export function fromDbm(d: Dbm | null): Zone | null {
  return d && (words.pack(d) ?? new Wide(d));
}

export function dbmOf(zone: Zone): Dbm {
  if (zone instanceof Wide) return zone.dbm;
  if (!(zone instanceof Packed)) refuse(say('not-a-zone'));
  return tabulate(zone.clocks + 1, (i, j) => boundOf(zone, i, j));
}

/** The tightest bound on xᵢ − xⱼ. */
export function boundOf(zone: Zone, i: number, j: number): Bound {
  if (zone instanceof Packed) return words.toBound(words.wordAt(zone, i, j), zone.scale);
  return dbmOf(zone)[i][j];
}

/** The bounds of row i as words at scale 1, rounded and clamped. A tighter one is never greater. */
export function roughRowOf(zone: Zone, i: number): Int32Array {
  if (zone instanceof Packed) return words.roughRow(zone, i);
  return Int32Array.from(dbmOf(zone)[i], (bound) => {
    if (!bound) return UNBOUNDED;
    const word =
      2n * floor(bound.value) + (bound.strict && bound.value.denominator === 1n ? 0n : 1n);
    return Math.max(-UNBOUNDED, Math.min(UNBOUNDED, Number(word)));
  });
}

/** Equal for equal zones, and for no others. */
export function keyOf(zone: Zone | null): string {
  if (!zone) return '';
  if (zone instanceof Packed) return words.keyOf(zone);
  const print = (bound: Bound): string =>
    bound ? printRational(bound.value) + (bound.strict ? '<' : '') : '';
  return dbmOf(zone).flat().map(print).join();
}
