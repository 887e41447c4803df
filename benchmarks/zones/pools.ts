// The zones that workloads are drawn from.
import { persistently, type Dice } from './dice.js';
import { AT_MOST_ZERO, NO_BOUND, type Matrix } from './format.js';
import { closed } from './variations.js';

const LARGEST_VALUE = 1000;
const LARGEST_SLACK = 500;

/** Bounds at random distances around a random point, on all, half or a quarter of the entries. */
function randomZone(dimension: number, dice: Dice): Matrix | null {
  const point = Array.from({ length: dimension }, (_, i) => i && dice.between(0, LARGEST_VALUE));
  const sparseness = dice.pick([1, 2, 4]);
  const entry = (i: number, j: number): number => {
    if (i === j) return AT_MOST_ZERO;
    const bound = dice.oneIn(sparseness)
      ? 2 * (point[i] - point[j]) + dice.between(1, 2 * LARGEST_SLACK)
      : NO_BOUND;
    return i === 0 ? Math.min(bound, AT_MOST_ZERO) : bound;
  };
  return closed(point.flatMap((_, i) => point.map((_, j) => entry(i, j))));
}

function randomZones(dimension: number, count: number, dice: Dice): Matrix[] {
  return Array.from({ length: count }, () => persistently(() => randomZone(dimension, dice)));
}

export const POOLS = { random: randomZones };
export type Source = keyof typeof POOLS;
export const SOURCES = Object.keys(POOLS) as Source[];
