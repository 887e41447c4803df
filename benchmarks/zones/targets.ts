import type { Target } from '../report.js';
import { OPERATIONS, type Operation } from './format.js';
import { SOURCES, type Source } from './pools.js';
import { geometricMean } from './statistics.js';

/** The name of the peer that the targets are set against. */
export const RIVAL = 'UDBM';

/** Its points are floats, so it has no `witness` to compare. */
const SHARED = OPERATIONS.filter((operation) => operation !== 'witness');

/** Each has a limit for each dimension. */
const GOALS: { name: string; operations: Operation[]; limits: Record<number, number> }[] = [
  { name: 'closure', operations: ['close'], limits: { 5: 0.8, 9: 0.8, 17: 0.8, 33: 0.8 } },
  {
    name: 'geometric mean of eleven',
    operations: SHARED,
    limits: { 5: 1.3, 9: 0.85, 17: 0.7, 33: 0.6 },
  },
];

/** The targets for which every ratio was measured. */
export function zoneTargets(
  ratio: (source: Source, operation: Operation, dimension: number) => number | undefined,
): Target[] {
  return GOALS.flatMap(({ name, operations, limits }) =>
    SOURCES.flatMap((source) =>
      Object.entries(limits).flatMap(([dimension, limit]) => {
        const ratios = operations.map((operation) => ratio(source, operation, Number(dimension)));
        if (!ratios.every((value) => value !== undefined)) return [];
        const title = `${name}, ${source} zones of dimension ${dimension}, × ${RIVAL}`;
        return { name: title, value: geometricMean(ratios), limit };
      }),
    ),
  );
}
