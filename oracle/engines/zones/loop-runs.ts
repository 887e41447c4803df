// The zone graph of one loop, with an added clock that tells whether time diverges.
import { groupBy, memoise, upTo } from '../../../src/support/collections.js';
import { absolute, compare, midpoint, negate, ONE, ZERO } from '../../../src/time/rational.js';
import { constraint } from '../../../src/zones/constraint.js';
import { constrainAll, embed, type Zone } from '../../../src/zones/zone.js';
import { alwaysTesting, joined } from './clock-bounds.js';
import { both } from './conditions.js';
import type { SymbolicState } from './explore-zones.js';
import type { Arc, Loop } from './loop-structure.js';
import { striding } from './strides.js';
import { afterEdge, firings, stays } from './successors.js';
import type { Exchange, Model } from './system-model.js';
import type { Automaton, Edge } from './timed-automaton.js';
import { ZoneStore } from './zone-store.js';

export type Time = 'diverges' | 'converges';

/** The label of an edge that resets the added clock, once a period has passed. */
export const TICK: Exchange = { steps: [], options: [] };

/** Most searches end before this many states, and a stride costs a few. */
const STATES_BEFORE_STRIDES = 16;

/** Where time diverges, the added clock ticks. Where it converges, all edges are taken within a period. */
function clocked<Location extends object>(
  model: Model<Location>,
  loop: Loop<Location>,
  time: Time,
): Automaton<Location, Exchange> {
  const clock = model.valuation.length + 1;
  const least = loop
    .flatMap(({ edge }) => edge.guard.flat().map(({ bound }) => absolute(bound.value)))
    .filter(({ numerator }) => numerator > 0n)
    .sort(compare)
    .at(0);
  const period = midpoint(ZERO, least ?? ONE);
  const test =
    time === 'diverges'
      ? constraint(0, clock, '<=', negate(period))
      : constraint(clock, 0, '<=', period);
  const ownBounds = alwaysTesting(clock, [test]);
  const arcsAt = groupBy(
    loop.filter(({ to }) => !model.isSummary?.(to)),
    ({ from }) => from,
  );
  return {
    start: model.start,
    valuation: [...model.valuation, ZERO],
    deadlines: (location) => model.deadlines(location),
    bounds: memoise((location: Location) => joined(clock, [model.bounds(location), ownBounds])),
    edges: memoise((location: Location) => {
      const edges = (arcsAt.get(location) ?? []).map(({ edge }) => edge);
      return time === 'diverges'
        ? [...edges, { label: TICK, guard: [[test]], resets: [clock], target: () => location }]
        : edges.map((edge) => ({ ...edge, guard: both(edge.guard, [test]) }));
    }),
  };
}

/**
 * Only zones that simulate each other are one state here, so a run can follow each cycle for ever. It
 * goes depth first, by the edge that it has left alone longest, to find a cycle through all of them soon.
 */
export function* runsRound<Location extends object>(
  model: Model<Location>,
  loop: Loop<Location>,
  time: Time,
  rootsAt: ReadonlyMap<Location, readonly { readonly zone: Zone }[]>,
): Generator<Arc<object, Location> & { isNew: boolean }> {
  type Move = Edge<Location, Exchange>;
  type Node = SymbolicState<Location, Exchange>;
  const automaton = clocked(model, loop, time);
  const stride = striding(automaton);
  const storeAt = memoise(
    (location: Location) => new ZoneStore<Node>(() => automaton.bounds(location)),
  );
  const lastUsed = new Map<Move | Exchange, number>();
  const kindOf = (move: Move): Move | Exchange => (move.label === TICK ? TICK : move);
  const stack: { node: Node; moves: Move[] }[] = [];

  // One tick between two edges is enough, and more would count out every long wait.
  const mayTick = new Set<Node>();
  let states = 0;

  function arrive(
    location: Location,
    arrival: Zone,
    origin: Node['origin'],
  ): { to: Node; isNew: boolean }[] {
    return stays(arrival, model.deadlines(location)).map(({ zone }) => {
      const node: Node = { location, zone, origin, depth: 0, status: 'expanded' };
      const to = storeAt(location).admit(node);
      const isNew = to === node;
      const ticks = origin?.edge.label !== TICK && !mayTick.has(to);
      if (ticks) mayTick.add(to);
      if (isNew) states++;
      const moves = automaton
        .edges(location)
        .filter(({ label }) => (label === TICK ? ticks : isNew));
      if (moves.length > 0) stack.push({ node: to, moves });
      return { to, isNew };
    });
  }

  const reset = new Set(loop.flatMap(({ edge }) => edge.resets));
  let steps = 0;
  for (const location of new Set(loop.map(({ from }) => from))) {
    // A run that diverges here takes each clock that it never resets past all its lower bounds.
    const late = model
      .bounds(location)
      .lower.flatMap((c, k) =>
        c && time === 'diverges' && !reset.has(k + 1) ? [constraint(0, k + 1, '<', negate(c))] : [],
      );
    for (const { zone } of rootsAt.get(location) ?? []) {
      const root = constrainAll(zone, late);
      if (!root) continue;
      arrive(location, embed(root, [...upTo(automaton.valuation.length), 0]), null);
      for (let top = stack.at(-1); top; top = stack.at(-1)) {
        const { node: from, moves } = top;
        const uses = moves.map((move) => lastUsed.get(kindOf(move)) ?? 0);
        const [edge] = moves.splice(uses.indexOf(uses.reduce((a, b) => Math.min(a, b))), 1);
        if (moves.length === 0) stack.pop();
        const target = edge.target() as Location;
        for (const fired of firings(from.zone, edge)) {
          lastUsed.set(kindOf(edge), ++steps);
          const step = { from, edge, fired };
          const reached = arrive(target, afterEdge(fired, edge), step);
          const mayStride = time === 'diverges' && states > STATES_BEFORE_STRIDES;
          const far = mayStride && reached.some(({ isNew }) => isNew) ? stride(step) : undefined;
          if (far)
            reached.push(...far.arrivals.flatMap((zone) => arrive(target, zone, far.origin)));
          for (const end of reached) yield { from, edge, ...end };
        }
      }
    }
  }
}
