// The states kept at one location, compared by simulation.
import type { Zone } from '../../../src/zones/zone-forms.js';
import { ZoneSimulation, type ClockBounds } from '../../../src/zones/zone-simulation.js';
import { isSubset } from '../../../src/zones/zone.js';
import { DominanceIndex } from './dominance-index.js';
import type { Signed } from './signature-table.js';

interface Entry<State> extends Signed {
  readonly state: State;
}

export class ZoneStore<State extends { readonly zone: Zone }> {
  /** Most locations are met with one zone, and never need the rest. */
  #first?: State;
  #indexed?: { simulation: ZoneSimulation; index: DominanceIndex<Entry<State>> };

  constructor(private readonly bounds: () => ClockBounds) {}

  /**
   * Keeps the state, unless one that is kept stands for it, and gives the one that is kept. With
   * `onCovered`, a state stands for all that it simulates, and the states that the new one covers
   * leave. Without, it stands only for those that also simulate it.
   */
  admit(state: State, onCovered?: (earlier: State) => void): State {
    const { zone } = state;
    if (!this.#first) return (this.#first = state);
    if (!this.#indexed && onCovered && isSubset(zone, this.#first.zone)) return this.#first;

    const { simulation, index } = this.#indexFor(zone);
    const signature = simulation.signature(zone);
    const holds = (earlier: Entry<State>): boolean =>
      simulation.keepsDiagonals(earlier.state.zone, zone);
    const cover = index.find(
      onCovered ? 'above' : 'both',
      signature,
      (earlier) =>
        (onCovered !== undefined || holds(earlier)) &&
        simulation.keepsDiagonals(zone, earlier.state.zone),
    );
    if (cover) return cover.state;
    if (onCovered) {
      index.find('below', signature, (earlier) => {
        earlier.isRemoved = holds(earlier);
        if (earlier.isRemoved) onCovered(earlier.state);
        return false;
      });
    }
    index.add({ state, signature, isRemoved: false });
    return state;
  }

  get states(): State[] {
    if (this.#indexed) return this.#indexed.index.items.map(({ state }) => state);
    return this.#first ? [this.#first] : [];
  }

  /** A rough measure of how much a kept state simulates: the sum of its signature. */
  sizeOf({ zone }: State): number {
    const signature = this.#indexed?.simulation.signature(zone) ?? [];
    return signature.reduce<number>((sum, entry) => sum + Number(entry), 0);
  }

  #indexFor(zone: Zone): { simulation: ZoneSimulation; index: DominanceIndex<Entry<State>> } {
    const simulation = this.#indexed?.simulation ?? new ZoneSimulation(this.bounds());
    if (!simulation.refineFor(zone) && this.#indexed) return this.#indexed;
    const { states } = this;
    for (const state of states) simulation.refineFor(state.zone);
    const index = new DominanceIndex<Entry<State>>();
    for (const state of states)
      index.add({ state, signature: simulation.signature(state.zone), isRemoved: false });
    return (this.#indexed = { simulation, index });
  }
}
