import { LimitError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { roughBoundOf } from './forms.js';
import { isSubset, type Zone } from './zone.js';

export function checkSize(zones: readonly unknown[]): void {
  if (zones.length > LIMITS.zones) {
    throw new LimitError(`a guard is past the limit of ${LIMITS.zones} zones`);
  }
}

/** From this many zones on, outlines save more than they cost. */
const MANY = 32;

/** Whole-number sums of each row and column. None is greater in a zone than in one that holds it. */
function outlineOf(zone: Zone): number[] {
  const sums = new Array<number>(2 * (zone.clocks + 1)).fill(0);
  for (let i = 0; i <= zone.clocks; i++) {
    for (let j = 0; j <= zone.clocks; j++) {
      const bound = roughBoundOf(zone, i, j);
      sums[2 * i] += bound;
      sums[2 * j + 1] += bound;
    }
  }
  return sums;
}

interface Member {
  readonly zone: Zone;
  outline: readonly number[] | null;
}

/** Outlines refute most inclusions without a look at the matrices, which may not be in the cache. */
function mayHold(outer: Member, inner: Member): boolean {
  const above = (outer.outline ??= outlineOf(outer.zone));
  const below = (inner.outline ??= outlineOf(inner.zone));
  for (let n = 0; n < above.length; n++) if (below[n] > above[n]) return false;
  return true;
}

/** Drops each zone that another one holds. */
export function pruned(zones: Iterable<Zone | null>): Zone[] {
  let kept: Member[] = [];
  const holds = (outer: Member, inner: Member): boolean =>
    (kept.length < MANY || mayHold(outer, inner)) && isSubset(inner.zone, outer.zone);
  for (const zone of zones) {
    if (!zone) continue;
    const member = { zone, outline: null };
    if (kept.some((other) => holds(other, member))) continue;
    if (kept.some((other) => holds(member, other)))
      kept = kept.filter((other) => !holds(member, other));
    kept.push(member);
    checkSize(kept);
  }
  return kept.map(({ zone }) => zone);
}
