// How the runs of a process are shown.
import type { Moment } from '../../../src/render/pictures/chart-rows.js';
import {
  rulesUsed,
  showConfiguration,
  showProcessState,
} from '../../../src/render/show-transitions.js';
import type { ReadingName } from '../../../src/rules/processes/repaired.js';
import { showValuation, type Notation } from '../../../src/support/number-text.js';
import { mailFor, normalForm } from '../../../src/terms/normal-form.js';
import { printLetter, printProcess } from '../../../src/terms/process-spelling.js';
import { printRational, ZERO } from '../../../src/time/rational.js';
import type { MonitoredProcess } from '../../engines/processes/monitored-process.js';
import type { ProcessMove } from '../../engines/processes/process-steps.js';
import { toProcessTrace } from '../../formats/write-trace.js';
import {
  configurationFacts,
  showClocks,
  showQueue,
  type Part,
  type RunView,
  type Snapshot,
} from './run-view.js';

export function processView(
  name: string,
  start: MonitoredProcess,
  rules: ReadingName,
  notation: Notation = printRational,
): RunView<ProcessMove> {
  return {
    title: name + (rules === 'printed' ? ' (rules as printed)' : ''),
    notation,
    stateAfter: (move) => showState(move?.to ?? start, notation),
    partsAfter: (move) => partsOf(move?.to ?? start, notation),
    snapshotAfter: (move) => snapshotOf(move?.to ?? start, notation),
    eventOf: (move) => ({ event: showMove(move, notation), ...actorOf(move) }),
    rulesOf: ({ reduction }) => (reduction ? rulesUsed(reduction) : ['act']),
    traceOf: (moves) => toProcessTrace(name, rules, moves),
  };
}

function showState(state: MonitoredProcess, notation: Notation): string {
  const types = state.monitors.map(
    (side) => `${side.endpoint}: ${showConfiguration(side, notation)}`,
  );
  return [showProcessState(state, notation), ...types].join('   ');
}

function partsOf(state: MonitoredProcess, notation: Notation): Part[] {
  const threads = normalForm(state.process).threads.map((P) => printProcess(P, 2));
  const process: Part['facts'] = [
    ...(threads.length > 1
      ? threads.map((thread, n) => [`thread ${n + 1}`, thread] as const)
      : [['state', threads.at(0) ?? '0'] as const]),
    ['timers', showValuation(state.timers, notation) || 'none'],
  ];
  const queues = snapshotOf(state, notation).queues.map(
    ({ reader, messages }) => [`for ${reader}`, showQueue(messages)] as const,
  );
  return [
    { name: 'process', facts: process },
    ...state.monitors.map((w) => ({
      name: `type of ${w.endpoint}`,
      facts: configurationFacts(w, notation),
    })),
    ...(queues.length > 0 ? [{ name: 'queues', facts: queues }] : []),
  ];
}

export function showMove(
  { step, from }: Pick<ProcessMove, 'step' | 'from'>,
  notation: Notation,
): string {
  if (step.kind === 'delay') return `wait ${notation(step.delay)}`;
  if (step.kind !== 'reduce') {
    const verb = step.kind === 'partner-send' ? 'sends' : 'receives';
    const clocks = step.clocks?.size ? ` at ${showValuation(step.clocks, notation)}` : '';
    return `the partner of ${from.monitors[step.session - 1].endpoint} ${verb} ${step.label}${clocks}`;
  }
  const form = normalForm(from.process);
  const P = form.threads[step.thread - 1];
  if (P.kind === 'send') return `${P.endpoint} sends ${printLetter(P)}`;
  if (P.kind === 'set') return `set ${P.timer}`;
  if (P.kind === 'if') return `take "${step.rule === 'IfT' ? 'then' : 'else'}"`;
  if (P.kind === 'vague-delay') return `choose a delay of ${notation(step.duration ?? ZERO)}`;
  if (P.kind !== 'receive') return `call ${printProcess(P)}`;
  if (step.rule !== 'Recv') return `${P.endpoint} times out`;
  const letter = mailFor(form, P);
  return `${P.endpoint} receives${letter ? ` ${printLetter(letter)}` : ''}`;
}

/** The far end of a typed endpoint p goes by `~p`. */
function partyAt(endpoint: string): string {
  return endpoint.replace(/^~/, 'partner of ');
}

function snapshotOf({ process, timers, monitors }: MonitoredProcess, notation: Notation): Snapshot {
  return {
    queues: normalForm(process).buffers.map(({ writer, reader, letters }) => ({
      writer: partyAt(writer),
      reader: partyAt(reader),
      messages: letters.map(printLetter),
    })),
    clocks: showClocks(
      [['timers', timers], ...monitors.map((w) => [w.endpoint, w.valuation] as const)],
      notation,
    ),
  };
}

/** A step that is on no endpoint, such as setting a timer, has no actor. */
function actorOf({ step, from }: ProcessMove): Pick<Moment, 'actor' | 'receives'> {
  if (step.kind === 'delay') return {};
  if (step.kind !== 'reduce') {
    const { endpoint } = from.monitors[step.session - 1];
    return { actor: partyAt(`~${endpoint}`), receives: step.kind === 'partner-receive' };
  }
  const P = normalForm(from.process).threads[step.thread - 1];
  if (P.kind !== 'send' && P.kind !== 'receive') return {};
  return { actor: P.endpoint, receives: step.rule === 'Recv' };
}
