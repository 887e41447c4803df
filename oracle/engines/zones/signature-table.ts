// Compares a signature with 32 others at a time, by a bit set for each value of each entry.
import type { Signature } from '../../../src/zones/zone-simulation.js';

export interface Signed {
  readonly signature: Signature;
  /** It is left out of all answers, and of the next rebuilding. */
  isRemoved: boolean;
}

export type Side = 'above' | 'below' | 'both';

/** The values of one entry, in rising order. */
interface Column {
  readonly values: (number | bigint)[];
  /** For each value, the items that reach it, in a word for each group. The last set is empty. */
  readonly sets: number[][];
}

export const GROUP = 32;

/** Past these, the sets would take too much room, or too long to read. */
const MOST = { values: 256, groups: 2048 };

export class SignatureTable<Item extends Signed> {
  readonly groups: (readonly Item[])[] = [];
  /** For each group, the items that are not known to be removed. */
  readonly #present: number[] = [];
  readonly #columns: readonly Column[];

  constructor(entries: number) {
    this.#columns = Array.from({ length: entries }, () => ({ values: [], sets: [[]] }));
  }

  get isFull(): boolean {
    return (
      this.groups.length >= MOST.groups ||
      this.#columns.some(({ values }) => values.length >= MOST.values)
    );
  }

  /** Takes from 1 to `GROUP` items. */
  add(group: readonly Item[]): void {
    for (const [k, column] of this.#columns.entries()) extend(column, group, k);
    this.#present.push((-1 >>> (GROUP - group.length)) | 0);
    this.groups.push(group);
  }

  /** The newest item on that side of the signature that `accepts` takes. */
  find(side: Side, signature: Signature, accepts: (item: Item) => boolean): Item | undefined {
    const reaching = side === 'below' ? NONE : setsFrom(this.#columns, signature, true);
    const passing = side === 'above' ? NONE : setsFrom(this.#columns, signature, false);
    const present = this.#present;
    for (let word = present.length - 1; word >= 0; word--) {
      for (let bits = sifted(present[word], word, reaching, passing); bits !== 0;) {
        const bit = 31 - Math.clz32(bits);
        const item = this.groups[word][bit];
        if (item.isRemoved) present[word] ^= 1 << bit;
        else if (accepts(item)) return item;
        bits ^= 1 << bit;
      }
    }
    return undefined;
  }
}

type Sets = readonly (readonly number[])[];

const NONE: Sets = [];

/** The bits that this word has in all of `reaching` and in none of `passing`. */
function sifted(bits: number, word: number, reaching: Sets, passing: Sets): number {
  for (let k = 0; k < reaching.length && bits !== 0; k++) bits &= reaching[k][word];
  for (let k = 0; k < passing.length && bits !== 0; k++) bits &= ~passing[k][word];
  return bits;
}

/** For each entry, the items that pass the signature or equal it. One that rules out none is left out. */
function setsFrom(columns: readonly Column[], signature: Signature, orEqual: boolean): Sets {
  const found: number[][] = [];
  for (let k = 0; k < columns.length; k++) {
    const { values, sets } = columns[k];
    const rank = rankOf(signature[k], values, !orEqual);
    if (rank !== (orEqual ? 0 : values.length)) found.push(sets[rank]);
  }
  return found;
}

/** How many of the rising values are less than this one, or equal to it. */
function rankOf(value: number | bigint, values: Signature, orEqual: boolean): number {
  let from = 0;
  for (let to = values.length; from < to;) {
    const middle = (from + to) >> 1;
    if (orEqual ? values[middle] <= value : values[middle] < value) from = middle + 1;
    else to = middle;
  }
  return from;
}

/** Gives each set of the column a word for entry k of the group. */
function extend({ values, sets }: Column, group: readonly Signed[], k: number): void {
  const word = sets[0].length;
  for (let rank = 0; rank < sets.length; rank++) sets[rank].push(0);
  for (let bit = 0; bit < group.length; bit++) {
    const value = group[bit].signature[k];
    const rank = rankOf(value, values, false);
    if (rank === values.length || values[rank] > value) {
      values.splice(rank, 0, value);
      sets.splice(rank, 0, sets[rank].slice());
    }
    sets[rank][word] |= 1 << bit;
  }
  for (let rank = values.length - 1; rank >= 0; rank--) sets[rank][word] |= sets[rank + 1][word];
}
