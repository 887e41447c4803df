import type { Target } from '../report.js';
import type { Operation } from './format.js';
import { SOURCES, type Source } from './pools.js';
import { geometricMean } from './statistics.js';

/** The name of the peer that the targets are set against. */
export const RIVAL = 'UDBM';

const CORE: Operation[] = ['close', 'constrain', 'intersect', 'subset', 'down', 'subtract'];

const GOALS: { name: string; operations: Operation[]; dimensions: number[]; limit: number }[] = [
  { name: 'closure', operations: ['close'], dimensions: [5, 9, 17, 33], limit: 0.8 },
  { name: 'geometric mean of six', operations: CORE, dimensions: [9, 17, 33], limit: 1 },
];

/** The targets for which every ratio was measured. */
export function zoneTargets(
  ratio: (source: Source, operation: Operation, dimension: number) => number | undefined,
): Target[] {
  return GOALS.flatMap(({ name, operations, dimensions, limit }) =>
    SOURCES.flatMap((source) =>
      dimensions.flatMap((dimension) => {
        const ratios = operations.map((operation) => ratio(source, operation, dimension));
        if (!ratios.every((value) => value !== undefined)) return [];
        const title = `${name}, ${source} zones of dimension ${dimension}, × ${RIVAL}`;
        return { name: title, value: geometricMean(ratios), limit };
      }),
    ),
  );
}
