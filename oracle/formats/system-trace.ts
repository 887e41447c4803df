// The stored form of a run. spec/formats.md describes it.
import { printRational } from '../../src/time/rational.js';
import type { PremiseName } from '../engines/runs/premises.js';
import type { Communication, Move } from '../engines/runs/system-steps.js';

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
