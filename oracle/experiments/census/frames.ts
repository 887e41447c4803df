// A frame is a shape with its labels. It matters which options share a label: once two messages
// have crossed, each must be received in a choice that was not meant for it.
import { groupBy, memoise } from '../../../src/support/collections.js';
import type { Alphabet } from './alphabet.js';
import { cyclesOf, type Permutation } from './permutations.js';
import { slotsOf, symmetriesOf, type Shape, type Slot } from './shapes.js';

export interface Frame {
  readonly shape: Shape;
  readonly slots: readonly Slot[];
  /** For each slot, its label, numbered in order of first use; −1 for a session's. */
  readonly labels: readonly number[];
  /** The symmetries of the shape that keep the labels, up to renaming. The first changes nothing. */
  readonly symmetries: readonly Permutation[];
}

/** One frame for each way to label the shape, up to renaming and the order of options. */
export function framesOf(shape: Shape): Frame[] {
  const slots = slotsOf(shape);
  const all = symmetriesOf(shape);
  const seen = new Set<string>();
  return labellings(slots).flatMap((labels) => {
    const own = labels.join();
    if (seen.has(own)) return [];
    const images = all.map((symmetry) => renumbered(symmetry.map((slot) => labels[slot])).join());
    for (const image of images) seen.add(image);
    return [{ shape, slots, labels, symmetries: all.filter((_, i) => images[i] === own) }];
  });
}

/** Those with the most distinct labels come first, as they read best. */
function labellings(slots: readonly Slot[]): number[][] {
  return slots.reduce<number[][]>(
    (prefixes, { kind, choice }) =>
      prefixes.flatMap((prefix) => {
        if (kind === 'session') return [[...prefix, -1]];
        const fresh = Math.max(-1, ...prefix) + 1;
        return Array.from({ length: fresh + 1 }, (_, i) => fresh - i)
          .filter(
            (label) => !prefix.some((used, i) => used === label && slots[i].choice === choice),
          )
          .map((label) => [...prefix, label]);
      }),
    [[]],
  );
}

function renumbered(labels: readonly number[]): number[] {
  const order = [...new Set(labels.filter((label) => label >= 0))];
  return labels.map((label) => order.indexOf(label));
}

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
