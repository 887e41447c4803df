/** 0, 1, … count − 1 */
export function upTo(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i);
}

/** Every order of the items, the given one first, with each item in each of its `turns`. */
export function* orders<Item>(
  items: readonly Item[],
  turns = (item: Item): Item[] => [item],
): Generator<Item[]> {
  if (items.length === 0) yield [];
  for (const [i, item] of items.entries()) {
    for (const rest of orders(items.toSpliced(i, 1), turns)) {
      for (const first of turns(item)) yield [first, ...rest];
    }
  }
}
