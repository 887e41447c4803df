// The ways out when a timeout must act strictly after its deadline, where there is no first instant.
import { overdueTimeout } from '../../../src/checking/process-diagnosis.js';
import { READINGS } from '../../../src/rules/processes/repaired.js';
import { delaysToAct } from '../../../src/rules/types/future-enabled.js';
import type { Boundary } from '../../../src/support/catalogue/processes.js';
import { say, type Statement } from '../../../src/support/diagnostic.js';
import { reachable } from '../../../src/support/graph.js';
import { normalForm } from '../../../src/terms/normal-form.js';
import { printLinear, printProcess } from '../../../src/terms/process-spelling.js';
import { durationsOf, partsOf, type Of, type Process } from '../../../src/terms/process.js';
import { optionsOf } from '../../../src/terms/type.js';
import { complement, intersection, until, type Delays } from '../../../src/time/delays.js';
import { comparisonsOf, signAt } from '../../../src/time/guard.js';
import { printLiteral } from '../../../src/time/literal.js';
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
): Statement[] {
  const state = moves.at(-1)?.to ?? start;
  const overdue = overdueTimeout(state);
  const found = overdue ?? earlySend(moves);
  if (!found || endingOf(state)?.outcome !== (overdue ? 'time-stopped' : 'violation')) return [];
  const { receive, step } = found;
  const e = deadlineOf(written, receive);
  const boundary = boundaryOf(state, receive.endpoint);
  const atDeadline =
    state.reading === READINGS.repaired ? [say('mend-at-deadline', { e, boundary })] : [];
  const allowed = intersection([delaysBefore(state, step), POSITIVE]).at(0) ?? POSITIVE[0];
  const delay = printLiteral(simplestIn(allowed));
  return step.kind === 'vague-delay'
    ? [say('mend-fixed-delay', { e, delay }), ...atDeadline]
    : [...atDeadline, say('mend-delay-first', { e, delay, step: printProcess(step, 1) })];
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
  return isEarly && boundaryOf(moves[moves.length - 1].from, step.endpoint)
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

/** The clock at which the type's guards part at this very instant, and give it to the receives. */
function boundaryOf({ monitors }: MonitoredProcess, on: string): Boundary | undefined {
  const monitor = monitors.find(({ endpoint }) => endpoint === on);
  if (!monitor) return undefined;
  const bound = optionsOf(monitor.type)
    .flatMap(({ guard }) => comparisonsOf(guard))
    .filter(({ operator, minus }) => !minus && (operator === '<=' || operator === '>'))
    .find((comparison) => signAt(monitor.valuation, comparison) === 0);
  return bound && { clock: bound.clock, constant: printLiteral(bound.constant) };
}
