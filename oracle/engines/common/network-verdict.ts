// What a search of a network may be asked, and what it answers.
import type { NetworkStep } from './network-steps.js';
import type { Bounds, Limit } from './verdict.js';

export type NetworkClaim = 'progress' | 'reception' | 'never';

export interface NetworkOptions extends Partial<Bounds> {
  /** The labels that no side may send. With none, `never` is not claimed. */
  readonly never?: readonly string[];
}

export function claimsOf({ never = [] }: NetworkOptions): NetworkClaim[] {
  return never.length > 0 ? ['progress', 'reception', 'never'] : ['progress', 'reception'];
}

/** What an engine found, before the rules have replayed it. */
export interface NetworkDecision {
  /** For each claim that fails, a run to a state that refutes it. */
  readonly runs: Partial<Record<NetworkClaim, readonly NetworkStep[]>>;
  readonly proved: readonly NetworkClaim[];
  readonly states: number;
  /** Why the other claims are open, if there are any. */
  readonly limits: readonly Limit[];
}
