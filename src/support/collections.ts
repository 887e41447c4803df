/** 0, 1, … count − 1 */
export function upTo(count: number): number[] {
  const numbers: number[] = [];
  for (let i = 0; i < count; i++) numbers.push(i);
  return numbers;
}

/** `flatMap` for a hot path. On short lists, that of Node 20 takes several times as long. */
export function concatMap<Item, Result>(
  items: readonly Item[],
  resultsOf: (item: Item) => readonly Result[],
): Result[] {
  const all: Result[] = [];
  for (const item of items) for (const result of resultsOf(item)) all.push(result);
  return all;
}

/** Cantor's number for a pair of whole numbers. It is exact while their sum is below 2²⁶. */
export function paired(a: number, b: number): number {
  return ((a + b) * (a + b + 1)) / 2 + b;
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

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Remembers the result for each argument, for as long as that argument lives. */
export function memoise<Key extends object, Value extends object | number>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = compute(key)));
    return value;
  };
}
