// What a monitored process can do at this instant.
import type { Axiom } from '../../../src/rules/processes/process-derivation.js';
import { normalForm } from '../../../src/terms/normal-form.js';
import { durationsOf, type Process } from '../../../src/terms/process.js';
import { optionsOf, type Payload } from '../../../src/terms/type.js';
import { someDelay } from '../../../src/time/delays.js';
import type { Valuation } from '../../../src/time/valuation.js';
import { fromGuard, witness } from '../../../src/zones/guard-algebra.js';
import type { MonitoredProcess } from './monitored-process.js';
import { nextToCheck, waiting } from './partners.js';
import { takeStep, type ProcessMove, type ProcessStep } from './process-steps.js';

const RULES_FOR: Partial<Record<Process['kind'], readonly Axiom[]>> = {
  set: ['Set'],
  if: ['IfT', 'IfF'],
  send: ['Send'],
  receive: ['Recv', 'Timeout'],
  'vague-delay': ['Det'],
  call: ['Rec'],
};

/** Each instant move. `pick` chooses the t of [Det]. A new session starts at one valuation of its δ. */
export function instantMoves(state: MonitoredProcess, pick = someDelay): ProcessMove[] {
  return instantSteps(state, pick)
    .map((step) => takeStep(state, step))
    .filter((move) => 'to' in move);
}

/** The instant steps that are worth trying. The rules may refuse any of them. */
export function instantSteps(state: MonitoredProcess, pick = someDelay): ProcessStep[] {
  const form = normalForm(state.process);
  const reductions = form.threads.flatMap((P, i) =>
    (RULES_FOR[P.kind] ?? []).map((rule): ProcessStep => ({
      kind: 'reduce',
      thread: i + 1,
      rule,
      ...(P.kind === 'vague-delay' && { duration: pick(durationsOf(P.guard)) }),
    })),
  );
  const due = nextToCheck(form, state.monitors);
  const exchanges = state.monitors.flatMap((monitor, k): ProcessStep[] => {
    const letter = k === due ? waiting(form, monitor, 'writer') : undefined;
    const [kind, direction] = letter
      ? (['partner-receive', '!'] as const)
      : (['partner-send', '?'] as const);
    return optionsOf(monitor.type)
      .filter((option) => option.direction === direction)
      .map(({ label, payload }) => ({ kind, session: k + 1, label, ...clocksFor(payload) }));
  });
  return [...reductions, ...exchanges];
}

function clocksFor(payload: Payload): { clocks?: Valuation } {
  const clocks = payload.kind === 'session' && witness(fromGuard(payload.guard));
  return clocks ? { clocks } : {};
}
