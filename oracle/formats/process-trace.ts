// The stored form of a run of a process. spec/formats.md describes it.
import type { ReadingName } from '../../src/rules/processes/repaired.js';
import { valuationJson } from '../../src/syntax/short-forms.js';
import { printRational } from '../../src/time/rational.js';
import { TRACE_FORMAT } from './system-trace.js';
import type { ProcessStep } from '../engines/processes/process-steps.js';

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
