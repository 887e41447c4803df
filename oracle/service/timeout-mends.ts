// The ways out when time stops at the deadline of an `after <= e`.
import { overdueTimeout } from '../../src/checking/process-diagnosis.js';
import { READINGS } from '../../src/rules/processes/repaired.js';
import { delaysToAct } from '../../src/rules/types/future-enabled.js';
import { reachable } from '../../src/support/graph.js';
import { printLinear, printProcess } from '../../src/terms/process-spelling.js';
import { durationsOf, partsOf, type Of, type Process } from '../../src/terms/process.js';
import { optionsOf } from '../../src/terms/type.js';
import { complement, intersection, until, type Delays } from '../../src/time/delays.js';
import { printLiteral } from '../../src/time/literal.js';
import { printGuard } from '../../src/time/print-guard.js';
import { ZERO } from '../../src/time/rational.js';
import { simplestIn } from '../../src/time/simplest.js';
import { endingOf } from '../engines/processes/ending.js';
import type { MonitoredProcess } from '../engines/processes/monitored-process.js';

const POSITIVE = complement(until({ value: ZERO, closed: true }));

/** For a state that a run of this process ends in. There are none if it has another fault. */
export function timeoutMends(written: Process, state: MonitoredProcess): string[] {
  const overdue = overdueTimeout(state);
  if (!overdue || endingOf(state)?.outcome !== 'time-stopped') return [];
  const { receive, step } = overdue;
  const e = deadlineOf(written, receive);
  const length = (delays: Delays): string =>
    printLiteral(simplestIn(intersection([delays, POSITIVE]).at(0) ?? POSITIVE[0]));

  const guards = boundaryGuards(state, receive.endpoint);
  const atDeadline = `time out at the deadline itself, with "after ${e}"${guards}`;
  const mends = state.reading === READINGS.repaired ? [atDeadline] : [];
  if (step.kind === 'vague-delay') {
    const fixed = `after <= ${e}: delay(${length(durationsOf(step.guard))})`;
    return [`use a fixed delay, as in "${fixed} . …"`, ...mends];
  }
  const monitor = state.monitors.find(
    ({ endpoint }) => step.kind === 'send' && endpoint === step.endpoint,
  );
  const allowed =
    monitor && delaysToAct(monitor, ({ label }) => step.kind === 'send' && label === step.label);
  const delayed = `after <= ${e}: delay(${length(allowed ?? POSITIVE)}) . ${printProcess(step, 1)}`;
  return [...mends, `put a fixed delay first, as in "${delayed}"`];
}

/** e as it is written. In the state, it has run down to 0. */
function deadlineOf(written: Process, { at }: Of<'receive'>): string {
  const parts = reachable([written], (P) => (P.kind === 'name' ? [P.meaning().body] : partsOf(P)));
  for (const P of parts) {
    if (P.kind === 'receive' && P.timeout?.after && P.at === at)
      return printLinear(P.timeout.after);
  }
  return 'e';
}

/** The change to a type whose receives last up to this very instant. */
function boundaryGuards({ monitors }: MonitoredProcess, on: string): string {
  const monitor = monitors.find(({ endpoint }) => endpoint === on);
  if (!monitor) return '';
  const guards = optionsOf(monitor.type).map(({ guard }) => printGuard(guard));
  for (const [x, value] of monitor.valuation) {
    const c = printLiteral(value);
    if (guards.some((δ) => δ.includes(`${x} <= ${c}`) || δ.includes(`${x} > ${c}`)))
      return `, and in the type receive while ${x} < ${c} and send once ${x} >= ${c}`;
  }
  return '';
}
