// Finds the signatures above or below a given one, without a look at most of the others.
import { isBelow, type Signature } from '../../../src/zones/zone-simulation.js';

export interface Signed {
  readonly signature: Signature;
  /** It is left out of all answers, and of the next rebuilding. */
  isRemoved: boolean;
}

/** A k-d tree. Every signature in it lies between `low` and `high`. */
interface Tree<Item> {
  readonly low: Signature;
  readonly high: Signature;
  readonly items: readonly Item[];
  readonly halves: readonly Tree<Item>[];
}

const LEAF = 16;
const SAMPLES = 24;

/** Trees of doubling sizes, so that each item is built in only a logarithmic number of times. */
export class DominanceIndex<Item extends Signed> {
  #recent: Item[] = [];
  readonly #trees: { tree: Tree<Item>; items: Item[] }[] = [];

  add(item: Item): void {
    if (this.#recent.push(item) < LEAF) return;
    let items = this.#recent.filter(({ isRemoved }) => !isRemoved);
    for (
      let last = this.#trees.at(-1);
      last && last.items.length <= items.length;
      last = this.#trees.at(-1)
    ) {
      items = items.concat(last.items.filter(({ isRemoved }) => !isRemoved));
      this.#trees.pop();
    }
    this.#recent = [];
    this.#trees.push({ tree: treeOf([...items]), items });
  }

  get items(): Item[] {
    return [...this.#trees.flatMap(({ items }) => items), ...this.#recent].filter(
      ({ isRemoved }) => !isRemoved,
    );
  }

  /** An item on that side of the signature, or on both, that `accepts` takes, the newer ones first. */
  find(
    side: 'above' | 'below' | 'both',
    signature: Signature,
    accepts: (item: Item) => boolean,
  ): Item | undefined {
    const mayHold = (low: Signature, high: Signature): boolean =>
      (side === 'below' || isBelow(signature, high)) &&
      (side === 'above' || isBelow(low, signature));
    const pending = this.#trees.map(({ tree }) => tree);
    for (let items: readonly Item[] = this.#recent; ;) {
      for (let k = items.length - 1; k >= 0; k--) {
        const item = items[k];
        if (item.isRemoved) continue;
        if (mayHold(item.signature, item.signature) && accepts(item)) return item;
      }
      let tree = pending.pop();
      while (tree && !mayHold(tree.low, tree.high)) tree = pending.pop();
      if (!tree) return undefined;
      for (const half of tree.halves) pending.push(half);
      items = tree.items;
    }
  }
}

function treeOf<Item extends Signed>(items: Item[]): Tree<Item> {
  if (items.length <= LEAF)
    return { ...boxOf(items.map(({ signature }) => signature)), items, halves: [] };
  const axis = widestAxis(items);
  items.sort(
    ({ signature: a }, { signature: b }) => Number(a[axis] > b[axis]) - Number(a[axis] < b[axis]),
  );
  const halves = [items.slice(0, items.length >> 1), items.slice(items.length >> 1)].map(treeOf);
  return { ...boxOf(halves.flatMap(({ low, high }) => [low, high])), items: [], halves };
}

function boxOf(signatures: readonly Signature[]): { low: Signature; high: Signature } {
  const low = [...signatures[0]];
  const high = [...signatures[0]];
  for (const signature of signatures) {
    for (let k = 0; k < low.length; k++) {
      if (signature[k] < low[k]) low[k] = signature[k];
      if (signature[k] > high[k]) high[k] = signature[k];
    }
  }
  return { low, high };
}

/** The entry in which some pairs of the items differ most. It affects only the speed. */
function widestAxis(items: readonly Signed[]): number {
  const gaps = items[0].signature.map(() => 0);
  for (let n = 0; n < SAMPLES; n++) {
    const [a, b] = [n, n * n + (items.length >> 1)].map(
      (i) => items[(i * 7919) % items.length].signature,
    );
    for (let k = 0; k < gaps.length; k++)
      if (a[k] !== b[k])
        gaps[k] += Math.log1p(Math.min(Math.abs(Number(a[k]) - Number(b[k])), 1e9));
  }
  return gaps.reduce((best, gap, k) => (gap > gaps[best] ? k : best), 0);
}
