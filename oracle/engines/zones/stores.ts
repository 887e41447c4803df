// The states kept at one location, and whether a new zone adds anything to them.
import { isSubset, type Zone } from '../../../src/zones/index.js';
import { keyOf } from '../../../src/zones/zone.js';

export interface Stored {
  readonly zone: Zone;
  /** The number of edges from the start. */
  readonly depth: number;
  /** A state that is no deeper holds this one, so its successors need not be found. */
  superseded: boolean;
}

export interface Store<SymbolicState extends Stored> {
  /** Keeps the state, unless an earlier one stands for it. Gives the one that is kept. */
  admit(state: SymbolicState): SymbolicState;
}

/** A state stands for those with an equal zone. The graph then has only cycles that runs have. */
export function byEquality<SymbolicState extends Stored>(): Store<SymbolicState> {
  const known = new Map<string, SymbolicState>();
  return {
    admit(state) {
      const key = keyOf(state.zone);
      if (!known.has(key)) known.set(key, state);
      return known.get(key) as SymbolicState;
    },
  };
}

// Trying every earlier zone would be quadratic. Equality alone is enough for the search to end.
const CANDIDATES = 512;

/** A state stands for those with a zone inside its own. */
export function byInclusion<SymbolicState extends Stored>(): Store<SymbolicState> {
  let recent: SymbolicState[] = [];
  let all: Store<SymbolicState> | undefined;
  return {
    admit(state) {
      const index = recent.findLastIndex(({ zone }) => isSubset(state.zone, zone));
      if (index >= 0) {
        recent.push(...recent.splice(index, 1));
        return recent[recent.length - 1];
      }
      const kept = all?.admit(state) ?? state;
      if (kept !== state) return kept;
      recent = recent.filter((earlier) => {
        if (!isSubset(earlier.zone, state.zone)) return true;
        earlier.superseded = earlier.depth === state.depth;
        return false;
      });
      if (recent.push(state) > CANDIDATES)
        (all ??= byEquality()).admit(recent.shift() as SymbolicState);
      return state;
    },
  };
}
