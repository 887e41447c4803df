// The layout that reports share.
import { say, voiceFor } from '../../../src/support/diagnostic.js';
import type { Theory } from '../../engines/common/theories/theory.js';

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
  voice = voiceFor('terminal'),
  gap = (count: number) => voice.say(say('more-hidden', { count })),
): string[] {
  const hidden = lines.length - SHOWN.first - SHOWN.last;
  if (hidden < 2) return [...lines];
  return [...lines.slice(0, SHOWN.first), gap(hidden), ...lines.slice(-SHOWN.last)];
}
