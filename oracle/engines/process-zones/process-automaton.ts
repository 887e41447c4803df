// A process, with its partners, as a timed automaton.
import { memoise } from '../../../src/support/memo.js';
import { printAfter } from '../../../src/terms/process-spelling.js';
import { ZERO } from '../../../src/time/rational.js';
import { queueLimit } from '../runs/search-limits.js';
import type { Automaton, Edge } from '../zones/timed-automaton.js';
import { both } from '../zones/conditions.js';
import type { Limit } from '../runs/verdict.js';
import { nextToCheck, tidy } from '../processes/partners.js';
import { startingForm, type Subject } from '../processes/monitored-process.js';
import { alarmsOf, asleep, isExpressible, isTimed } from './alarms.js';
import { phaseChanges, reductions } from './reduction-edges.js';
import { partnerReceives, partnerSends } from './partner-edges.js';
import { MULTIPLYING, type Growth } from './growth.js';
import type { Lead } from './process-edges.js';
import type { Program } from './process-clocks.js';
import { spotInterner, STOPWATCH, type Spot } from './process-locations.js';
import { deadlinesAt, outlookAt } from './process-deadlines.js';

export function automatonOf(
  subject: Subject,
  program: Program,
  queueBound: number,
): Automaton<Spot, Lead> | Limit {
  const intern = spotInterner();

  function admitted(spot: Spot | Limit): Spot | { beyond: Limit } {
    if ('limit' in spot) return { beyond: spot };
    const beyond = limitAt(spot, program.growth, queueBound);
    return beyond ? { beyond } : intern({ ...spot, ...tidy(spot.form, spot.watches) });
  }

  function edgeOf(lead: Lead): Edge<Spot, Lead> {
    const { mark, guard, resets, draw } = lead;
    let target: ReturnType<typeof admitted> | undefined;
    return {
      label: lead,
      guard,
      resets: mark.kind === 'wake' || mark.kind === 'end' ? resets : [...resets, STOPWATCH],
      draw,
      target: () => (target ??= admitted(lead.to)),
    };
  }

  const form = startingForm(subject);
  const slots: number[] = [];
  const watches = subject.claim ? [program.clocked({ slots, watches: [] }, subject.claim)] : [];
  for (const P of form.threads) slots.push(isTimed(P) ? program.freeClock({ slots, watches }) : 0);
  const start = admitted({ form, slots, watches, isPassing: false });
  if ('beyond' in start) return start.beyond;
  return {
    start,
    valuation: new Array<typeof ZERO>(program.clocks).fill(ZERO),
    edges: memoise((spot: Spot) => leadsAt(spot, program).map(edgeOf)),
    deadlines: memoise((spot: Spot) => deadlinesAt(spot, program)),
    outlook: (spot) => outlookAt(spot, program),
  };
}

export function hasFailed({ form, isPassing }: Spot): boolean {
  return !isPassing && form.threads.some(({ kind }) => kind === 'error');
}

function leadsAt(spot: Spot, program: Program): Lead[] {
  // Nothing follows `error`, but the other delays that end at its instant are part of that state.
  if (spot.isPassing || hasFailed(spot)) return phaseChanges(spot, program);
  const due = nextToCheck(spot.form, spot.watches);
  if (due >= 0) return partnerReceives(spot, program, due).leads;
  const settled = asleep(alarmsOf(spot, program));
  const instants = [...reductions(spot, program), ...partnerSends(spot, program)];
  return [
    ...phaseChanges(spot, program),
    ...instants.map((lead) => ({ ...lead, guard: both(lead.guard, settled) })),
  ];
}

function limitAt({ form, watches }: Spot, growth: Growth, queueBound: number): Limit | undefined {
  // With no recursion, everything is finite.
  if (growth.isRecursive) {
    const own = new Set(form.sessions.flat());
    const isLong = form.buffers.some(
      ({ writer, letters }) => own.has(writer) && letters.length > queueBound,
    );
    if (isLong) return queueLimit(queueBound);
    if (
      form.threads.length > growth.threads ||
      form.sessions.length + watches.length > growth.sessions
    ) {
      return MULTIPLYING;
    }
  }
  for (const P of form.threads) {
    if (P.kind !== 'receive' || !P.timeout?.after || isExpressible(P.timeout.after)) continue;
    const place = P.at ? ` on line ${P.at.line}` : '';
    const message = `the timeout "${printAfter(P.timeout)}"${place} is not of the form c, c - x or inf`;
    return { limit: 'fragment', message };
  }
  return undefined;
}
