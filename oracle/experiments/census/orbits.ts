// Burnside's lemma: the types of a frame are as many as the words that a symmetry keeps, on average.
import { groupBy } from '../../../src/support/collections.js';
import { memoise } from '../../../src/support/memo.js';
import type { Alphabet } from './alphabet.js';
import type { Frame } from './frames.js';
import { cyclesOf, type Permutation } from './permutations.js';

const cyclesIn = memoise(cyclesOf);
const cyclesByLength = memoise((renaming: Permutation) => [
  ...groupBy(cyclesOf(renaming), ({ length }) => length),
]);

/** The letters that come back after this many renamings. */
function returning(renaming: Permutation, times: number): number {
  return cyclesByLength(renaming).reduce(
    (sum, [length, cycles]) => (times % length === 0 ? sum + length * cycles.length : sum),
    0,
  );
}

export function orbits({ symmetries }: Frame, alphabets: readonly Alphabet[]): number {
  const renamings = alphabets.at(0)?.renamings.length ?? 1;
  let kept = 0;
  for (const symmetry of symmetries) {
    for (let k = 0; k < renamings; k++) {
      kept += cyclesIn(symmetry).reduce(
        (words, { member, length }) => words * returning(alphabets[member].renamings[k], length),
        1,
      );
    }
  }
  return kept / (symmetries.length * renamings);
}
