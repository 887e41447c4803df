import { byPlace, type Position } from '../../support/errors.js';

export const LINE_BREAK = /\r\n?|[\n\u0085\u2028\u2029]/g;

/** A function from ranges of the text to positions, in logarithmic time. */
export function rangeLocator(text: string): (start: number, end: number) => Position {
  const endsOf = (pattern: RegExp): number[] =>
    Array.from(text.matchAll(pattern), (match) => match.index + match[0].length);
  const lineStarts = [0, ...endsOf(LINE_BREAK), text.length + 1];
  const surrogatePairs = endsOf(/[\u{10000}-\u{10FFFF}]/gu);

  // A parser asks about one line many times in a row.
  let latest = 1;
  const lineOf = (offset: number): number => {
    if (offset < lineStarts[latest - 1] || offset >= lineStarts[latest])
      latest = countUpTo(lineStarts, offset);
    return latest;
  };
  const columnOf = (offset: number, line: number): number => {
    const start = lineStarts[line - 1];
    if (surrogatePairs.length === 0) return offset - start + 1;
    const doubled = countUpTo(surrogatePairs, offset) - countUpTo(surrogatePairs, start);
    return offset - start - doubled + 1;
  };
  return (start, end) => {
    const line = lineOf(start);
    const endLine = lineOf(end);
    return { line, column: columnOf(start, line), endLine, endColumn: columnOf(end, endLine) };
  };
}

/** The same for one offset. */
export function locator(text: string): (offset: number) => Position {
  const locate = rangeLocator(text);
  return (offset) => {
    const { line, column } = locate(offset, offset);
    return { line, column };
  };
}

/** The inverse of `locator`. */
export function offsetFinder(text: string): (at: Position) => number {
  const locate = locator(text);
  return (at) => {
    let low = 0;
    let high = text.length;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (byPlace({ at: locate(middle) }, { at }) <= 0) low = middle;
      else high = middle - 1;
    }
    return low;
  };
}

function countUpTo(sorted: readonly number[], limit: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
