// The clocks that are always equal at a pair of choices, as the resets alone show. Two sides often
// keep the same timer, and a search that let the two copies drift apart would be far larger.
import type { Pair, PairGraph } from '../../../src/certificates/pair-graph.js';
import { allOf, type Guard } from '../../../src/time/guard.js';
import { ZERO } from '../../../src/time/rational.js';

/** For each clock, the index of the first that equals it. */
type Classes = readonly number[];

function classesBy(keys: readonly string[]): Classes {
  return keys.map((key) => keys.indexOf(key));
}

export function equalClocks({ start, clocks, exchanges }: PairGraph): (pair: Pair) => Guard {
  const found = new Map<Pair, Classes>([[start, clocks.map(() => 0)]]);
  const pending = new Set([start]);
  for (const pair of pending) {
    pending.delete(pair);
    const here = found.get(pair) as Classes;
    for (const { resets, next } of exchanges(pair)) {
      if (!next) continue;
      const known = found.get(next);
      const after = classesBy(
        clocks.map((x, n) => `${known?.[n]} ${resets.includes(x) ? 'zero' : here[n]}`),
      );
      if (known?.every((first, n) => first === after[n])) continue;
      found.set(next, after);
      pending.add(next);
    }
  }
  const equal = (first: number, n: number): Guard[] =>
    first === n
      ? []
      : [
          {
            kind: 'compare',
            clock: clocks[first],
            minus: clocks[n],
            operator: '=',
            constant: ZERO,
          },
        ];
  return (pair) => allOf(found.get(pair)?.flatMap(equal) ?? []);
}
