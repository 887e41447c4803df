// What a search may be asked, and what it answers.
import type { Warning } from '../../../src/checking/option-warning.js';
import type { Statement } from '../../../src/support/diagnostic.js';
import type { Move, Step } from './system-steps.js';
import type { Timing } from './timing.js';

export interface Room {
  /** The most states that the search may keep. */
  readonly maxStates: number;
  /** States with many clocks can fill memory first. Under Node, the default watches the heap. */
  readonly isMemoryShort?: () => boolean;
  /** Called often during a long search. One verdict can take several, and each counts from 0. */
  readonly onProgress?: (progress: { readonly states: number }) => void;
}

export interface Bounds extends Room {
  /** The most messages that one queue may hold. */
  readonly queueBound: number;
  /** Whether the user has left the queue bound open. Only `boundsOf` sets it. */
  readonly mayRaise?: boolean;
}

export interface SearchOptions extends Partial<Omit<Bounds, 'mayRaise'>> {
  /** A variant of the theory, of which a search uses only the way that time passes. */
  readonly theory?: Timing;
  /** The labels that no side may send. With none, `never` is not claimed. */
  readonly never?: readonly string[];
}

export const DEFAULT_BOUNDS: Bounds = { queueBound: 8, maxStates: 200_000 };

export function boundsOf(given: Partial<Bounds>): Bounds {
  const { queueBound = DEFAULT_BOUNDS.queueBound, maxStates = DEFAULT_BOUNDS.maxStates } = given;
  return {
    queueBound,
    mayRaise: given.queueBound === undefined,
    maxStates,
    isMemoryShort: given.isMemoryShort,
    onProgress: given.onProgress,
  };
}

/** Why a search did not see every state. */
export interface Limit extends Statement {
  readonly limit: 'queue-bound' | 'max-states' | 'memory' | 'guard-size' | 'fragment';
}

/** `holds` needs a complete search. `fails` needs only a run, and brings one. */
export type Verdict<Evidence = unknown> =
  | { readonly verdict: 'holds' | 'unknown' }
  | ({ readonly verdict: 'fails'; readonly trace: readonly Step[] } & Evidence);

/** A verdict whose trace the rules have replayed, with the moves that they derived. */
export type Confirmed = Verdict<{ readonly moves: readonly Move[] }>;

export interface Verification {
  readonly progress: Confirmed;
  /** `not-applicable` if the system does not start compatible. */
  readonly compatibility: Confirmed | { readonly verdict: 'not-applicable' };
  /** Only if the option names a label. Its run ends with the send. */
  readonly never?: Confirmed;
  readonly states: number;
  readonly limits: readonly Limit[];
  /** Only the zone search gives these. */
  readonly warnings?: readonly Warning[];
}

export type Engine = 'zones' | 'regions';
