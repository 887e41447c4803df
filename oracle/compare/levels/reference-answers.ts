// Our own answer at each level.
import { isWellFormed } from '../../../src/checking/derive-formation.js';
import { isCompatible } from '../../../src/rules/types/compatibility.js';
import { transition, type Configuration } from '../../../src/rules/types/configurations.js';
import {
  action,
  delay,
  refused,
  SILENT,
  type Outcome,
} from '../../../src/rules/types/derivation.js';
import { que, rcv, snd, time, type QueuedConfiguration } from '../../../src/rules/types/queues.js';
import { initialSystem } from '../../../src/rules/types/systems.js';
import { LimitError } from '../../../src/support/errors.js';
import { dual } from '../../../src/terms/duality.js';
import { normalForm } from '../../../src/terms/normal-form.js';
import { delaysSatisfying } from '../../../src/time/guard-delays.js';
import { satisfies } from '../../../src/time/guard.js';
import * as zones from '../../../src/zones/guard-algebra.js';
import { take } from '../../engines/common/system-steps.js';
import type { Verification } from '../../engines/common/verdict.js';
import { startingState, type MonitoredProcess } from '../../engines/processes/monitored-process.js';
import { takeStep, type ProcessStep } from '../../engines/processes/process-steps.js';
import { verifyByZones } from '../../engines/zones/verify-by-zones.js';
import type { Answer, Implementation, Input } from './levels.js';

export function configurationStep({
  from,
  label,
}: Input<'configurations'>): Outcome<Configuration> {
  if (label.kind === 'silent') return transition(from, SILENT);
  if (label.kind === 'delay') return transition(from, delay(label.delay));
  return transition(from, action(label.kind === 'send' ? '!' : '?', label.message));
}

export function queueStep({ from, label }: Input<'queues'>): Outcome<QueuedConfiguration> {
  if (label.kind === 'silent') return rcv(from);
  if (label.kind === 'delay') return time(from, label.delay);
  return (label.kind === 'send' ? snd : que)(from, label.message);
}

function reached<State>(outcome: Outcome<State>): { to: State | null } {
  return { to: refused(outcome) ? null : outcome.to };
}

export function progressIn({ progress, limits }: Verification): Answer<'progress'> {
  if (progress.verdict === 'unknown') throw new LimitError(limits[0]);
  return { holds: progress.verdict === 'holds' };
}

/** What can be seen of a process once it has taken these steps, or as many as it can. */
export function observe(
  start: MonitoredProcess,
  steps: readonly ProcessStep[],
): Answer<'processes'> {
  let state = start;
  let taken = 0;
  for (const step of steps) {
    const move = takeStep(state, step);
    if ('reason' in move) break;
    state = move.to;
    taken = taken + 1;
  }
  const { threads, buffers } = normalForm(state.process);
  return {
    taken,
    timers: state.timers,
    threads: threads.length,
    error: threads.some(({ kind }) => kind === 'error'),
    buffers: buffers
      .map(({ letters }) => letters.map(({ label }) => label))
      .filter((all) => all.length > 0),
  };
}

export const REFERENCE: Implementation = {
  satisfaction: ({ guard, valuation }) => ({ holds: satisfies(valuation, guard) }),
  past: ({ guard, valuation }) => ({ holds: delaysSatisfying(valuation, guard).length > 0 }),
  reset: ({ guard, resets, valuation }) => ({
    holds: zones.contains(zones.reset(zones.fromGuard(guard), resets), valuation),
  }),
  entailment: ({ premise, conclusion }) => ({
    holds: zones.entails(zones.fromGuard(premise), zones.fromGuard(conclusion)),
  }),
  duality: ({ type }) => ({ type: dual(type) }),
  configurations: (input) => reached(configurationStep(input)),
  queues: (input) => reached(queueStep(input)),
  systems: ({ from, step }) => reached(take(from, step)),
  formation: ({ type, valuation }) => ({ holds: isWellFormed(type, valuation) }),
  compatibility: ({ system }) => ({ holds: isCompatible(system) }),
  progress: ({ left, right }) =>
    progressIn(verifyByZones(initialSystem(left, right), { warnings: false })),
  processes: ({ process, rules, steps }) =>
    observe(startingState({ process, claim: null }, rules), steps),
};
