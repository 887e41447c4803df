// From a run of the automaton to the steps that the rules take.
import { add, subtract, ZERO, type Rational } from '../../../src/time/rational.js';
import { someDelay } from '../../../src/time/delays.js';
import type { ProcessStep } from '../processes/process-steps.js';
import type { Event } from '../zones/concretise.js';
import { longerThan } from './alarms.js';
import type { ProcessEdge, TraceMark } from './process-edges.js';

export function stepsOf(events: readonly Event<ProcessEdge>[]): ProcessStep[] {
  const steps: ProcessStep[] = [];
  const sleepers = new Map<
    number,
    { mark: TraceMark & { kind: 'sleep' }; index: number; since: Rational }
  >();
  let now = ZERO;
  let passing: Rational | null = null;

  for (const event of events) {
    if ('delay' in event) {
      now = add(now, event.delay);
      if (!passing) steps.push({ kind: 'delay', delay: event.delay });
      continue;
    }
    const { mark } = event.label;
    if (mark.kind === 'begin') passing = now;
    if (mark.kind === 'end' && passing) {
      steps.push({ kind: 'delay', delay: subtract(now, passing) });
      passing = null;
    }
    if (mark.kind === 'choose')
      steps.push({ ...mark.step, duration: subtract(mark.longest, event.entered[mark.slot - 1]) });
    if (mark.kind === 'sleep')
      sleepers.set(mark.slot, { mark, index: steps.push(mark.step) - 1, since: now });
    const woken = mark.kind === 'wake' && sleepers.get(mark.slot);
    if (woken) {
      steps[woken.index] = { ...woken.mark.step, duration: subtract(now, woken.since) };
      sleepers.delete(mark.slot);
    }
    if (mark.kind !== 'step') continue;
    const clocks =
      mark.begun && new Map(Array.from(mark.begun, ([x, i]) => [x, event.entered[i - 1]]));
    steps.push({ ...mark.step, ...(clocks && { clocks }) });
  }

  // A delay that the run does not see the end of outlasts it.
  for (const { mark, index, since } of sleepers.values()) {
    const longer = longerThan(subtract(now, since), [{ lower: mark.lower, upper: null }]);
    steps[index] = { ...mark.step, duration: someDelay(longer) };
  }
  return steps;
}
