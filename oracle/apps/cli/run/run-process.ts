// `toast run` on a process. One with a type runs against a partner.
import { untilChange } from '../../../../src/rules/processes/phases.js';
import type { ReadingName } from '../../../../src/rules/processes/repaired.js';
import { InputError } from '../../../../src/support/errors.js';
import { printRational } from '../../../../src/time/rational.js';
import { endingOf, unreadFault } from '../../../engines/processes/ending.js';
import { instantMoves } from '../../../engines/processes/instant-moves.js';
import {
  startingState,
  type MonitoredProcess,
} from '../../../engines/processes/monitored-process.js';
import {
  offerStep,
  replayProcess,
  type ProcessMove,
  type ProcessStep,
} from '../../../engines/processes/process-steps.js';
import { randomProcessRun } from '../../../engines/processes/random-process-run.js';
import { toProcessTrace } from '../../../formats/write-trace.js';
import { EXIT } from '../io/exit-codes.js';
import { counted } from '../io/report-text.js';
import { subjectOf, type LoadedProcess } from '../io/selection.js';
import {
  faultLines,
  processLine,
  processReporter,
  processTitle,
  showMove,
} from './process-report.js';
import { ending as chartEnding, processRun } from './run-charts.js';
import type { Offer, Simulation } from './simulation.js';

export function processSimulation(
  declaration: LoadedProcess,
  rules: ReadingName,
): Simulation<ProcessMove> {
  const start = startingState(subjectOf(declaration), rules);
  const steps: ProcessStep[] = [];
  const report = processReporter();
  let state = start;
  return {
    title: processTitle(declaration, [], rules),
    startLine: processLine(start),
    random: (seed) => randomProcessRun(start, seed),
    replay(trace) {
      if (!trace.rules) throw new InputError('trace', 'it is a run of a system, not of a process');
      return replayProcess(start, trace.steps);
    },
    take(move) {
      steps.push(move.step);
      state = move.to;
      return report(move);
    },
    offer: () => (endingOf(state) ? null : offerIn(state)),
    conclude() {
      const ending = endingOf(state);
      const unread = unreadFault(state, ending);
      const outcome = ending?.outcome ?? 'stopped';
      const last = ending ?? {
        reason: `the run could go on after ${counted(steps.length, 'step')}`,
      };
      const endsWell = outcome === 'finished' || outcome === 'stopped';
      const isFine = !unread && endsWell;
      return {
        lines: [
          ...(unread ? faultLines(declaration.source, 'unread', unread) : []),
          ...faultLines(declaration.source, outcome, last),
        ],
        trace: {
          ...toProcessTrace(declaration.name, rules, steps),
          outcome,
          reason: ending?.reason,
          ...ending?.at,
          unread: unread?.reason,
        },
        code: isFine ? EXIT.holds : outcome === 'crossed' ? EXIT.unknown : EXIT.refuted,
        chart: () =>
          processRun(start, replayProcess(start, steps), [
            ...(unread ? [chartEnding('unread', unread)] : []),
            chartEnding(outcome, last, !endsWell && outcome !== 'crossed'),
          ]),
      };
    },
  };
}

function offerIn(state: MonitoredProcess): Offer<ProcessMove> {
  const attempt = (step: ProcessStep): ProcessMove | string => {
    const move = offerStep(state, step);
    return 'reason' in move ? move.reason : move;
  };
  const change = untilChange(state);
  const hint = change ? `; a delay or a timeout ends after ${printRational(change)}` : '';
  return {
    choices: instantMoves(state).map((move) => {
      const { step } = move;
      if (step.kind !== 'reduce' || step.rule !== 'Det')
        return { text: showMove(move), move: () => move };
      const text = `${showMove(move)}; add a number to choose another`;
      return { text, move: (duration = step.duration) => attempt({ ...step, duration }) };
    }),
    notes: [`wait D: let time pass${hint}`],
    wait: (delay) => attempt({ kind: 'delay', delay }),
  };
}
