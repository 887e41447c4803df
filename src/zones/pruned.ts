import { say } from '../support/diagnostic.js';
import { LimitError } from '../support/errors.js';
import { LIMITS } from '../support/input-limits.js';
import { checkAlike } from './argument-checks.js';
import { HOLDS, IS_HELD } from './kernels/word-format.js';
import { roughRowOf } from './zone-forms.js';
import { compare, type Zone } from './zone.js';

export function checkSize(zones: readonly unknown[]): void {
  if (zones.length > LIMITS.zones) {
    throw new LimitError(say('guard-zones-limit', { limit: LIMITS.zones }));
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
  let above = 0;
  let below = 0;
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

function areApart(a: Outline, b: Outline): boolean {
  return !mayHold(a, b) && !mayHold(b, a);
}

/** The outlines of a list of zones, in its order. */
interface Index {
  readonly reference: readonly number[];
  readonly outlines: Outline[];
}

function indexOf(zones: readonly Zone[], reference: readonly number[]): Index {
  return { reference, outlines: zones.map((zone) => outlineOf(zone, reference)) };
}

/** Quicker than setting the length, which V8 leaves to its runtime. */
export function truncate(list: unknown[], length: number): void {
  while (list.length > length) list.pop();
}

/** Drops each zone that another one holds. */
export function pruned(zones: Iterable<Zone | null>): Zone[] {
  const kept: Zone[] = [];
  let index: Index | undefined;
  candidates: for (const zone of zones) {
    if (!zone) continue;
    if (!index && kept.length >= MANY) index = indexOf(kept, sumsOf(zone));
    if (index) checkAlike(zone.clocks, kept[0].clocks);
    const outline = index && outlineOf(zone, index.reference);
    let count = 0;
    for (let n = 0; n < kept.length; n++) {
      const apart = index && outline && areApart(outline, index.outlines[n]);
      const relation = apart ? 0 : compare(zone, kept[n]);
      // No kept zone holds another, so none has been dropped for one that is itself held.
      if (relation & IS_HELD) continue candidates;
      if (relation & HOLDS) continue;
      if (count < n) {
        kept[count] = kept[n];
        if (index) index.outlines[count] = index.outlines[n];
      }
      count++;
    }
    truncate(kept, count);
    kept.push(zone);
    if (index && outline) index.outlines[count] = outline;
    checkSize(kept);
  }
  return kept;
}
