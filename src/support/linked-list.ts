// Myers's jump pointers: a list finds any of its tails in a logarithmic number of steps.
import { memoise } from './collections.js';

type List = { readonly outer: List } | null;
type Index = Readonly<{ length: number; jump: List }>;

const indexCell = memoise(({ outer }: NonNullable<List>): Index => {
  const near = indexList(outer);
  const far = indexList(near.jump);
  const doubles = near.length - far.length === far.length - indexList(far.jump).length;
  return { length: near.length + 1, jump: doubles ? far.jump : outer };
});

/** Call it on each cell as the list grows, so that it never recurses far. */
export function indexList(list: List): Index {
  return list ? indexCell(list) : { length: 0, jump: null };
}

export function hasTail(list: List, tail: List): boolean {
  const { length } = indexList(tail);
  while (list && indexList(list).length > length) {
    const { jump } = indexList(list);
    list = indexList(jump).length < length ? list.outer : jump;
  }
  return list === tail;
}
