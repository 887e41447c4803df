// Finds the options that a run can keep taking only if its time converges. The structure of the loops
// clears most of them, and a search looks only at those that remain.
import { groupBy, memoise, upTo } from '../../../src/support/collections.js';
import { say } from '../../../src/support/diagnostic.js';
import { components } from '../../../src/support/graph.js';
import type { Option } from '../../../src/terms/type.js';
import {
  absolute,
  compare,
  isNegative,
  midpoint,
  negate,
  ONE,
  ZERO,
} from '../../../src/time/rational.js';
import { constraint, Constraint } from '../../../src/zones/constraint.js';
import type { Zone } from '../../../src/zones/zone-forms.js';
import { embed, reset } from '../../../src/zones/zone.js';
import { limitOf, memoryLimit, stateLimit } from '../common/search-limits.js';
import type { Limit, Room } from '../common/verdict.js';
import { alwaysTesting, joined } from './clock-bounds.js';
import { inside } from './conditions.js';
import { afterEdge, firings, stays } from './successors.js';
import type { Exchange, Model } from './system-model.js';
import type { Edge } from './timed-automaton.js';
import { ZoneStore } from './zone-store.js';

interface Arc<Node, Payload> {
  readonly from: Node;
  readonly to: Node;
  readonly edge: Payload;
}

type Loop<Location> = readonly Arc<Location, Edge<Location, Exchange>>[];

/** For each loop, its Zeno options. `taken` holds every edge that a run takes, and `roots` real states. */
export function zenoLoops<Location extends object>(
  model: Model<Location>,
  taken: ReadonlyMap<Edge<Location, Exchange>, Location>,
  roots: readonly { readonly location: Location; readonly zone: Zone }[],
  optionsOf: (label: Exchange) => Iterable<Option>,
  room: Room,
): Option[][] | Limit {
  const optionsOn = (arcs: readonly Arc<unknown, { label: Exchange } | null>[]): Option[] => [
    ...new Set(arcs.flatMap(({ edge }) => (edge ? [...optionsOf(edge.label)] : []))),
  ];
  const loops = cyclicComponents(
    Array.from(taken, ([edge, from]) => ({ from, to: edge.target() as Location, edge })),
  );
  const suspects = new Set(optionsOn(loops.flatMap(withoutSlowEdges)));
  if (suspects.size === 0) return [];

  const recurring: Option[][] = [];
  const rootsAt = groupBy(roots, ({ location }) => location);
  let states = 0;
  try {
    for (const loop of loops) {
      const open = optionsOn(loop);
      const isCleared = (): boolean => !open.some((option) => suspects.has(option));
      if (isCleared()) continue;
      const arcs: Arc<object, Edge<Location, Exchange> | null>[] = [];
      /** A cycle in a part of the graph is a cycle of runs, so a part is enough to clear an option. */
      const examine = (): Option[][] =>
        cyclicComponents(arcs).map((cycles) => {
          const options = optionsOn(cycles);
          if (cycles.some(({ edge }) => !edge))
            for (const option of options) suspects.delete(option);
          return options;
        });
      let due = loop.length;
      for (const { isNew, ...arc } of runsRound(model, loop, rootsAt)) {
        const limit = isNew ? stateLimit(states++, room) : memoryLimit(states, room);
        if (limit) return limit;
        if (arcs.push(arc) < due || isNew) continue;
        examine();
        due = 1.5 * arcs.length;
        if (isCleared()) break;
      }
      if (!isCleared()) for (const options of examine()) recurring.push(options);
    }
  } catch (error) {
    return limitOf(error);
  }
  if (suspects.size > 0 && [...taken.values()].some((location) => model.isSummary?.(location))) {
    return { limit: 'queue-bound', ...say('queue-long-in-loops') };
  }
  return recurring
    .map((options) => options.filter((option) => suspects.delete(option)))
    .filter(({ length }) => length > 0);
}

/** The arcs that lie on a cycle, grouped by strongly connected component. */
function cyclicComponents<A extends Arc<unknown, unknown>>(arcs: readonly A[]): A[][] {
  const successors = groupBy(arcs, ({ from }) => from);
  const componentOf = components(successors.keys(), (node) =>
    (successors.get(node) ?? []).map(({ to }) => to),
  );
  const cyclic = arcs.filter(({ from, to }) => componentOf.get(from) === componentOf.get(to));
  return [...groupBy(cyclic, ({ from }) => componentOf.get(from)).values()];
}

/** The cycles that avoid each slow edge: one that waits for a clock which every cycle through it resets. */
function withoutSlowEdges<Location>(loop: Loop<Location>): Loop<Location> {
  const waits = (c: Constraint): boolean => c.i === 0 && isNegative(c.bound.value);
  const waiting = loop.flatMap((arc) =>
    arc.edge.guard[0]
      .filter(
        (c) =>
          waits(c) && arc.edge.guard.every((piece) => piece.some((d) => waits(d) && d.j === c.j)),
      )
      .map(({ j: clock }) => ({ arc, clock })),
  );
  const fast = new Set(loop);
  for (const [clock, all] of groupBy(waiting, ({ clock }) => clock)) {
    const keeps = ({ edge }: Loop<Location>[number]): boolean => !edge.resets.includes(clock);
    const unreset = new Set(
      all.some(({ arc }) => keeps(arc)) ? cyclicComponents(loop.filter(keeps)).flat() : [],
    );
    for (const { arc } of all) if (!unreset.has(arc)) fast.delete(arc);
  }
  return cyclicComponents([...fast]).flat();
}

/**
 * The zone graph of one loop, where only zones that simulate each other are one state. An arc with no
 * edge is a tick of an added clock, so time diverges on just the cycles that have one. It goes depth
 * first, by the edge that it has left alone longest, to find a cycle through all of them soon.
 */
function* runsRound<Location extends object>(
  model: Model<Location>,
  loop: Loop<Location>,
  rootsAt: ReadonlyMap<Location, readonly { readonly zone: Zone }[]>,
): Generator<Arc<object, Edge<Location, Exchange> | null> & { isNew: boolean }> {
  type Move = Edge<Location, Exchange> | null;
  interface Node {
    readonly location: Location;
    readonly zone: Zone;
  }
  const ticker = model.valuation.length + 1;
  const constants = loop.flatMap(({ edge }) =>
    edge.guard.flat().map(({ bound }) => absolute(bound.value)),
  );
  const period = midpoint(
    ZERO,
    constants
      .filter(({ numerator }) => numerator > 0n)
      .sort(compare)
      .at(0) ?? ONE,
  );
  const tick = constraint(0, ticker, '<=', negate(period));
  const tickBounds = alwaysTesting(ticker, [tick]);
  const arcsAt = groupBy(
    loop.filter(({ to }) => !model.isSummary?.(to)),
    ({ from }) => from,
  );
  const storeAt = memoise(
    (location: Location) =>
      new ZoneStore<Node>(() => joined(ticker, [model.bounds(location), tickBounds])),
  );
  const lastUsed = new Map<Move, number>();
  const stack: { node: Node; moves: Move[] }[] = [];

  // One tick between two edges is enough, and more would count out every long wait.
  const mayTick = new Set<Node>();

  function arrive(
    location: Location,
    arrival: Zone,
    isTick = false,
  ): { to: Node; isNew: boolean }[] {
    return stays(arrival, model.deadlines(location)).map(({ zone }) => {
      const node = { location, zone };
      const to = storeAt(location).admit(node);
      const moves: Move[] = to === node ? (arcsAt.get(location) ?? []).map(({ edge }) => edge) : [];
      if (!isTick && !mayTick.has(to)) {
        mayTick.add(to);
        moves.push(null);
      }
      if (moves.length > 0) stack.push({ node: to, moves });
      return { to, isNew: to === node };
    });
  }

  let time = 0;
  for (const location of arcsAt.keys()) {
    for (const { zone: root } of rootsAt.get(location) ?? []) {
      arrive(location, embed(root, [...upTo(ticker), 0]));
      for (let top = stack.at(-1); top; top = stack.at(-1)) {
        const { node: from, moves } = top;
        const uses = moves.map((move) => lastUsed.get(move) ?? 0);
        const [edge] = moves.splice(uses.indexOf(uses.reduce((a, b) => Math.min(a, b))), 1);
        if (moves.length === 0) stack.pop();
        const arrivals = edge
          ? firings(from.zone, edge).map((fired) => afterEdge(fired, edge))
          : inside(from.zone, [[tick]]).map((fired) => reset(fired, ticker));
        for (const arrival of arrivals) {
          lastUsed.set(edge, ++time);
          const target = edge ? (edge.target() as Location) : from.location;
          for (const reached of arrive(target, arrival, !edge)) yield { from, edge, ...reached };
        }
      }
    }
  }
}
