// How `run` and `verify` show the steps of a run.
import { describeIncompatibility, describeStuck } from '../../src/render/diagnosis.js';
import { rulesUsed, showSystem } from '../../src/render/transitions.js';
import { incompatibility } from '../../src/rules/compatibility.js';
import type { System } from '../../src/rules/systems.js';
import { add, printRational, ZERO } from '../../src/time/rational.js';
import type { ClaimName } from '../invariants.js';
import { showStep } from '../runs/replay.js';
import type { Move } from '../runs/steps.js';
import type { Timing } from '../variants/timing.js';

export function stateLine(state: System): string {
  return `     ${showSystem(state)}`;
}

/** A function that numbers and times the moves of one run, given in order. */
export function moveReporter(): (move: Move) => string[] {
  let [count, now] = [0, ZERO];
  return ({ step, derivation }) => {
    if (step.kind === 'delay') now = add(now, step.delay);
    const rules = rulesUsed(derivation).map((rule) => `[${rule}]`);
    const event = `${`${++count}.`.padEnd(4)} ${showStep(step)}, t = ${printRational(now)}`;
    return [`${event.padEnd(42)}  ${rules.join(' ')}`, stateLine(derivation.to)];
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

export const FAULT_NAMES = { progress: 'stuck', compatibility: 'incompatible' } as const;
