// A system of two types, ready for the zone search.
import type { Option } from '../../../src/terms/type.js';
import type { Communication } from '../common/system-steps.js';
import type { FaultFinder } from './search-zones.js';
import type { Automaton } from './timed-automaton.js';

/** What an edge stands for: steps of Fig. 4, and the options that they take. */
export interface Exchange {
  readonly steps: readonly Communication[];
  readonly options: readonly Option[];
}

export interface Model<Location extends object> extends Automaton<Location, Exchange> {
  /** Whether the location stands for queues that no run need have. */
  readonly isSummary?: (location: Location) => boolean;
  readonly stuck: FaultFinder<Location>;
  readonly incompatible: FaultFinder<Location>;
  /** Finds where a side can send one of the labels. */
  sending(labels: readonly string[]): FaultFinder<Location>;
}
