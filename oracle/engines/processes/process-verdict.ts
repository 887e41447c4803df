// What a search of a process may be asked, and what it answers.
import type { ReadingName } from '../../../src/rules/processes/repaired.js';
import type { Bounds, Limit } from '../common/verdict.js';
import type { ProcessClaim } from './ending.js';
import type { Fault } from './partners.js';
import type { ProcessMove, ProcessStep } from './process-steps.js';

export type ProcessVerdict =
  | { readonly verdict: 'holds' | 'unknown' }
  | ({
      readonly verdict: 'fails';
      readonly trace: readonly ProcessStep[];
      readonly moves: readonly ProcessMove[];
    } & Fault);

export interface ProcessVerification {
  /** `conformance` for a process with a type, and the other four for a closed one. */
  readonly claims: Partial<Record<ProcessClaim, ProcessVerdict>>;
  readonly states: number;
  readonly limits: readonly Limit[];
}

export interface ProcessOptions extends Partial<Bounds> {
  readonly rules?: ReadingName;
}
