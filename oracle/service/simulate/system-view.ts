// How the runs of a system are shown.
import {
  describeIncompatibility,
  describeStuck,
  type SideNames,
} from '../../../src/checking/system-diagnosis.js';
import { rulesUsed, showSystem } from '../../../src/render/show-transitions.js';
import { incompatibility } from '../../../src/rules/types/compatibility.js';
import { SIDES, type System } from '../../../src/rules/types/systems.js';
import type { Statement } from '../../../src/support/diagnostic.js';
import { printRational, type Notation } from '../../../src/support/number-text.js';
import { showMessage, sketch } from '../../../src/syntax/print/short-forms.js';
import type { ClaimName } from '../../engines/common/invariants.js';
import { showStep } from '../../engines/common/replay.js';
import type { Move } from '../../engines/common/system-steps.js';
import type { Theory } from '../../engines/common/theories/theory.js';
import type { Timing } from '../../engines/common/timing.js';
import { toTrace } from '../../formats/write-trace.js';
import { variantNote } from '../text/report-text.js';
import {
  configurationFacts,
  showClocks,
  showQueue,
  type Part,
  type RunView,
  type Snapshot,
} from './run-view.js';

/** The names of the two types, if both sides are written as names, and as different ones. */
export function sideNamesOf(start: System): SideNames | undefined {
  const [left, right] = SIDES.map((side) => start[side].type).map((S) =>
    S.kind === 'name' && S.declared ? sketch(S) : undefined,
  );
  return left && right && left !== right ? { left, right } : undefined;
}

export function systemView(
  name: string,
  start: System,
  theory: Theory,
  names?: SideNames,
  notation: Notation = printRational,
): RunView<Move> {
  const called = names ?? { left: 'left', right: 'right' };
  return {
    title: name + variantNote(theory),
    notation,
    parties: SIDES.map((side) => called[side]),
    stateAfter: (move) => showSystem(move?.derivation.to ?? start, notation),
    partsAfter: (move) => sidesOf(move?.derivation.to ?? start, called, notation),
    snapshotAfter: (move) => snapshotOf(move?.derivation.to ?? start, called, notation),
    eventOf: ({ step }) => ({
      event: showStep(step, names, notation),
      ...(step.kind !== 'delay' && { actor: called[step.side], receives: step.kind === 'receive' }),
    }),
    rulesOf: ({ derivation }) => rulesUsed(derivation),
    traceOf: (moves) => toTrace(name, moves, theory.dropped, theory.own),
  };
}

export function sidesOf(system: System, called: SideNames, notation: Notation): Part[] {
  return SIDES.map((side) => {
    const queue = showQueue(system[side].queue.map(showMessage));
    return {
      name: called[side],
      facts: [...configurationFacts(system[side], notation), ['queue', queue]],
    };
  });
}

export function snapshotOf(system: System, called: SideNames, notation: Notation): Snapshot {
  return {
    queues: SIDES.map((reader, n) => ({
      writer: called[SIDES[1 - n]],
      reader: called[reader],
      messages: system[reader].queue.map(showMessage),
    })),
    clocks: showClocks(
      SIDES.map((side) => [called[side], system[side].valuation]),
      notation,
    ),
  };
}

/** Why the state refutes the claim, or `undefined` if it does not. */
export function faultIn(
  state: System,
  claim: ClaimName,
  timing: Timing,
  names?: SideNames,
): Statement | undefined {
  if (claim === 'progress') {
    return timing.canProgress(state) ? undefined : describeStuck(state, timing.timePremises, names);
  }
  const fault = incompatibility(state);
  return fault ? describeIncompatibility(fault, names) : undefined;
}
