// The form, the wording and the layout that reports share.
import type { PremiseName } from '../engines/runs/timing.js';

/** The document of `--json`. */
export interface Report<Result> {
  readonly format: 1;
  readonly without?: readonly PremiseName[];
  readonly results: readonly Result[];
}

export function reportOf<Result>(
  results: Result[],
  without?: readonly PremiseName[],
): Report<Result> {
  return { format: 1, without, results };
}

export function indented(lines: readonly string[], width = 2): string[] {
  return lines.map((line) => ' '.repeat(width) + line);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** A verdict in a variant of the theory must not be taken for the paper's. */
export function droppedNote(without: readonly string[] = []): string {
  return without.length > 0 ? ` (without ${without.join(', ')})` : '';
}

/** Rows as aligned columns. Those of numbers are flush right. */
export function columns(rows: readonly (readonly string[])[], numeric: number[] = []): string[] {
  const widths = rows[0].map((_, i) => Math.max(...rows.map((row) => row[i].length)));
  const padded = (cell: string, i: number): string =>
    numeric.includes(i) ? cell.padStart(widths[i]) : cell.padEnd(widths[i]);
  return rows.map((row) => row.map(padded).join('  ').trimEnd());
}
