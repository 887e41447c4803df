// `--chart`: the runs of systems and of processes, as sequence charts.
import type { Chart, Moment } from '../../../../src/render/pictures/chart-rows.js';
import { chartSvg } from '../../../../src/render/pictures/chart.js';
import { SIDES, type System } from '../../../../src/rules/types/systems.js';
import { showMessage, showValuation } from '../../../../src/syntax/short-forms.js';
import { normalForm } from '../../../../src/terms/normal-form.js';
import { printLetter } from '../../../../src/terms/process-spelling.js';
import type { Valuation } from '../../../../src/time/valuation.js';
import type { MonitoredProcess } from '../../../engines/processes/monitored-process.js';
import type { Fault } from '../../../engines/processes/partners.js';
import type { ProcessMove } from '../../../engines/processes/process-steps.js';
import { showStep } from '../../../engines/runs/replay.js';
import type { Move } from '../../../engines/runs/system-steps.js';
import { writeText } from '../io/write-files.js';
import { showMove } from './process-report.js';

/** A chart that has yet to get its title. */
export type Run = Omit<Chart, 'title'>;
type Endings = Chart['endings'];
type Snapshot = Pick<Moment, 'queues' | 'clocks'>;

export function writeChart(path: string, title: string, run: Run): void {
  writeText(path, `${chartSvg({ title, ...run }).join('\n')}\n`);
}

export function ending(kind: string, { reason, at }: Fault, isFault = true): Endings[number] {
  return { text: `${kind}: ${at ? `line ${at.line}: ` : ''}${reason}`, isFault };
}

function showClocks(owned: readonly (readonly [owner: string, ν: Valuation])[]): string {
  return owned
    .flatMap(([owner, ν]) => (ν.size > 0 ? [`${owner}: ${showValuation(ν)}`] : []))
    .join(' | ');
}

function systemSnapshot(system: System): Snapshot {
  return {
    queues: SIDES.map((reader, n) => ({
      writer: SIDES[1 - n],
      reader,
      messages: system[reader].queue.map(showMessage),
    })),
    clocks: showClocks(SIDES.map((side) => [side, system[side].valuation])),
  };
}

export function systemRun(start: System, moves: readonly Move[], endings: Endings): Run {
  const steps = moves.map(({ step, derivation }) => ({
    ...(step.kind === 'delay' && { delay: step.delay }),
    moment: (): Moment => ({
      event: showStep(step),
      ...(step.kind !== 'delay' && { actor: step.side, receives: step.kind === 'receive' }),
      ...systemSnapshot(derivation.to),
    }),
  }));
  return { parties: SIDES, start: { event: 'start', ...systemSnapshot(start) }, steps, endings };
}

/** The far end of a typed endpoint p goes by `~p`. */
function partyAt(endpoint: string): string {
  return endpoint.replace(/^~/, 'partner of ');
}

function processSnapshot({ process, timers, monitors }: MonitoredProcess): Snapshot {
  return {
    queues: normalForm(process).buffers.map(({ writer, reader, letters }) => ({
      writer: partyAt(writer),
      reader: partyAt(reader),
      messages: letters.map(printLetter),
    })),
    clocks: showClocks([
      ['timers', timers],
      ...monitors.map((w) => [w.endpoint, w.valuation] as const),
    ]),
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

export function processRun(
  start: MonitoredProcess,
  moves: readonly ProcessMove[],
  endings: Endings,
): Run {
  const steps = moves.map((move) => ({
    ...(move.step.kind === 'delay' && { delay: move.step.delay }),
    moment: (): Moment => ({
      event: showMove(move),
      ...actorOf(move),
      ...processSnapshot(move.to),
    }),
  }));
  const first = processSnapshot(start);
  const parties = first.queues.map(({ writer }) => writer);
  return { parties, start: { event: 'start', ...first }, steps, endings };
}
