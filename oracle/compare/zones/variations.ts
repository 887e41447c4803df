// Random constraints and matrices that bear on a given zone.
import * as plain from '../../../src/zones/rational-matrices.js';
import type { Dice } from './dice.js';
import { AT_MOST_ZERO, dimensionOf, NO_BOUND, type Matrix } from './format.js';
import { toConstraint, toDbm, toMatrix } from './reference.js';

/** A constraint, as the format writes it. */
export type Cut = readonly [i: number, j: number, bound: number];

export function closed(matrix: Matrix): Matrix | null {
  const d = plain.close(toDbm(matrix));
  return d && toMatrix(d);
}

export function constrained(zone: Matrix, cut: Cut): Matrix | null {
  const d = plain.constrain(toDbm(zone), toConstraint(cut));
  return d && toMatrix(d);
}

export function opposite([i, j, bound]: Cut): Cut {
  return [j, i, 1 - bound];
}

/** The size of the zone's largest constant. New constants are drawn on that scale. */
export function scaleOf(zone: Matrix): number {
  return Math.max(4, ...zone.map((bound) => (bound === NO_BOUND ? 0 : Math.abs(bound >> 1))));
}

/** A constraint that part of the zone meets and part does not. A single point has none. */
export function cutOf(zone: Matrix, dice: Dice): Cut | null {
  const n = dimensionOf(zone);
  const reach = 2 * scaleOf(zone);
  const ranges: { i: number; j: number; least: number; most: number }[] = [];
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const above = zone[i * n + j];
      const below = zone[j * n + i];
      const least = below === NO_BOUND ? Math.min(above, 0) - reach : 2 - below;
      const most = above === NO_BOUND ? Math.max(least, 0) + reach : above - 1;
      if (least <= most) ranges.push({ i, j, least, most });
    }
  }
  if (ranges.length === 0) return null;
  // Guards mostly bound one clock, though such bounds are few among the entries of a large matrix.
  const simple = ranges.filter(({ i, j }) => i === 0 || j === 0);
  const { i, j, least, most } = dice.pick(simple.length > 0 && dice.oneIn(2) ? simple : ranges);
  return [i, j, dice.between(least, most)];
}

/** Up to this many cuts, which some part of the zone meets all at once. */
export function cutsOf(zone: Matrix, count: number, dice: Dice): Cut[] {
  const cut = count > 0 ? cutOf(zone, dice) : null;
  const rest = cut && constrained(zone, cut);
  return rest ? [cut, ...cutsOf(rest, count - 1, dice)] : [];
}

/** A cut, and another that contradicts it by way of the zone. */
export function clashOf(zone: Matrix, dice: Dice): Cut[] {
  const cut = cutOf(zone, dice);
  const rest = cut && constrained(zone, cut);
  if (!rest) return [];
  const n = dimensionOf(zone);
  const k = dice.pick([...rest.keys()].filter((entry) => rest[entry] < zone[entry]));
  return [cut, opposite([Math.floor(k / n), k % n, rest[k]])];
}

/** A constraint that no point of the zone meets, if only just. */
export function missOf(zone: Matrix, dice: Dice): Cut {
  const n = dimensionOf(zone);
  const k = dice.pick([...zone.keys()].filter((at) => at % (n + 1) > 0 && zone[at] !== NO_BOUND));
  return opposite([Math.floor(k / n), k % n, zone[k]]);
}

/** Keeps a third of the bounds, weakens a third and drops a third. It is not closed. */
export function loosened(zone: Matrix, dice: Dice): Matrix {
  const n = dimensionOf(zone);
  const scale = scaleOf(zone);
  return zone.map((bound, k) => {
    if (k % (n + 1) === 0 || bound === NO_BOUND || dice.oneIn(3)) return bound;
    const weaker = dice.oneIn(2) ? bound + dice.between(1, scale) : NO_BOUND;
    return k < n ? Math.min(weaker, AT_MOST_ZERO) : weaker;
  });
}

/** Writes the constraints into the matrix, and does not close it. */
export function written(matrix: Matrix, cuts: readonly Cut[]): Matrix {
  const n = dimensionOf(matrix);
  const result = [...matrix];
  for (const [i, j, bound] of cuts) result[i * n + j] = Math.min(result[i * n + j], bound);
  return result;
}
