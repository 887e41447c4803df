// `toast run` on a system, or on a type against its dual.
import { describeRefusal } from '../../../../src/render/show-transitions.js';
import { isCompatible } from '../../../../src/rules/types/compatibility.js';
import { refused } from '../../../../src/rules/types/derivation.js';
import { delaysToAct } from '../../../../src/rules/types/future-enabled.js';
import { isFinished } from '../../../../src/rules/types/progress.js';
import { delaysToReceive } from '../../../../src/rules/types/queues.js';
import { SIDES, type System } from '../../../../src/rules/types/systems.js';
import { InputError } from '../../../../src/support/errors.js';
import { showAction, showDelays } from '../../../../src/syntax/short-forms.js';
import { optionsOf } from '../../../../src/terms/type.js';
import { includes, intersection } from '../../../../src/time/delays.js';
import { ZERO } from '../../../../src/time/rational.js';
import { randomRun } from '../../../engines/runs/random-run.js';
import { lastState, replay, showStep } from '../../../engines/runs/replay.js';
import { communications, take, type Move } from '../../../engines/runs/system-steps.js';
import type { Theory } from '../../../experiments/variants/theory.js';
import { toTrace } from '../../../formats/write-trace.js';
import { EXIT } from '../io/exit-codes.js';
import { counted } from '../io/report-text.js';
import { systemOf, titleOf, type LoadedSystem } from '../io/selection.js';
import { ending, systemRun } from './run-charts.js';
import { FAULT_NAMES, faultIn, moveReporter, stateLine } from './run-report.js';
import type { Offer, Simulation } from './simulation.js';

export function systemSimulation(declaration: LoadedSystem, theory: Theory): Simulation<Move> {
  const start = systemOf(declaration);
  const taken: Move[] = [];
  const report = moveReporter();
  const applicable = isCompatible(start);
  let incompatible: string | undefined;
  let compatibleSteps = 0;
  return {
    title: titleOf(declaration, [], theory.changed),
    startLine: stateLine(start),
    random: (seed) => randomRun(start, seed, theory),
    replay(trace) {
      if (trace.rules) throw new InputError('trace', 'it is a run of a process, not of a system');
      return replay(start, trace.steps, theory);
    },
    take(move) {
      taken.push(move);
      if (!applicable || incompatible) return report(move);
      incompatible = faultIn(move.derivation.to, 'compatibility', theory);
      if (!incompatible) compatibleSteps++;
      return [
        ...report(move),
        ...(incompatible ? [`${FAULT_NAMES.compatibility}: ${incompatible}`] : []),
      ];
    },
    offer: () => offerIn(lastState(start, taken), theory),
    conclude() {
      const last = lastState(start, taken);
      const stuck = faultIn(last, 'progress', theory);
      const outcome = stuck ? 'stuck' : isFinished(last) ? 'finished' : 'stopped';
      const endings = {
        stuck: stuck ?? '',
        finished: 'both sides are final',
        stopped: `the run could go on after ${counted(taken.length, 'step')}`,
      };
      return {
        lines: [`${outcome}: ${endings[outcome]}`],
        trace: {
          ...toTrace(declaration.name, taken, theory.changed),
          outcome,
          reason: stuck,
          incompatible,
        },
        code: stuck || incompatible ? EXIT.refuted : EXIT.holds,
        chart: () =>
          systemRun(start, taken, [
            ...(incompatible
              ? [
                  ending(`${FAULT_NAMES.compatibility} at step ${compatibleSteps + 1}`, {
                    reason: incompatible,
                  }),
                ]
              : []),
            ending(outcome, { reason: endings[outcome] }, outcome === 'stuck'),
          ]),
      };
    },
  };
}

function offerIn(state: System, theory: Theory): Offer<Move> | null {
  if (!theory.canProgress(state) || isFinished(state)) return null;
  const allowed = theory.allowedDelays(state);
  const later = SIDES.flatMap((name) => {
    const side = state[name];
    const sends = optionsOf(side.type)
      .filter(({ direction }) => direction === '!')
      .map((option) => ({
        action: showAction(option),
        delays: delaysToAct(side, (o) => o === option),
      }));
    const receives = side.queue
      .slice(0, 1)
      .map(({ label }) => ({ action: `?${label}`, delays: delaysToReceive(side) }));
    return [...receives, ...sends].flatMap(({ action, delays }) => {
      const window = intersection([allowed, delays]);
      if (window.length === 0 || includes(window, ZERO)) return [];
      return [`  ${name} ${action} is enabled after D in ${showDelays(window)}`];
    });
  });
  return {
    choices: communications(state).map((move) => ({ text: showStep(move.step), move: () => move })),
    notes: [`wait D: let time pass, for D in ${showDelays(allowed)}`, ...later],
    wait(delay) {
      const step = { kind: 'delay', delay } as const;
      const outcome = take(state, step, theory);
      return refused(outcome) ? describeRefusal(outcome) : { step, derivation: outcome };
    },
  };
}
