// The figures of the zone benchmark.
import type { Timing } from '../../compare/zones/contest.js';
import type { Operation, Source } from '../../compare/zones/format.js';
import { estimate, ratioOf, type Estimate } from './statistics.js';

export const IMMUTABLE = 'toast';
export const IN_PLACE = 'toast-in-place';
export type OurName = typeof IMMUTABLE | typeof IN_PLACE;

export interface Label {
  readonly source: Source;
  readonly operation: Operation;
  readonly dimension: number;
  readonly cases: number;
}

/** One workload. A contender that skipped it has no entry. */
export interface Row extends Label {
  readonly timings: ReadonlyMap<string, Timing['samples']>;
}

export function distinct<T>(items: readonly T[]): T[] {
  return [...new Set(items)];
}

export const isOurs = (name: string): boolean => name === IMMUTABLE || name === IN_PLACE;

/** Ours come first. */
export function namesIn(rows: readonly Row[]): string[] {
  const names = distinct(rows.flatMap(({ timings }) => [...timings.keys()]));
  return [...names.filter(isOurs), ...names.filter((name) => !isOurs(name))];
}

export function timeIn({ timings }: Row, name: string): Estimate | undefined {
  const samples = timings.get(name);
  return samples && estimate(samples);
}

/** Our time over the other's. Where there is no form in place, a program calls the function. */
export function ratioIn({ timings }: Row, ours: OurName, other: string): Estimate | undefined {
  const these = timings.get(ours) ?? timings.get(IMMUTABLE);
  const those = timings.get(other);
  return these && those && ratioOf(these, those);
}

/** The workloads that this form of our library took, for JSON. */
export function resultsOf(rows: readonly Row[], ours: OurName): object[] {
  return rows
    .filter(({ timings }) => timings.has(ours))
    .map((row) => {
      const { timings, ...label } = row;
      const others = [...timings.keys()].filter((name) => !isOurs(name));
      return {
        ...label,
        nanoseconds: Object.fromEntries([ours, ...others].map((name) => [name, timeIn(row, name)])),
        ratios: Object.fromEntries(others.map((name) => [name, ratioIn(row, ours, name)])),
      };
    });
}
