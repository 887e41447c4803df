import { sha256 } from '@noble/hashes/sha2.js';
import { createView, utf8ToBytes } from '@noble/hashes/utils.js';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { mersenne } from 'pure-rand/generator/mersenne';

export interface Dice {
  /** A whole number, both ends included. */
  between(least: number, most: number): number;
  oneIn(count: number): boolean;
  pick<T>(items: readonly T[]): T;
}

/** Each name has a stream of its own, so that a filter does not change the workloads that remain. */
export function diceFor(seed: number, name: string): Dice {
  const generator = mersenne(createView(sha256(utf8ToBytes(`${seed} ${name}`))).getInt32(0));
  const between = (least: number, most: number): number => uniformInt(generator, least, most);
  return {
    between,
    oneIn: (count) => between(1, count) === 1,
    pick: (items) => items[between(0, items.length - 1)],
  };
}

const ATTEMPTS = 10_000;

/** The first draw that succeeds. */
export function persistently<T>(draw: () => T | null): T {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const drawn = draw();
    if (drawn !== null) return drawn;
  }
  throw new Error(`${ATTEMPTS} draws in a row failed`);
}
