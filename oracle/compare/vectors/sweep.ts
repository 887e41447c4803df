// Covers a "for all" or an "exists": the one element that decides stands at each place in turn.
import type { Vector } from '../harness/vector-format.js';

export interface Place {
  /** From 1. */
  readonly n: number;
  /** A list of three, with `decisive` at this place. */
  readonly list: (decisive: string, a: string, b: string, separator?: string) => string;
  /** The same, as a choice. */
  readonly choice: (decisive: string, a: string, b: string) => string;
  /** The one of three that is at this place, and then the other two. */
  readonly pick: (...three: [string, string, string]) => string[];
}

export function sweep(vectorsAt: (place: Place) => Vector[]): Vector[] {
  return ['first', 'middle', 'last'].flatMap((name, i) => {
    const list: Place['list'] = (decisive, a, b, separator = ', ') =>
      [a, b].toSpliced(i, 0, decisive).join(separator);
    return vectorsAt({
      n: i + 1,
      list,
      choice: (...options) => `{ ${list(...options)} }`,
      pick: (...three) => [three[i], ...three.toSpliced(i, 1)],
    }).map((vector) => ({ ...vector, tests: `${vector.tests}: the ${name} of three` }));
  });
}
