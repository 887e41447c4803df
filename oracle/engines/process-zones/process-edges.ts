import type { Instant } from '../../../src/checking/derive-reduction.js';
import type { Endpoint } from '../../../src/time/delays.js';
import type { Rational } from '../../../src/time/rational.js';
import type { ProcessStep } from '../processes/process-steps.js';
import type { Limit } from '../common/verdict.js';
import type { Numbering } from '../zones/compile-guards.js';
import type { Condition } from '../zones/conditions.js';
import type { Draw } from '../zones/timed-automaton.js';
import type { ProcessLocation } from './process-locations.js';

interface Determination {
  readonly step: { readonly kind: 'reduce' } & Instant;
  readonly slot: number;
}

/** What an edge means for a trace. */
export type TraceMark =
  /** `begun` holds the clocks of a session that starts with the step. */
  | { readonly kind: 'step'; readonly step: ProcessStep; readonly begun?: Numbering }
  /** [Det], whose t is `longest` less the value drawn for the slot. */
  | ({ readonly kind: 'choose'; readonly longest: Rational } & Determination)
  /** [Det], whose t is the time until the slot's `wake`, from `lower` up. */
  | ({ readonly kind: 'sleep'; readonly lower: Endpoint } & Determination)
  | { readonly kind: 'wake'; readonly slot: number }
  /** The time between a `begin` and its `end` is one [Delay]. */
  | { readonly kind: 'begin' | 'expire' | 'end' };

/** An edge, before its target is interned or held against the bounds. */
export interface ProcessEdge {
  readonly mark: TraceMark;
  readonly guard: Condition;
  readonly resets: readonly number[];
  readonly draw?: Draw;
  readonly to: ProcessLocation | Limit;
  /** The endpoint on which a message passes to or from a partner, if one does. */
  readonly exchange?: string;
}
