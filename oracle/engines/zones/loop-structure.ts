// What the guards and resets of a loop say about the time that its runs can take, with no search.
import { groupBy } from '../../../src/support/collections.js';
import { components } from '../../../src/support/graph.js';
import { isNegative } from '../../../src/time/rational.js';
import type { Constraint } from '../../../src/zones/constraint.js';
import { universe, up } from '../../../src/zones/zone.js';
import { inside } from './conditions.js';
import { afterEdge } from './successors.js';
import type { Exchange, Model } from './system-model.js';
import type { Edge } from './timed-automaton.js';

const MOST_EDGES_PAIRED = 24;

export interface Arc<Node, Location> {
  readonly from: Node;
  readonly to: Node;
  readonly edge: Edge<Location, Exchange>;
}

/** The arcs of one strongly connected component. */
export type Loop<Location> = readonly Arc<Location, Location>[];

/** The arcs that lie on a cycle, grouped by strongly connected component. */
export function cyclicComponents<A extends Arc<unknown, unknown>>(arcs: readonly A[]): A[][] {
  const successors = groupBy(arcs, ({ from }) => from);
  const componentOf = components(successors.keys(), (node) =>
    (successors.get(node) ?? []).map(({ to }) => to),
  );
  const cyclic = arcs.filter(({ from, to }) => componentOf.get(from) === componentOf.get(to));
  return [...groupBy(cyclic, ({ from }) => componentOf.get(from)).values()];
}

/** Where time can converge: off each slow edge, which waits for a clock that every cycle through it resets. */
export function withoutSlowEdges<Location>(loop: Loop<Location>): Loop<Location>[] {
  const waits = (c: Constraint): boolean => c.i === 0 && isNegative(c.bound.value);
  const waiting = loop.flatMap((arc) =>
    arc.edge.guard[0]
      .filter(
        (c) =>
          waits(c) && arc.edge.guard.every((piece) => piece.some((d) => waits(d) && d.j === c.j)),
      )
      .map(({ j: clock }) => ({ arc, clock })),
  );
  if (waiting.length === 0) return [loop];
  const fast = new Set(loop);
  for (const [clock, all] of groupBy(waiting, ({ clock }) => clock)) {
    const keeps = ({ edge }: Loop<Location>[number]): boolean => !edge.resets.includes(clock);
    const unreset = new Set(
      all.some(({ arc }) => keeps(arc)) ? cyclicComponents(loop.filter(keeps)).flat() : [],
    );
    for (const { arc } of all) if (!unreset.has(arc)) fast.delete(arc);
  }
  return cyclicComponents([...fast]);
}

/** Where time can diverge. Among a few edges, it also asks which can follow which. */
export function lastingParts<Location extends object>(
  model: Model<Location>,
  whole: Loop<Location>,
): Loop<Location>[] {
  const everywhere = universe(model.valuation.length);
  return withoutExpiringEdges(whole).flatMap((loop) => {
    if (loop.length > MOST_EDGES_PAIRED) return [loop];
    const arcsAt = groupBy(loop, ({ from }) => from);
    const pairs = loop.flatMap((from) => {
      const { edge } = from;
      const later = inside(everywhere, edge.guard).map((fired) => up(afterEdge(fired, edge)));
      return (arcsAt.get(from.to) ?? [])
        .filter((next) => later.some((zone) => inside(zone, next.edge.guard).length > 0))
        .map((to) => ({ from, to, edge }));
    });
    return cyclicComponents(pairs)
      .flatMap(withoutExpiringEdges)
      .map((part) => [...new Set(part.map(({ from }) => from))]);
  });
}

/** An edge expires if it needs x ≤ c, or x − y ≤ c and resets y, and its component never resets x. */
function withoutExpiringEdges<A extends Arc<unknown, unknown>>(
  whole: readonly A[],
): (readonly A[])[] {
  const lasting: (readonly A[])[] = [];
  const pending = [whole];
  for (const loop of pending) {
    const reset = new Set(loop.flatMap(({ edge }) => edge.resets));
    const kept = loop.filter(({ edge: { guard, resets } }) => {
      const expires = ({ i, j }: Constraint): boolean =>
        i !== 0 && !reset.has(i) && (j === 0 || resets.includes(j));
      return guard.some((piece) => !piece.some(expires));
    });
    if (kept.length === loop.length) lasting.push(loop);
    else for (const part of cyclicComponents(kept)) pending.push(part);
  }
  return lasting;
}
