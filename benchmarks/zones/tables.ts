import type { Table } from '../report.js';
import type { Operation } from './format.js';
import type { Source } from './pools.js';
import type { Estimate } from './statistics.js';

/** One workload. A contender that skipped it has no entry. */
export interface Row {
  readonly source: Source;
  readonly operation: Operation;
  readonly dimension: number;
  readonly cases: number;
  readonly nanoseconds: Readonly<Partial<Record<string, Estimate>>>;
  /** The library's time over that of each other contender. */
  readonly ratios: Readonly<Partial<Record<string, Estimate>>>;
}

function cell(estimate: Estimate | undefined, decimals: (value: number) => number): string {
  if (!estimate) return '';
  const digits = decimals(estimate.value);
  const options = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  return [estimate.value, estimate.margin].map((n) => n.toLocaleString('en', options)).join(' ± ');
}

/** A table for each source of zones. */
export function zoneTables(rows: readonly Row[]): Table[] {
  const names = [...new Set(rows.flatMap(({ nanoseconds }) => Object.keys(nanoseconds)))];
  const others = [...new Set(rows.flatMap(({ ratios }) => Object.keys(ratios)))];
  const operations = [...new Set(rows.map(({ operation }) => operation))];
  return [...new Set(rows.map(({ source }) => source))].map((source) => ({
    title: `Zone operations on ${source} zones`,
    header: [
      'Operation',
      'Dimension',
      ...names.map((name) => `${name}, ns`),
      ...others.map((name) => `× ${name}`),
    ],
    rows: operations
      .flatMap((name) => rows.filter((row) => row.source === source && row.operation === name))
      .map(({ operation, dimension, nanoseconds, ratios }) => [
        operation,
        String(dimension),
        ...names.map((name) => cell(nanoseconds[name], (value) => (value < 100 ? 1 : 0))),
        ...others.map((name) => cell(ratios[name], () => 2)),
      ]),
  }));
}
