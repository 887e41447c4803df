// The zones that workloads are drawn from.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { reachableZones } from '../../engines/zones/reachable-zones.js';
import { systemOf } from '../../service/load/declarations.js';
import { parseProtocol } from '../../../src/index.js';
import { constraintsOf } from '../../../src/zones/zone.js';
import { persistently, type Dice } from '../../compare/zones/dice.js';
import { matrixOf } from '../../compare/zones/encoding.js';
import { AT_MOST_ZERO, NO_BOUND, type Matrix } from '../../compare/zones/format.js';
import { closed } from '../../compare/zones/variations.js';
import { shipped } from './shipped.js';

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

const STATES_RECORDED = 1000;

/** The distinct zones of this dimension that the search with real queues keeps on the examples. */
function recordedZones(dimension: number): Matrix[] {
  const examples = shipped('spec/examples');
  const matrices = readdirSync(examples)
    .filter((file) => file.endsWith('.toast') && !file.startsWith('process-'))
    .sort()
    .flatMap((file) => parseProtocol(readFileSync(join(examples, file), 'utf8')))
    .filter(({ judged }) => judged)
    .filter((declaration) => declaration.kind !== 'process')
    .map(systemOf)
    .filter((start) => reachableZones(start, 1).some(({ clocks }) => clocks + 1 === dimension))
    .flatMap((start) => reachableZones(start, STATES_RECORDED))
    .map((zone) => matrixOf(dimension, constraintsOf(zone)));
  return [...new Map(matrices.map((matrix) => [matrix.join(), matrix])).values()];
}

export const POOLS = { random: randomZones, recorded: recordedZones };
