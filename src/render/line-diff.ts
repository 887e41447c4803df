const CONTEXT = 3;

/** A unified diff, in linear time. It pairs the lines in order, which suits edits within lines. */
export function lineDiff(path: string, before: string, after: string): string[] {
  const [old, now] = [before, after].map((text) => text.replace(/\r?\n$/, '').split(/\r?\n/));
  const surplus = now.length - old.length;
  const isChanged = (line: string, n: number): boolean => line !== now[n];
  // Where the number of lines differs, all between the first change and the last is one block.
  const blocks: [from: number, to: number][] = [];
  if (surplus === 0) {
    for (const [n, line] of old.entries()) {
      const last = blocks.at(-1);
      if (!isChanged(line, n)) continue;
      if (last?.[1] === n) last[1]++;
      else blocks.push([n, n + 1]);
    }
  } else {
    const from = [...old, ''].findIndex((line, n) => n === old.length || isChanged(line, n));
    const to = old.findLastIndex((line, n) => isChanged(line, n + surplus)) + 1;
    blocks.push([from, Math.max(to, from, from - surplus)]);
  }

  const lines = blocks.length > 0 ? [`--- ${path}`, `+++ ${path}`] : [];
  const add = (mark: string, part: readonly string[]): void => {
    for (const line of part) lines.push(mark + line);
  };
  for (let first = 0, last = 0; first < blocks.length; first = ++last) {
    while (last + 1 < blocks.length && blocks[last + 1][0] - blocks[last][1] <= 2 * CONTEXT) last++;
    const start = Math.max(0, blocks[first][0] - CONTEXT);
    const end = Math.min(old.length, blocks[last][1] + CONTEXT);
    lines.push(`@@ -${start + 1},${end - start} +${start + 1},${end - start + surplus} @@`);
    let done = start;
    for (const [from, to] of blocks.slice(first, last + 1)) {
      add(' ', old.slice(done, from));
      add('-', old.slice(from, to));
      add('+', now.slice(from, to + surplus));
      done = to;
    }
    add(' ', old.slice(done, end));
  }
  return lines;
}
