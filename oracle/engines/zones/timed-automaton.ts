// What the zone search explores: a timed automaton whose locations are made as they are reached.
import type { Rational } from '../../../src/time/rational.js';
import type { Constraint } from '../../../src/zones/zone-algebra.js';
import type { Zone } from '../../../src/zones/zone-forms.js';
import type { ClockBounds } from '../../../src/zones/zone-simulation.js';
import type { Limit } from '../common/verdict.js';
import type { Condition } from './conditions.js';

/** A delay that starts in `when` must end in `within`, unless it is 0. */
export interface Deadline {
  readonly when: Condition;
  readonly within: Condition;
}

/** Clocks that take any values that meet the constraints. For a run to be made, those speak of them alone. */
export interface Draw {
  readonly clocks: readonly number[];
  readonly constraints: readonly Constraint[];
}

export interface Edge<Location, Label> {
  readonly label: Label;
  readonly guard: Condition;
  /** A reduction may leave the edge out for some valuations. This gives the parts where it does not. */
  readonly unpruned?: (zone: Zone) => Zone[];
  /** Before the resets, each first clock takes the value of the second, which no earlier pair has changed. */
  readonly copies?: readonly (readonly [to: number, from: number])[];
  readonly resets: readonly number[];
  readonly draw?: Draw;
  /** Equal locations must be one object. A limit says that the target is out of bounds. */
  readonly target: () => Location | { readonly beyond: Limit };
}

/** Waiting twice must reach nothing that waiting once does not. */
export interface Automaton<Location extends object, Label> {
  readonly start: Location;
  /** The value of each clock at the start. */
  readonly valuation: readonly Rational[];
  edges(location: Location): readonly Edge<Location, Label>[];
  deadlines(location: Location): readonly Deadline[];
  /** All that can be asked of the clocks as they stand now, here or after any run from here. */
  bounds(location: Location): ClockBounds;
}
