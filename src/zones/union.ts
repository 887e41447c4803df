// Lists of zones of one dimension, read as their union.
import { say } from '../support/diagnostic.js';
import { LimitError } from '../support/errors.js';
import { LIMITS } from '../support/input-limits.js';
import { isPacked } from './packed/arena.js';
import { join } from './packed/packed-operations.js';
import { pruned, truncate } from './pruned.js';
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
      throw new LimitError(say('entailment-limit', { limit: LIMITS.cases }));
    }
    if (cover.some((other, i) => i >= next && isSubset(zone, other))) continue;
    for (const part of subtract(zone, cover[next])) pending.push({ zone: part, next: next + 1 });
  }
  return null;
}

/** a ∪ b, if it is convex. The zones have the same clocks. */
function convexUnion(a: Zone, b: Zone): Zone | null {
  const fast = isPacked(a) && isPacked(b) ? join(a, b) : undefined;
  if (fast !== undefined) return fast;
  const joined = hull(a, b);
  return subtract(joined, a).every((piece) => isSubset(piece, b)) ? joined : null;
}

/** Joins two zones wherever their union is convex. */
export function union(zones: readonly (Zone | null)[]): Zone[] {
  const kept = pruned(zones);
  // No two of the first `count` can be joined.
  let count = 0;
  for (let zone of kept) {
    for (let i = count - 1; i >= 0; i--) {
      const joined = convexUnion(zone, kept[i]);
      if (!joined) continue;
      for (count--; i < count; i++) kept[i] = kept[i + 1];
      zone = joined;
    }
    kept[count++] = zone;
  }
  truncate(kept, count);
  return kept;
}
