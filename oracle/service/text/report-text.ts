// The form, the wording and the layout that reports share.
import type { Position } from '../../../src/support/errors.js';
import type { PremiseName } from '../../engines/common/timing.js';
import type { Theory, TheoryNote } from '../../engines/common/theories/theory.js';

interface InFile extends Partial<Position> {
  readonly message: string;
  readonly file: string;
}

export interface FileNote extends InFile {
  readonly note: 'skipped' | 'unpaired';
}

/** What is said of the files, beside the results. It changes no verdict. */
export interface FileRemarks {
  readonly warnings?: readonly (InFile & { readonly warning: string })[];
  readonly notes?: readonly FileNote[];
}

/** The document of `--json`. */
export interface Report<Result> extends FileRemarks {
  readonly format: 1;
  readonly without?: readonly PremiseName[];
  readonly theory?: TheoryNote;
  readonly results: readonly Result[];
}

export function theoryJson({ dropped, own }: Theory): Pick<Report<never>, 'without' | 'theory'> {
  return { without: dropped.length > 0 ? dropped : undefined, theory: own };
}

export function reportOf<Result>(results: Result[], theory: Theory): Report<Result> {
  return { format: 1, ...theoryJson(theory), results };
}

export function indented(lines: readonly string[], width = 2): string[] {
  return lines.map((line) => ' '.repeat(width) + line);
}

/** A verdict in a variant of the theory must not be taken for the paper's. */
export function variantNote({ dropped, own }: Pick<Theory, 'dropped' | 'own'>): string {
  const parts = [
    ...(own ? [`theory ${own.file ?? 'of your own'}`] : []),
    ...(dropped.length > 0 ? [`without ${dropped.join(', ')}`] : []),
  ];
  return parts.length > 0 ? ` (${parts.join(', ')})` : '';
}

/** Rows as aligned columns. Those of numbers are flush right. */
export function columns(rows: readonly (readonly string[])[], numeric: number[] = []): string[] {
  const widths = rows[0].map((_, i) => Math.max(...rows.map((row) => row[i].length)));
  const padded = (cell: string, i: number): string =>
    numeric.includes(i) ? cell.padStart(widths[i]) : cell.padEnd(widths[i]);
  return rows.map((row) => row.map(padded).join('  ').trimEnd());
}

const SHOWN = { first: 20, last: 10 };

/** A long list without its middle. */
export function shortened(
  lines: readonly string[],
  gap = (hidden: number) => `… ${hidden} more, which --json lists`,
): string[] {
  const hidden = lines.length - SHOWN.first - SHOWN.last;
  if (hidden < 2) return [...lines];
  return [...lines.slice(0, SHOWN.first), gap(hidden), ...lines.slice(-SHOWN.last)];
}
