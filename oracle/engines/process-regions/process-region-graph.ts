// The finite graph of a served process, with one exact state for each region that it reaches.
import type { Reading } from '../../../src/rules/processes/repaired.js';
import { reachable } from '../../../src/support/graph.js';
import { normalForm } from '../../../src/terms/normal-form.js';
import { limitOf, queueLimit, stateLimit } from '../common/search-limits.js';
import type { Bounds, Limit } from '../common/verdict.js';
import type { ProcessRegions } from './process-grid.js';
import type { Breach, RunEvent, ServedProcess } from './served-process.js';
import { prospectsOf, type Prospects } from './served-steps.js';

export interface Edge {
  readonly from: Vertex;
  readonly to: Vertex;
  readonly events: readonly RunEvent[];
}

export interface Vertex {
  readonly state: ServedProcess;
  /** The edge that led to this very state. Any other leads only to its region. */
  origin?: Edge;
  readonly incoming: Edge[];
  readonly outgoing: Edge[];
  /** Set once every step from here is an edge. Until then, anything may follow. */
  explored?: Omit<Prospects, 'outcomes'>;
}

/** A run to a fault. With `isRefused`, its last messages include one that a partner cannot take. */
export interface Witness extends Breach {
  readonly events: readonly RunEvent[];
  readonly isRefused?: boolean;
}

export interface Search extends Bounds {
  readonly reading: Reading;
  readonly regions: ProcessRegions;
  /** The most threads and sessions, together, that a state may have. */
  readonly width: number;
  /** A fault that ends the search. */
  readonly faultAt: (vertex: Vertex, prospects: Prospects) => Witness | null;
}

export interface RegionGraph {
  readonly vertices: readonly Vertex[];
  readonly limits: readonly Limit[];
  readonly fault?: Witness;
}

export function eventsTo(vertex: Vertex): RunEvent[] {
  const edges: Edge[] = [];
  for (let edge = vertex.origin; edge; edge = edge.from.origin) edges.push(edge);
  return edges.reverse().flatMap(({ events }) => events);
}

const NO_PROSPECTS: Prospects = { outcomes: [], canWait: false, isPartnerDue: false };

/** Breadth first, and no further than an `error`. */
export function regionGraph(start: ServedProcess, search: Search): RegionGraph {
  const { regions, reading, queueBound, width } = search;
  const vertices = new Map<string, Vertex>();
  const limits = new Map<string, Limit>();
  const graph = (fault?: Witness): RegionGraph => ({
    vertices: [...vertices.values()],
    limits: [...limits.values()],
    fault,
  });

  function sizeLimit({ process, duties }: ServedProcess): Limit | null {
    const { threads, sessions, buffers } = normalForm(process);
    if (buffers.some(({ letters }) => letters.length > queueBound)) return queueLimit(queueBound);
    if (threads.length + sessions.length + duties.length <= width) return null;
    return { limit: 'fragment', message: 'threads or sessions may multiply without end' };
  }

  /** Adds the edge, or says what keeps it out. */
  function connect(from: Vertex, events: readonly RunEvent[], state: ServedProcess): Limit | null {
    const key = regions.keyOf(state);
    const known = vertices.get(key);
    const limit = known ? null : (sizeLimit(state) ?? stateLimit(vertices.size, search));
    if (limit) return limit;
    const to = known ?? { state, incoming: [], outgoing: [] };
    const edge = { from, to, events };
    if (!known) vertices.set(key, Object.assign(to, { origin: edge }));
    from.outgoing.push(edge);
    to.incoming.push(edge);
    return null;
  }

  try {
    vertices.set(regions.keyOf(start), { state: start, incoming: [], outgoing: [] });
    for (const vertex of vertices.values()) {
      const isError = normalForm(vertex.state.process).threads.some((P) => P.kind === 'error');
      const prospects = isError ? NO_PROSPECTS : prospectsOf(vertex.state, reading, regions);
      const fault = search.faultAt(vertex, prospects);
      if (fault) return graph(fault);
      const { outcomes, ...time } = prospects;
      let isWhole = !isError;
      for (const outcome of outcomes) {
        if ('refused' in outcome) {
          const events = [...eventsTo(vertex), ...outcome.events];
          return graph({ ...outcome.refused, events, isRefused: true });
        }
        const limit: Limit | null =
          'to' in outcome
            ? connect(vertex, outcome.events, outcome.to)
            : { limit: 'fragment', message: outcome.undecided };
        if (!limit) continue;
        limits.set(limit.message, limit);
        if (limit.limit === 'max-states' || limit.limit === 'memory') return graph();
        isWhole = false;
      }
      if (isWhole) vertex.explored = time;
    }
  } catch (error) {
    const limit = limitOf(error);
    limits.set(limit.message, limit);
  }
  return graph();
}

/** The vertices from which no path of `along` edges leads to a goal, or to what is unexplored. */
export function hopeless(
  { vertices }: RegionGraph,
  isGoal: (vertex: Vertex) => boolean,
  along: (edge: Edge) => boolean = () => true,
): Vertex[] {
  const goals = vertices.filter((vertex) => !vertex.explored || isGoal(vertex));
  const hopeful = new Set(
    reachable(goals, ({ incoming }) => incoming.filter(along).map(({ from }) => from)),
  );
  return vertices.filter((vertex) => !hopeful.has(vertex));
}
