// A process, with its partners, as a timed automaton.
import { memoise } from '../../../src/support/collections.js';
import { say } from '../../../src/support/diagnostic.js';
import { printAfter } from '../../../src/terms/process-spelling.js';
import { ZERO } from '../../../src/time/rational.js';
import { queueLimit } from '../common/search-limits.js';
import type { Limit } from '../common/verdict.js';
import { startingForm, type Subject } from '../processes/monitored-process.js';
import { nextToCheck, tidy } from '../processes/partners.js';
import { both } from '../zones/conditions.js';
import type { Automaton, Edge } from '../zones/timed-automaton.js';
import { alarmsOf, asleep, isExpressible, isTimed } from './alarms.js';
import { MULTIPLYING, type Growth } from './growth.js';
import { partnerReceives, partnerSends } from './partner-edges.js';
import type { Program } from './process-clocks.js';
import { boundsAt, deadlinesAt } from './process-deadlines.js';
import type { ProcessEdge } from './process-edges.js';
import { locationInterner, STOPWATCH, type ProcessLocation } from './process-locations.js';
import { phaseChanges, reductions } from './reduction-edges.js';

export function automatonOf(
  subject: Subject,
  program: Program,
  queueBound: number,
): Automaton<ProcessLocation, ProcessEdge> | Limit {
  const intern = locationInterner();

  function admitted(location: ProcessLocation | Limit): ProcessLocation | { beyond: Limit } {
    if ('limit' in location) return { beyond: location };
    const beyond = limitAt(location, program.growth, queueBound);
    return beyond ? { beyond } : intern({ ...location, ...tidy(location.form, location.monitors) });
  }

  function edgeOf(edge: ProcessEdge): Edge<ProcessLocation, ProcessEdge> {
    const { mark, guard, resets, draw } = edge;
    let target: ReturnType<typeof admitted> | undefined;
    return {
      label: edge,
      guard,
      resets: mark.kind === 'wake' || mark.kind === 'end' ? resets : [...resets, STOPWATCH],
      draw,
      target: () => (target ??= admitted(edge.to)),
    };
  }

  const form = startingForm(subject);
  const slots: number[] = [];
  const monitors = subject.claim ? [program.clocked({ slots, monitors: [] }, subject.claim)] : [];
  for (const P of form.threads) slots.push(isTimed(P) ? program.freeClock({ slots, monitors }) : 0);
  const start = admitted({ form, slots, monitors, isPassing: false });
  if ('beyond' in start) return start.beyond;
  return {
    start,
    valuation: new Array<typeof ZERO>(program.clocks).fill(ZERO),
    edges: memoise((location: ProcessLocation) => edgesAt(location, program).map(edgeOf)),
    deadlines: memoise((location: ProcessLocation) => deadlinesAt(location, program)),
    bounds: (location) => boundsAt(location, program),
  };
}

export function hasFailed({ form, isPassing }: ProcessLocation): boolean {
  return !isPassing && form.threads.some(({ kind }) => kind === 'error');
}

function edgesAt(location: ProcessLocation, program: Program): ProcessEdge[] {
  // Nothing follows `error`, but the other delays that end at its instant are part of that state.
  if (location.isPassing || hasFailed(location)) return phaseChanges(location, program);
  const due = nextToCheck(location.form, location.monitors);
  if (due >= 0) return partnerReceives(location, program, due).edges;
  const settled = asleep(alarmsOf(location, program));
  const instants = [...reductions(location, program), ...partnerSends(location, program)];
  return [
    ...phaseChanges(location, program),
    ...instants.map((edge) => ({ ...edge, guard: both(edge.guard, settled) })),
  ];
}

function limitAt(
  { form, monitors }: ProcessLocation,
  growth: Growth,
  queueBound: number,
): Limit | undefined {
  // With no recursion, everything is finite.
  if (growth.isRecursive) {
    const own = new Set(form.sessions.flat());
    const isLong = form.buffers.some(
      ({ writer, letters }) => own.has(writer) && letters.length > queueBound,
    );
    if (isLong) return queueLimit(queueBound);
    if (
      form.threads.length > growth.threads ||
      form.sessions.length + monitors.length > growth.sessions
    ) {
      return MULTIPLYING;
    }
  }
  for (const P of form.threads) {
    if (P.kind !== 'receive' || !P.timeout?.after || isExpressible(P.timeout.after)) continue;
    const why = say('timeout-form', { after: printAfter(P.timeout), line: P.at?.line });
    return { limit: 'fragment', ...why };
  }
  return undefined;
}
