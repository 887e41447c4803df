// The claims about a process, read off its region graph. Nothing here comes from the zone search.
import { describeTimeStop } from '../../../src/checking/process-diagnosis.js';
import type { Reading } from '../../../src/rules/processes/repaired.js';
import { say, type Statement } from '../../../src/support/diagnostic.js';
import { hasMail, normalForm } from '../../../src/terms/normal-form.js';
import { printLetter } from '../../../src/terms/process-spelling.js';
import { parallel, type Linear, type Process } from '../../../src/terms/process.js';
import type { Type } from '../../../src/terms/type.js';
import { equals, ratio } from '../../../src/time/rational.js';
import { onClocks } from '../../../src/time/valuation.js';
import type { Bounds, Limit } from '../common/verdict.js';
import { heldNames, isOver, type Fault } from './monitored-process.js';
import { partnerBuffers, tidy } from './partner-steps.js';
import { processRegions } from './process-grid.js';
import {
  hopeless,
  regionGraph,
  stepsTo,
  type Edge,
  type Refutation,
  type RegionGraph,
  type Vertex,
} from './process-region-graph.js';
import { slowReceiveIn, violationIn, type Prospects } from './process-steps.js';
import { allParts, nestedOptions } from './process-text.js';

type ProcessClaim = 'noError' | 'noDeadlock' | 'noTimeStop' | 'noUnread' | 'conformance';

export interface ProcessDecision {
  readonly refutations: Partial<Record<ProcessClaim, Refutation>>;
  readonly states: number;
  readonly limits: readonly Limit[];
}

/** How many more threads and sessions than the text has a state may hold. */
const SPARE_WIDTH = 6;

export function decideProcess(
  process: Process,
  claim: { readonly type: Type; readonly endpoint: string } | null,
  reading: Reading,
  bounds: Bounds,
): ProcessDecision {
  const parts = allParts(process);
  const options = claim ? nestedOptions(claim.type) : [];
  if (parts.some((P) => P.kind === 'receive' && P.timeout?.after && !isOnGrid(P.timeout.after))) {
    const why = say('regions-timeout-form');
    return { refutations: {}, states: 0, limits: [{ limit: 'fragment', ...why }] };
  }
  const regions = processRegions(parts, options);
  const monitors = claim ? [{ ...claim, valuation: onClocks(regions.clocksFor(claim.type)) }] : [];
  const buffers = monitors.flatMap(({ endpoint }) => partnerBuffers(endpoint));
  const start = {
    timers: new Map(),
    process: parallel([process, ...buffers]),
    monitors,
    given: [],
  };
  const width =
    parts.filter(({ kind }) => kind === 'par' || kind === 'new' || kind === 'scope').length +
    options.filter(({ payload }) => payload.kind === 'session').length +
    SPARE_WIDTH;
  const faultAt = claim ? violationAt : (): null => null;
  const mayRecur = parts.some(({ kind }) => kind === 'call' || kind === 'name');
  const queueBound = mayRecur ? bounds.queueBound : Infinity;
  const search = { ...bounds, queueBound, reading, regions, width, faultAt };
  const graph = regionGraph(tidy(start), search);
  const refutations = claim
    ? { conformance: graph.fault ?? lastingFault(graph) }
    : closedRefutations(graph);
  return { refutations, states: graph.vertices.length, limits: graph.limits };
}

/** Whether the time left keeps in step with a clock. */
function isOnGrid({ terms }: Linear): boolean {
  return terms.length === 0 || (terms.length === 1 && equals(terms[0].factor, ratio(-1n)));
}

function refutation(vertex: Vertex, fault: Fault): Refutation {
  return { ...fault, steps: stepsTo(vertex) };
}

function threadsAt({ state }: Vertex): readonly Process[] {
  return normalForm(state.process).threads;
}

function violationAt(vertex: Vertex, { canWait, partnerMustSend }: Prospects): Refutation | null {
  const { state } = vertex;
  const fault = violationIn(state) ?? (canWait && !partnerMustSend ? slowReceiveIn(state) : null);
  return fault && refutation(vertex, fault);
}

function isOwnStep({ steps }: Edge): boolean {
  return steps[0].kind === 'reduce';
}

/** The endpoint on which a thread sends or receives in this step. */
function endpointUsed({ from, steps: [step] }: Edge): string | null {
  if (step.kind !== 'reduce' || (step.rule !== 'Send' && step.rule !== 'Recv')) return null;
  const P = threadsAt(from)[step.thread - 1];
  return 'endpoint' in P ? P.endpoint : null;
}

function isMessage(edge: Edge): boolean {
  return endpointUsed(edge) !== null;
}

function isPartnerMessage(edge: Edge): boolean {
  return edge.from.state.monitors.some(({ endpoint }) => endpoint === endpointUsed(edge));
}

/** Where the process, left to itself, can neither wait nor take a step that counts. Dead ends come first. */
function timeStops(graph: RegionGraph, counts: (edge: Edge) => boolean): Vertex[] {
  const stops = hopeless(
    graph,
    ({ explored, outgoing }) =>
      !!explored?.canWait || !!explored?.partnerMustSend || outgoing.some(counts),
    isOwnStep,
  );
  return [...stops.filter(({ outgoing }) => !outgoing.some(isOwnStep)), ...stops];
}

function firstTimeStop(stops: readonly Vertex[]): Refutation | undefined {
  const stop = stops.at(0);
  if (!stop) return undefined;
  const { reason, at } = stop.outgoing.some(isOwnStep)
    ? { reason: say('instant-loop'), at: threadsAt(stop).at(0)?.at }
    : describeTimeStop(stop.state);
  return refutation(stop, { reason: say('time-stops', { why: reason }), at });
}

function silenceIn(graph: RegionGraph): Refutation | undefined {
  const monitoredAt = ({ state }: Vertex): string[] =>
    state.monitors.filter((m) => !isOver(m) || m.before).map(({ endpoint }) => endpoint);
  const first = (
    reason: Statement,
    isGoal: (vertex: Vertex) => boolean,
  ): Refutation | undefined => {
    const vertex = hopeless(graph, isGoal).at(0);
    return vertex && refutation(vertex, { reason, at: threadsAt(vertex).at(0)?.at });
  };
  for (const p of new Set(graph.vertices.flatMap(monitoredAt))) {
    const silence = first(
      say('never-on-endpoint', { endpoint: p }),
      (v) => !monitoredAt(v).includes(p) || v.outgoing.some((edge) => endpointUsed(edge) === p),
    );
    if (silence) return silence;
  }
  return first(
    say('never-ends'),
    (vertex) => monitoredAt(vertex).length > 0 || threadsAt(vertex).length === 0,
  );
}

function lastingFault(graph: RegionGraph): Refutation | undefined {
  const stops = timeStops(graph, isPartnerMessage);
  return firstTimeStop(stops) ?? silenceIn(graph);
}

function isDeadlock({ state }: Vertex): boolean {
  const form = normalForm(state.process);
  const waitsForGood = (P: Process): boolean =>
    P.kind === 'receive' && !P.timeout?.after && !hasMail(form, P);
  return form.threads.length > 0 && form.threads.every(waitsForGood);
}

function closedRefutations(graph: RegionGraph): ProcessDecision['refutations'] {
  const { vertices } = graph;
  const firstOf = (
    among: readonly Vertex[],
    faultOf: (vertex: Vertex) => Fault | undefined,
  ): Refutation | undefined => {
    for (const vertex of among) {
      const fault = faultOf(vertex);
      if (fault) return refutation(vertex, fault);
    }
    return undefined;
  };
  const unreadAt = ({ state }: Vertex, run: { isOver: boolean }): Fault | undefined => {
    const form = normalForm(state.process);
    const held = run.isOver ? new Set() : heldNames(form);
    const letter = form.buffers.flatMap((b) => (held.has(b.reader) ? [] : b.letters)).at(0);
    return letter && { reason: say('never-read', { letter: printLetter(letter) }), at: letter.at };
  };
  const deadlocks = vertices.filter(isDeadlock);
  const stops = timeStops(graph, isMessage);
  return {
    noError: firstOf(vertices, (vertex) => {
      const error = threadsAt(vertex).find(({ kind }) => kind === 'error');
      return error && { reason: say('thread-reaches-error'), at: error.at };
    }),
    noDeadlock: firstOf(deadlocks, (vertex) => ({
      reason: say('every-thread-waits'),
      at: threadsAt(vertex)[0].at,
    })),
    noTimeStop: firstTimeStop(stops),
    noUnread:
      firstOf(vertices, (vertex) => unreadAt(vertex, { isOver: false })) ??
      firstOf([...deadlocks, ...stops], (vertex) => unreadAt(vertex, { isOver: true })),
  };
}
