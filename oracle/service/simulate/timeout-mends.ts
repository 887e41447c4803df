// The ways out when a timeout must act strictly after its deadline, where there is no first instant.
import { overdueTimeout } from '../../../src/checking/process-diagnosis.js';
import { READINGS } from '../../../src/rules/processes/repaired.js';
import { delaysToAct } from '../../../src/rules/types/future-enabled.js';
import { reachable } from '../../../src/support/graph.js';
import { normalForm } from '../../../src/terms/normal-form.js';
import { printLinear, printProcess } from '../../../src/terms/process-spelling.js';
import { durationsOf, partsOf, type Of, type Process } from '../../../src/terms/process.js';
import { optionsOf } from '../../../src/terms/type.js';
import { complement, intersection, until, type Delays } from '../../../src/time/delays.js';
import { printLiteral } from '../../../src/time/literal.js';
import { printGuard } from '../../../src/time/print-guard.js';
import { ZERO } from '../../../src/time/rational.js';
import { simplestIn } from '../../../src/time/simplest.js';
import { endingOf } from '../../engines/processes/ending.js';
import type { MonitoredProcess } from '../../engines/processes/monitored-process.js';
import type { ProcessMove } from '../../engines/processes/process-steps.js';

const POSITIVE = complement(until({ value: ZERO, closed: true }));

/** For a run of the process that was written. There are none if it ends in another fault. */
export function timeoutMends(
  written: Process,
  start: MonitoredProcess,
  moves: readonly ProcessMove[],
): string[] {
  const state = moves.at(-1)?.to ?? start;
  const overdue = overdueTimeout(state);
  const found = overdue ?? earlySend(moves);
  if (!found || endingOf(state)?.outcome !== (overdue ? 'time-stopped' : 'violation')) return [];
  const { receive, step } = found;
  const e = deadlineOf(written, receive);
  const guards = boundaryGuards(state, receive.endpoint);
  const atDeadline =
    state.reading === READINGS.repaired
      ? [`time out at the deadline itself, with "after ${e}"${guards}`]
      : [];
  const allowed = intersection([delaysBefore(state, step), POSITIVE]).at(0) ?? POSITIVE[0];
  const delayed = `after <= ${e}: delay(${printLiteral(simplestIn(allowed))})`;
  return step.kind === 'vague-delay'
    ? [`use a fixed delay, as in "${delayed} . …"`, ...atDeadline]
    : [...atDeadline, `put a fixed delay first, as in "${delayed} . ${printProcess(step, 1)}"`];
}

/** An `after e` that has just fired, and its send, which the type allows only strictly later. */
function earlySend(moves: readonly ProcessMove[]): ReturnType<typeof overdueTimeout> {
  const [receive, step] = moves
    .slice(-2)
    .map(({ step, from }) =>
      step.kind === 'reduce' ? normalForm(from.process).threads[step.thread - 1] : undefined,
    );
  const fired = moves.at(-2)?.step;
  if (fired?.kind !== 'reduce' || fired.rule !== 'Timeout') return undefined;
  if (receive?.kind !== 'receive' || step?.kind !== 'send') return undefined;
  const first = delaysBefore(moves[moves.length - 1].from, step).at(0)?.lower;
  const isEarly = first?.value.numerator === 0n && !first.closed;
  return isEarly && boundaryGuards(moves[moves.length - 1].from, step.endpoint)
    ? { receive, step }
    : undefined;
}

/** The fixed delays that could stand before this step or, if it is itself a delay, in its place. */
function delaysBefore({ monitors }: MonitoredProcess, step: Process): Delays {
  if (step.kind === 'vague-delay') return durationsOf(step.guard);
  if (step.kind !== 'send') return POSITIVE;
  const monitor = monitors.find(({ endpoint }) => endpoint === step.endpoint);
  return monitor ? delaysToAct(monitor, ({ label }) => label === step.label) : POSITIVE;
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

/** The change to a type whose guards part at this very instant, and give it to the receives. */
function boundaryGuards({ monitors }: MonitoredProcess, on: string): string {
  const monitor = monitors.find(({ endpoint }) => endpoint === on);
  if (!monitor) return '';
  const guards = optionsOf(monitor.type).map(({ guard }) => printGuard(guard));
  const words = ` ${guards.join(' , ').replace(/[()]/g, ' ')} `;
  for (const [x, value] of monitor.valuation) {
    const c = printLiteral(value);
    if ([` ${x} <= ${c} `, ` ${x} > ${c} `, ` ${c} < ${x} `].some((test) => words.includes(test)))
      return `, and in the type receive while ${x} < ${c} and send once ${x} >= ${c}`;
  }
  return '';
}
