// The finite graph of a monitored process, with one exact state for each region that it reaches.
import type { Reading } from '../../../src/rules/processes/repaired.js';
import { say } from '../../../src/support/diagnostic.js';
import { reachable } from '../../../src/support/graph.js';
import { normalForm } from '../../../src/terms/normal-form.js';
import { limitOf, queueLimit, stateLimit } from '../common/search-limits.js';
import type { Bounds, Limit } from '../common/verdict.js';
import type { Fault, MonitoredProcess, ProcessStep } from './monitored-process.js';
import type { ProcessRegions } from './process-grid.js';
import { prospectsOf, type Prospects } from './process-steps.js';

export interface Edge {
  readonly from: Vertex;
  readonly to: Vertex;
  readonly steps: readonly ProcessStep[];
}

export interface Vertex {
  readonly state: MonitoredProcess;
  /** The edge that led to this very state. Any other leads only to its region. */
  origin?: Edge;
  readonly incoming: Edge[];
  readonly outgoing: Edge[];
  /** Set once every step from here is an edge. Until then, anything may follow. */
  explored?: Omit<Prospects, 'outcomes'>;
}

/** A run to a fault. With `isRefused`, its last messages include one that a partner cannot take. */
export interface Refutation extends Fault {
  readonly steps: readonly ProcessStep[];
  readonly isRefused?: boolean;
}

export interface Search extends Bounds {
  readonly reading: Reading;
  readonly regions: ProcessRegions;
  /** The most threads and sessions, together, that a state may have. */
  readonly width: number;
  /** A fault that ends the search. */
  readonly faultAt: (vertex: Vertex, prospects: Prospects) => Refutation | null;
}

export interface RegionGraph {
  readonly vertices: readonly Vertex[];
  readonly limits: readonly Limit[];
  readonly fault?: Refutation;
}

export function stepsTo(vertex: Vertex): ProcessStep[] {
  const edges: Edge[] = [];
  for (let edge = vertex.origin; edge; edge = edge.from.origin) edges.push(edge);
  return edges.reverse().flatMap(({ steps }) => steps);
}

const NO_PROSPECTS: Prospects = { outcomes: [], canWait: false, partnerMustSend: false };

/** Breadth first, and no further than an `error`. */
export function regionGraph(start: MonitoredProcess, search: Search): RegionGraph {
  const { regions, reading, queueBound, width } = search;
  const vertices = new Map<string, Vertex>();
  const limits = new Map<string, Limit>();
  const graph = (fault?: Refutation): RegionGraph => ({
    vertices: [...vertices.values()],
    limits: [...limits.values()],
    fault,
  });

  function sizeLimit({ process, monitors }: MonitoredProcess): Limit | null {
    const { threads, sessions, buffers } = normalForm(process);
    if (buffers.some(({ letters }) => letters.length > queueBound)) return queueLimit(queueBound);
    if (threads.length + sessions.length + monitors.length <= width) return null;
    return { limit: 'fragment', ...say('may-multiply') };
  }

  /** Adds the edge, or says what keeps it out. */
  function connect(
    from: Vertex,
    steps: readonly ProcessStep[],
    state: MonitoredProcess,
  ): Limit | null {
    const key = regions.keyOf(state);
    const known = vertices.get(key);
    const limit = known ? null : (sizeLimit(state) ?? stateLimit(vertices.size, search));
    if (limit) return limit;
    const to = known ?? { state, incoming: [], outgoing: [] };
    const edge = { from, to, steps };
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
          const steps = [...stepsTo(vertex), ...outcome.steps];
          return graph({ ...outcome.refused, steps, isRefused: true });
        }
        const limit: Limit | null =
          'to' in outcome
            ? connect(vertex, outcome.steps, outcome.to)
            : { limit: 'fragment', ...outcome.undecided };
        if (!limit) continue;
        limits.set(limit.cause, limit);
        if (limit.limit === 'max-states' || limit.limit === 'memory') return graph();
        isWhole = false;
      }
      if (isWhole) vertex.explored = time;
    }
  } catch (error) {
    const limit = limitOf(error);
    limits.set(limit.cause, limit);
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
