// The stored form of a run. spec/reference/json-formats.md describes it.
import type { Latency } from '../../src/rules/pairs/network.js';
import type { ReadingName } from '../../src/rules/processes/repaired.js';
import type { Settings } from '../../src/syntax/expand/read-choices.js';
import { valuationJson } from '../../src/syntax/print/short-forms.js';
import { printRational } from '../../src/time/rational.js';
import type { NetworkMove } from '../engines/common/network-steps.js';
import type { Move } from '../engines/common/system-steps.js';
import type { TheoryNote } from '../engines/common/theories/theory.js';
import type { PremiseName } from '../engines/common/timing.js';
import type { ProcessMove } from '../engines/processes/process-steps.js';

export interface Trace {
  readonly format: 1;
  /** The declaration that it is a run of. */
  readonly name: string;
  /** The constants that were overridden, if any were. */
  readonly set?: Settings;
  /** For a system, the premises that were dropped, if any were. */
  readonly without?: readonly PremiseName[];
  readonly theory?: TheoryNote;
  /** For two types on a network. */
  readonly latency?: { readonly min: string; readonly max: string | null };
  /** The labels that the run was not to send. */
  readonly never?: readonly string[];
  /** For a process, the reading of its rules. */
  readonly rules?: ReadingName;
  readonly steps: readonly { readonly kind: string; readonly [field: string]: unknown }[];
}

export function toTrace(
  name: string,
  moves: readonly Move[],
  without: readonly PremiseName[],
  theory?: TheoryNote,
): Trace {
  return {
    format: 1,
    name,
    ...(without.length > 0 && { without }),
    ...(theory && { theory }),
    steps: moves.map(stepJson),
  };
}

export function toNetworkTrace(
  name: string,
  { min, max }: Latency,
  moves: readonly NetworkMove[],
): Trace {
  const latency = { min: printRational(min), max: max && printRational(max) };
  return { format: 1, name, latency, steps: moves.map(stepJson) };
}

export function toProcessTrace(
  name: string,
  rules: ReadingName,
  moves: readonly ProcessMove[],
): Trace {
  return { format: 1, name, rules, steps: moves.map(stepJson) };
}

function stepJson({ step }: Move | NetworkMove | ProcessMove): Trace['steps'][number] {
  if (step.kind === 'delay') return { kind: 'delay', delay: printRational(step.delay) };
  if (step.kind === 'reduce')
    return { ...step, duration: step.duration && printRational(step.duration) };
  return {
    ...step,
    ...('clocks' in step && { clocks: step.clocks && valuationJson(step.clocks) }),
  };
}
