/** Where each of 0, 1, … goes. */
export type Permutation = readonly number[];

/** Every way to pick one item from each list. */
export function product<Item>(lists: readonly (readonly Item[])[]): Item[][] {
  return lists.reduce<Item[][]>(
    (picks, list) => picks.flatMap((pick) => list.map((item) => [...pick, item])),
    [[]],
  );
}

/** Each cycle, as one of its members and its length. */
export function cyclesOf(permutation: Permutation): { member: number; length: number }[] {
  const seen = new Set<number>();
  return permutation.flatMap((_, member) => {
    const before = seen.size;
    for (let i = member; !seen.has(i); i = permutation[i]) seen.add(i);
    return seen.size > before ? [{ member, length: seen.size - before }] : [];
  });
}
