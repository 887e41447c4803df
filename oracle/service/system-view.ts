// How the runs of a system are shown.
import { describeIncompatibility, describeStuck } from '../../src/checking/system-diagnosis.js';
import { rulesUsed, showSystem } from '../../src/render/show-transitions.js';
import { incompatibility } from '../../src/rules/types/compatibility.js';
import { SIDES, type System } from '../../src/rules/types/systems.js';
import { showMessage } from '../../src/syntax/short-forms.js';
import type { ClaimName } from '../engines/runs/invariants.js';
import { showStep } from '../engines/runs/replay.js';
import type { Move } from '../engines/runs/system-steps.js';
import type { Timing } from '../engines/runs/timing.js';
import type { Theory } from '../experiments/variants/theory.js';
import { toTrace } from '../formats/write-trace.js';
import { variantNote } from './report-text.js';
import { showClocks, type RunView, type Snapshot } from './run-view.js';

export function systemView(name: string, start: System, theory: Theory): RunView<Move> {
  return {
    title: name + variantNote(theory),
    parties: SIDES,
    stateAfter: (move) => showSystem(move?.derivation.to ?? start),
    snapshotAfter: (move) => snapshotOf(move?.derivation.to ?? start),
    eventOf: ({ step }) => ({
      event: showStep(step),
      ...(step.kind !== 'delay' && { actor: step.side, receives: step.kind === 'receive' }),
    }),
    rulesOf: ({ derivation }) => rulesUsed(derivation),
    traceOf: (moves) => toTrace(name, moves, theory.dropped, theory.own),
  };
}

function snapshotOf(system: System): Snapshot {
  return {
    queues: SIDES.map((reader, n) => ({
      writer: SIDES[1 - n],
      reader,
      messages: system[reader].queue.map(showMessage),
    })),
    clocks: showClocks(SIDES.map((side) => [side, system[side].valuation])),
  };
}

/** Why the state refutes the claim, or `undefined` if it does not. */
export function faultIn(state: System, claim: ClaimName, timing: Timing): string | undefined {
  if (claim === 'progress') {
    return timing.canProgress(state) ? undefined : describeStuck(state, timing.timePremises);
  }
  const fault = incompatibility(state);
  return fault ? describeIncompatibility(fault) : undefined;
}
