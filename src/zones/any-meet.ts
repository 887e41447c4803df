// Whether two unions overlap, without trying each pair: zones whose hulls are apart are all apart.
import { roughRowOf } from './zone-forms.js';
import { hull, intersect, type Zone } from './zone.js';

/** The hull of some zones. With no halves, it is one of them. */
interface Cluster {
  readonly hull: Zone;
  readonly size: number;
  readonly halves?: readonly [Cluster, Cluster];
}

export function anyMeet(these: readonly Zone[], those: readonly Zone[]): boolean {
  if (these.length === 0 || those.length === 0) return false;
  return meet(clusterOf(byLowerBounds(these)), clusterOf(byLowerBounds(those)));
}

/** Any order gives the right answer. This one keeps the hulls of neighbours small. */
function byLowerBounds(zones: readonly Zone[]): Zone[] {
  return zones
    .map((zone) => ({ zone, sum: roughRowOf(zone, 0).reduce((a, b) => a + b, 0) }))
    .sort((a, b) => b.sum - a.sum)
    .map(({ zone }) => zone);
}

function clusterOf(zones: readonly Zone[], from = 0, size = zones.length): Cluster {
  if (size === 1) return { hull: zones[from], size };
  const first = clusterOf(zones, from, size >> 1);
  const second = clusterOf(zones, from + first.size, size - first.size);
  return { hull: hull(first.hull, second.hull), size, halves: [first, second] };
}

function meet(a: Cluster, b: Cluster): boolean {
  if (a.size < b.size) return meet(b, a);
  if (!intersect(a.hull, b.hull)) return false;
  return !a.halves || meet(a.halves[0], b) || meet(a.halves[1], b);
}
