import { DIMENSIONS, OPERATIONS, SOURCES, type Source } from '../../compare/zones/format.js';
import { escaped, type Table } from './report.js';
import { IMMUTABLE, IN_PLACE, isOurs, namesIn, ratioIn, timeIn, type Row } from './rows.js';
import type { Estimate } from './statistics.js';
import { ELEVEN, meanRatio } from './targets.js';

function cell(estimate: Estimate | undefined, decimals: (value: number) => number): string {
  if (!estimate) return '';
  const digits = decimals(estimate.value);
  const options = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  return [estimate.value, estimate.margin].map((n) => n.toLocaleString('en', options)).join(' ± ');
}

function timeTable(source: Source, rows: readonly Row[]): Table {
  const names = namesIn(rows);
  const others = names.filter((name) => !isOurs(name));
  return {
    title: `Zone operations on ${source} zones`,
    header: [
      'Operation',
      'Dimension',
      ...names.map((name) => `${escaped(name)}, ns`),
      ...others.map(escaped).flatMap((name) => [`Immutable × ${name}`, `In place × ${name}`]),
    ],
    rows: OPERATIONS.flatMap((name) =>
      rows.filter((row) => row.source === source && row.operation === name),
    ).map((row) => [
      row.operation,
      String(row.dimension),
      ...names.map((name) => cell(timeIn(row, name), (value) => (value < 100 ? 1 : 0))),
      ...others
        .flatMap((name) => [ratioIn(row, IMMUTABLE, name), ratioIn(row, IN_PLACE, name)])
        .map((ratio) => cell(ratio, () => 2)),
    ]),
  };
}

function meanTable(rows: readonly Row[]): Table {
  const counted = rows.filter(({ operation }) => ELEVEN.includes(operation));
  const linesFor = (name: string, source: Source): string[][] =>
    DIMENSIONS.flatMap((dimension) => {
      const shared = counted.filter(
        (row) => row.source === source && row.dimension === dimension && row.timings.has(name),
      );
      if (shared.length === 0) return [];
      const means = [meanRatio(shared, IMMUTABLE, name), meanRatio(shared, IN_PLACE, name)];
      const figures = [String(dimension), String(shared.length), ...means.map((n) => n.toFixed(2))];
      return [[escaped(name), source, ...figures]];
    });
  return {
    title: "Our time over each library's, as a geometric mean",
    header: ['Library', 'Zones', 'Dimension', 'Operations', 'Immutable', 'In place'],
    rows: namesIn(counted)
      .filter((name) => !isOurs(name))
      .flatMap((name) => SOURCES.flatMap((source) => linesFor(name, source))),
  };
}

/** A table for each source of zones, and one of means. */
export function zoneTables(rows: readonly Row[]): Table[] {
  const tables = [...SOURCES.map((source) => timeTable(source, rows)), meanTable(rows)];
  return tables.filter((table) => table.rows.length > 0);
}
