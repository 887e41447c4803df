// Finds the signatures above or below a given one, without a look at most of the others.
import { isBelow, type Signature } from '../../../src/zones/zone-simulation.js';
import { GROUP, SignatureTable, type Side, type Signed } from './signature-table.js';

/** A k-d tree. Every signature in it lies between `low` and `high`. */
interface Tree<Item> {
  readonly low: Signature;
  readonly high: Signature;
  readonly items: readonly Item[];
  readonly halves: readonly Tree<Item>[];
}

const LEAF = 16;
const SAMPLES = 24;

const isPresent = ({ isRemoved }: Signed): boolean => !isRemoved;

/**
 * The newest items are in a list, and those before in a table, which suits many entries with few
 * values each. A table that is full moves to the trees, which suit few entries with many values.
 */
export class DominanceIndex<Item extends Signed> {
  #recent: Item[] = [];
  #table?: SignatureTable<Item>;
  /** Their sizes double, so that each item is built in only a logarithmic number of times. */
  readonly #trees: { tree: Tree<Item>; items: Item[] }[] = [];

  add(item: Item): void {
    if (this.#recent.push(item) < GROUP) return;
    this.#recent = this.#recent.filter(isPresent);
    if (this.#recent.length <= GROUP / 2) return;
    this.#table ??= new SignatureTable(item.signature.length);
    this.#table.add(this.#recent);
    this.#recent = [];
    if (!this.#table.isFull) return;
    this.#plant(this.#table.groups.flat().filter(isPresent));
    this.#table = undefined;
  }

  #plant(items: Item[]): void {
    for (
      let last = this.#trees.at(-1);
      last && last.items.length <= items.length;
      last = this.#trees.at(-1)
    ) {
      items = items.concat(last.items.filter(isPresent));
      this.#trees.pop();
    }
    this.#trees.push({ tree: treeOf([...items]), items });
  }

  get items(): Item[] {
    const planted = this.#trees.map(({ items }) => items);
    return [...planted, ...(this.#table?.groups ?? []), this.#recent].flat().filter(isPresent);
  }

  /** An item on that side of the signature, or on both, that `accepts` takes, the newer ones first. */
  find(side: Side, signature: Signature, accepts: (item: Item) => boolean): Item | undefined {
    let found =
      findAmong(this.#recent, side, signature, accepts) ??
      this.#table?.find(side, signature, accepts);
    for (let k = this.#trees.length - 1; k >= 0 && !found; k--)
      found = findIn(this.#trees[k].tree, side, signature, accepts);
    return found;
  }
}

/** Whether something between `low` and `high` is on that side of the signature. */
function mayHold(low: Signature, high: Signature, side: Side, signature: Signature): boolean {
  return (
    (side === 'below' || isBelow(signature, high)) && (side === 'above' || isBelow(low, signature))
  );
}

function findAmong<Item extends Signed>(
  items: readonly Item[],
  side: Side,
  signature: Signature,
  accepts: (item: Item) => boolean,
): Item | undefined {
  for (let k = items.length - 1; k >= 0; k--) {
    const item = items[k];
    if (item.isRemoved) continue;
    if (mayHold(item.signature, item.signature, side, signature) && accepts(item)) return item;
  }
  return undefined;
}

function findIn<Item extends Signed>(
  { low, high, items, halves }: Tree<Item>,
  side: Side,
  signature: Signature,
  accepts: (item: Item) => boolean,
): Item | undefined {
  if (!mayHold(low, high, side, signature)) return undefined;
  if (halves.length === 0) return findAmong(items, side, signature, accepts);
  return findIn(halves[1], side, signature, accepts) ?? findIn(halves[0], side, signature, accepts);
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
