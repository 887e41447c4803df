import { isSearchStep, OPERATIONS, SOURCES, type Operation } from '../../compare/zones/format.js';
import type { Target } from './report.js';
import { IMMUTABLE, IN_PLACE, ratioIn, type OurName, type Row } from './rows.js';
import { geometricMean } from './statistics.js';

/** The name of the peer that the targets are set against. */
export const RIVAL = 'UDBM';

/** The rival's points are floats, so it has no `witness` to compare. */
export const ELEVEN = OPERATIONS.filter((name) => name !== 'witness' && !isSearchStep(name));

interface Goal {
  readonly name: string;
  readonly ours: OurName;
  readonly operations: readonly Operation[];
  /** For each dimension. */
  readonly limits: Readonly<Record<number, number>>;
}

const GOALS: Goal[] = [
  {
    name: 'closure',
    ours: IMMUTABLE,
    operations: ['close'],
    limits: { 5: 0.8, 9: 0.8, 17: 0.8, 33: 0.8 },
  },
  {
    name: 'geometric mean of eleven',
    ours: IMMUTABLE,
    operations: ELEVEN,
    limits: { 5: 1.3, 9: 0.85, 17: 0.7, 33: 0.6 },
  },
  {
    name: 'geometric mean of eleven in place',
    ours: IN_PLACE,
    operations: ELEVEN,
    limits: { 5: 0.9, 9: 0.7, 17: 0.7, 33: 0.7 },
  },
];

/** Of our time over the other's, on rows that both took. */
export function meanRatio(rows: readonly Row[], ours: OurName, other: string): number {
  return geometricMean(rows.flatMap((row) => ratioIn(row, ours, other)?.value ?? []));
}

/** The targets for which every ratio was measured. */
export function zoneTargets(rows: readonly Row[]): Target[] {
  return GOALS.flatMap(({ name, ours, operations, limits }) =>
    SOURCES.flatMap((source) =>
      Object.entries(limits).flatMap(([dimension, limit]) => {
        const measured = rows
          .filter((row) => row.source === source && row.dimension === Number(dimension))
          .filter((row) => operations.includes(row.operation) && row.timings.has(RIVAL));
        if (measured.length < operations.length) return [];
        const title = `${name}, ${source} zones of dimension ${dimension}, × ${RIVAL}`;
        return { name: title, value: meanRatio(measured, ours, RIVAL), limit };
      }),
    ),
  );
}
