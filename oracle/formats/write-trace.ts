// The stored form of a run. spec/reference/json-formats.md describes it.
import type { ReadingName } from '../../src/rules/processes/repaired.js';
import { valuationJson } from '../../src/syntax/short-forms.js';
import { printRational } from '../../src/time/rational.js';
import type { ProcessStep } from '../engines/processes/process-steps.js';
import type { Communication, Move } from '../engines/runs/system-steps.js';
import type { PremiseName } from '../engines/runs/timing.js';

export const TRACE_FORMAT = 1;

export interface Trace {
  readonly format: typeof TRACE_FORMAT;
  /** The declaration that it is a run of. */
  readonly name: string;
  /** The premises that were dropped, if any were. */
  readonly without?: readonly PremiseName[];
  readonly steps: readonly (Communication | { readonly kind: 'delay'; readonly delay: string })[];
}

export function toTrace(
  name: string,
  moves: readonly Move[],
  without: readonly PremiseName[],
): Trace {
  return {
    format: TRACE_FORMAT,
    name,
    ...(without.length > 0 && { without }),
    steps: moves.map(({ step }) =>
      step.kind === 'delay' ? { kind: 'delay', delay: printRational(step.delay) } : step,
    ),
  };
}

export function toProcessTrace(
  name: string,
  rules: ReadingName,
  steps: readonly ProcessStep[],
): object {
  return { format: TRACE_FORMAT, name, rules, steps: steps.map(stepJson) };
}

function stepJson(step: ProcessStep): object {
  if (step.kind === 'delay') return { ...step, delay: printRational(step.delay) };
  if (step.kind === 'reduce')
    return { ...step, duration: step.duration && printRational(step.duration) };
  return { ...step, clocks: step.clocks && valuationJson(step.clocks) };
}
