import { LimitError } from '../support/errors.js';
import { LIMITS } from '../support/input-limits.js';
import { roughRowOf } from './zone-forms.js';
import { isSubset, type Zone } from './zone.js';

export function checkSize(zones: readonly unknown[]): void {
  if (zones.length > LIMITS.zones) {
    throw new LimitError(`a guard is past the limit of ${LIMITS.zones} zones`);
  }
}

/** From this many zones on, outlines save more than they cost. */
const MANY = 32;

/** Whole-number sums of the rows, then of the columns. None is greater than in a zone that holds it. */
function sumsOf(zone: Zone): number[] {
  const size = zone.clocks + 1;
  const sums = new Array<number>(2 * size).fill(0);
  for (let i = 0; i < size; i++) {
    const row = roughRowOf(zone, i);
    let total = 0;
    for (let j = 0; j < size; j++) {
      total += row[j];
      sums[size + j] += row[j];
    }
    sums[i] = total;
  }
  return sums;
}

/** It refutes most inclusions without a look at the matrices, which may not be in the cache. */
interface Outline {
  readonly sums: readonly number[];
  /** Bit n mod 32 is set where sum n is greater than in a reference zone; and where it is less. */
  readonly above: number;
  readonly below: number;
}

function outlineOf(zone: Zone, reference: readonly number[]): Outline {
  const sums = sumsOf(zone);
  let [above, below] = [0, 0];
  sums.forEach((sum, n) => {
    if (sum > reference[n]) above |= 1 << n;
    if (sum < reference[n]) below |= 1 << n;
  });
  return { sums, above, below };
}

function mayHold(outer: Outline, inner: Outline): boolean {
  if ((inner.above & ~outer.above) !== 0 || (outer.below & ~inner.below) !== 0) return false;
  return inner.sums.every((sum, n) => sum <= outer.sums[n]);
}

interface Member {
  readonly zone: Zone;
  outline: Outline | null;
}

function holds(outer: Member, inner: Member): boolean {
  if (outer.outline && inner.outline && !mayHold(outer.outline, inner.outline)) return false;
  return isSubset(inner.zone, outer.zone);
}

/** Drops each zone that another one holds. */
export function pruned(zones: Iterable<Zone | null>): Zone[] {
  const kept: Member[] = [];
  let reference: readonly number[] | undefined;
  for (const zone of zones) {
    if (!zone) continue;
    if (!reference && kept.length >= MANY) {
      reference = sumsOf(zone);
      for (const other of kept) other.outline = outlineOf(other.zone, reference);
    }
    const member = { zone, outline: reference ? outlineOf(zone, reference) : null };
    if (kept.some((other) => holds(other, member))) continue;
    let count = 0;
    for (const other of kept) if (!holds(member, other)) kept[count++] = other;
    kept[count++] = member;
    if (count < kept.length) kept.length = count;
    checkSize(kept);
  }
  return kept.map(({ zone }) => zone);
}
