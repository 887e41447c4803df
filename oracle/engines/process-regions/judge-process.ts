// The claims about a process, read off its region graph. Nothing here comes from the zone search.
import { describeTimeStop } from '../../../src/checking/process-diagnosis.js';
import type { Reading } from '../../../src/rules/processes/repaired.js';
import { hasMail, normalForm } from '../../../src/terms/normal-form.js';
import { printLetter } from '../../../src/terms/process-spelling.js';
import { parallel, type Linear, type Process } from '../../../src/terms/process.js';
import type { Type } from '../../../src/terms/type.js';
import { equals, ratio } from '../../../src/time/rational.js';
import { onClocks } from '../../../src/time/valuation.js';
import type { Bounds, Limit } from '../common/verdict.js';
import { partnerBuffers, tidied } from './exchanges.js';
import { processRegions } from './process-grid.js';
import {
  eventsTo,
  hopeless,
  regionGraph,
  type Edge,
  type RegionGraph,
  type Vertex,
  type Witness,
} from './process-region-graph.js';
import { allParts, nestedOptions } from './process-text.js';
import { isOver, namesWithinReach, type Breach } from './served-process.js';
import { breachIn, slowReceiveIn, type Prospects } from './served-steps.js';

type Claim = 'noError' | 'noDeadlock' | 'noTimeStop' | 'noUnread' | 'conformance';

export interface Judgement {
  readonly faults: Partial<Record<Claim, Witness>>;
  readonly states: number;
  readonly limits: readonly Limit[];
}

/** How many more threads and sessions than the text has a state may hold. */
const SPARE_WIDTH = 6;

export function judgeProcess(
  process: Process,
  claim: { readonly type: Type; readonly endpoint: string } | null,
  reading: Reading,
  bounds: Bounds,
): Judgement {
  const parts = allParts(process);
  const options = claim ? nestedOptions(claim.type) : [];
  if (parts.some((P) => P.kind === 'receive' && P.timeout?.after && !isOnGrid(P.timeout.after))) {
    const message = 'regions decide only the timeouts c, c - x and inf';
    return { faults: {}, states: 0, limits: [{ limit: 'fragment', message }] };
  }
  const regions = processRegions(parts, options);
  const duties = claim ? [{ ...claim, valuation: onClocks(regions.clocksFor(claim.type)) }] : [];
  const buffers = duties.flatMap(({ endpoint }) => partnerBuffers(endpoint));
  const start = { timers: new Map(), process: parallel([process, ...buffers]), duties, given: [] };
  const width =
    parts.filter(({ kind }) => kind === 'par' || kind === 'new' || kind === 'scope').length +
    options.filter(({ payload }) => payload.kind === 'session').length +
    SPARE_WIDTH;
  const faultAt = claim ? breachAt : (): null => null;
  const mayRecur = parts.some(({ kind }) => kind === 'call' || kind === 'name');
  const queueBound = mayRecur ? bounds.queueBound : Infinity;
  const search = { ...bounds, queueBound, reading, regions, width, faultAt };
  const graph = regionGraph(tidied(start), search);
  const faults = claim ? { conformance: graph.fault ?? lastingFault(graph) } : closedFaults(graph);
  return { faults, states: graph.vertices.length, limits: graph.limits };
}

/** Whether the time left keeps in step with a clock. */
function isOnGrid({ terms }: Linear): boolean {
  return terms.length === 0 || (terms.length === 1 && equals(terms[0].factor, ratio(-1n)));
}

function witness(vertex: Vertex, breach: Breach): Witness {
  return { ...breach, events: eventsTo(vertex) };
}

function threadsAt({ state }: Vertex): readonly Process[] {
  return normalForm(state.process).threads;
}

function breachAt(vertex: Vertex, { canWait, isPartnerDue }: Prospects): Witness | null {
  const { state } = vertex;
  const breach = breachIn(state) ?? (canWait && !isPartnerDue ? slowReceiveIn(state) : null);
  return breach && witness(vertex, breach);
}

function isOwnStep({ events }: Edge): boolean {
  return events[0].kind === 'reduce';
}

/** The endpoint on which a thread sends or receives in this step. */
function endpointUsed({ from, events: [step] }: Edge): string | null {
  if (step.kind !== 'reduce' || (step.rule !== 'Send' && step.rule !== 'Recv')) return null;
  const P = threadsAt(from)[step.thread - 1];
  return 'endpoint' in P ? P.endpoint : null;
}

function isMessage(edge: Edge): boolean {
  return endpointUsed(edge) !== null;
}

function isPartnerMessage(edge: Edge): boolean {
  return edge.from.state.duties.some(({ endpoint }) => endpoint === endpointUsed(edge));
}

/** Where the process, left to itself, can neither wait nor take a step that counts. Dead ends come first. */
function timeStops(graph: RegionGraph, counts: (edge: Edge) => boolean): Vertex[] {
  const stops = hopeless(
    graph,
    ({ explored, outgoing }) =>
      !!explored?.canWait || !!explored?.isPartnerDue || outgoing.some(counts),
    isOwnStep,
  );
  return [...stops.filter(({ outgoing }) => !outgoing.some(isOwnStep)), ...stops];
}

function firstTimeStop(stops: readonly Vertex[]): Witness | undefined {
  const stop = stops.at(0);
  if (!stop) return undefined;
  const { reason, at } = stop.outgoing.some(isOwnStep)
    ? { reason: 'the process takes instant steps for ever', at: threadsAt(stop).at(0)?.at }
    : describeTimeStop(stop.state);
  return witness(stop, { reason: `time stops: ${reason}`, at });
}

function silenceIn(graph: RegionGraph): Witness | undefined {
  const dutiesAt = ({ state }: Vertex): string[] =>
    state.duties.filter((d) => !isOver(d) || d.beforeMail).map(({ endpoint }) => endpoint);
  const first = (reason: string, isGoal: (vertex: Vertex) => boolean): Witness | undefined => {
    const vertex = hopeless(graph, isGoal).at(0);
    return vertex && witness(vertex, { reason, at: threadsAt(vertex).at(0)?.at });
  };
  for (const p of new Set(graph.vertices.flatMap(dutiesAt))) {
    const silence = first(
      `from here the process can never send or receive on ${p}, though its session is not over`,
      (v) => !dutiesAt(v).includes(p) || v.outgoing.some((edge) => endpointUsed(edge) === p),
    );
    if (silence) return silence;
  }
  return first(
    'every type is over, and the process can never end',
    (vertex) => dutiesAt(vertex).length > 0 || threadsAt(vertex).length === 0,
  );
}

function lastingFault(graph: RegionGraph): Witness | undefined {
  const stops = timeStops(graph, isPartnerMessage);
  return firstTimeStop(stops) ?? silenceIn(graph);
}

function isDeadlock({ state }: Vertex): boolean {
  const form = normalForm(state.process);
  const waitsForGood = (P: Process): boolean =>
    P.kind === 'receive' && !P.timeout?.after && !hasMail(form, P);
  return form.threads.length > 0 && form.threads.every(waitsForGood);
}

function closedFaults(graph: RegionGraph): Judgement['faults'] {
  const { vertices } = graph;
  const firstOf = (
    among: readonly Vertex[],
    breachOf: (vertex: Vertex) => Breach | undefined,
  ): Witness | undefined => {
    for (const vertex of among) {
      const breach = breachOf(vertex);
      if (breach) return witness(vertex, breach);
    }
    return undefined;
  };
  const unreadAt = ({ state }: Vertex, isLast: boolean): Breach | undefined => {
    const form = normalForm(state.process);
    const held = isLast ? new Set() : namesWithinReach(form);
    const letter = form.buffers.flatMap((b) => (held.has(b.reader) ? [] : b.letters)).at(0);
    return letter && { reason: `"${printLetter(letter)}" is never read`, at: letter.at };
  };
  const deadlocks = vertices.filter(isDeadlock);
  const stops = timeStops(graph, isMessage);
  return {
    noError: firstOf(vertices, (vertex) => {
      const error = threadsAt(vertex).find(({ kind }) => kind === 'error');
      return error && { reason: 'a thread reaches error', at: error.at };
    }),
    noDeadlock: firstOf(deadlocks, (vertex) => ({
      reason: 'every thread waits, and no message can come',
      at: threadsAt(vertex)[0].at,
    })),
    noTimeStop: firstTimeStop(stops),
    noUnread:
      firstOf(vertices, (vertex) => unreadAt(vertex, false)) ??
      firstOf([...deadlocks, ...stops], (vertex) => unreadAt(vertex, true)),
  };
}
