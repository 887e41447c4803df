// How `run` and `verify` show the steps of a run.
import {
  describeIncompatibility,
  describeStuck,
} from '../../../../src/checking/system-diagnosis.js';
import { rulesUsed, showSystem } from '../../../../src/render/show-transitions.js';
import { incompatibility } from '../../../../src/rules/types/compatibility.js';
import type { System } from '../../../../src/rules/types/systems.js';
import { add, printRational, ZERO, type Rational } from '../../../../src/time/rational.js';
import type { ClaimName } from '../../../engines/runs/invariants.js';
import { showStep } from '../../../engines/runs/replay.js';
import type { Move } from '../../../engines/runs/system-steps.js';
import type { Timing } from '../../../engines/runs/timing.js';

export function stateLine(state: System): string {
  return `     ${showSystem(state)}`;
}

/** A function that numbers and times the events of one run, given in order. */
export function eventNumberer(): (
  step: { kind: string; delay?: Rational },
  text: string,
  rules: readonly string[],
) => string {
  let [count, now] = [0, ZERO];
  return ({ delay = ZERO }, text, rules) => {
    now = add(now, delay);
    const event = `${`${++count}.`.padEnd(4)} ${text}, t = ${printRational(now)}`;
    return `${event.padEnd(42)}  ${rules.map((rule) => `[${rule}]`).join(' ')}`;
  };
}

export function moveReporter(): (move: Move) => string[] {
  const numbered = eventNumberer();
  return ({ step, derivation }) => [
    numbered(step, showStep(step), rulesUsed(derivation)),
    stateLine(derivation.to),
  ];
}

/** Why the state refutes the claim, or `undefined` if it does not. */
export function faultIn(state: System, claim: ClaimName, timing: Timing): string | undefined {
  if (claim === 'progress') {
    return timing.canProgress(state) ? undefined : describeStuck(state, timing.timePremises);
  }
  const fault = incompatibility(state);
  return fault ? describeIncompatibility(fault) : undefined;
}

export const FAULT_NAMES = { progress: 'stuck', compatibility: 'incompatible' } as const;
