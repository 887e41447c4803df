// Lists of zones of one dimension, read as their union.
import { LimitError } from '../support/errors.js';
import { LIMITS } from '../support/input-limits.js';
import { isPacked } from './packed/arena.js';
import { overhang } from './packed/packed-operations.js';
import { pruned } from './pruned.js';
import { hull, isSubset, subtract, type Zone } from './zone.js';

/** A part of `zones` that `cover` misses. Depth first, so that no whole complement is built. */
export function uncovered(
  zones: readonly (Zone | null)[],
  covering: readonly (Zone | null)[],
): Zone | null {
  const cover = covering.filter((zone) => zone !== null);
  const pending = zones
    .filter((zone) => zone !== null)
    .map((zone) => ({ zone, next: 0 }))
    .reverse();
  let examined = 0;
  for (let piece = pending.pop(); piece; piece = pending.pop()) {
    const { zone, next } = piece;
    if (next === cover.length) return zone;
    if (++examined > LIMITS.cases) {
      throw new LimitError(`an entailment is past the limit of ${LIMITS.cases} cases`);
    }
    if (cover.some((other, i) => i >= next && isSubset(zone, other))) continue;
    for (const part of subtract(zone, cover[next])) pending.push({ zone: part, next: next + 1 });
  }
  return null;
}

/** a ∪ b, if it is convex. One piece of the hull refutes that for most pairs, and saves the rest. */
function convexUnion(a: Zone, b: Zone): Zone | null {
  const joined = hull(a, b);
  if (isPacked(joined) && isPacked(a) && !isSubset(overhang(joined, a) ?? null, b)) return null;
  return subtract(joined, a).every((piece) => isSubset(piece, b)) ? joined : null;
}

/** Joins two zones wherever their union is convex. */
export function union(zones: readonly (Zone | null)[]): Zone[] {
  const kept: Zone[] = [];
  for (let zone of pruned(zones)) {
    for (let i = kept.length - 1; i >= 0; i--) {
      const joined = convexUnion(zone, kept[i]);
      if (!joined) continue;
      kept.splice(i, 1);
      zone = joined;
      i = kept.length;
    }
    kept.push(zone);
  }
  return kept;
}
