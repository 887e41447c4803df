import { byPlace, type Position } from '../../support/errors.js';

export const LINE_BREAK = /\r\n?|[\n\u0085\u2028\u2029]/g;

/** A function from offsets in the text to positions, in logarithmic time. */
export function locator(text: string): (offset: number) => Position {
  const endsOf = (pattern: RegExp): number[] =>
    Array.from(text.matchAll(pattern), (match) => match.index + match[0].length);
  const lineStarts = [0, ...endsOf(LINE_BREAK)];
  const surrogatePairs = endsOf(/[\u{10000}-\u{10FFFF}]/gu);
  return (offset) => {
    const line = countUpTo(lineStarts, offset);
    const start = lineStarts[line - 1];
    const doubled = countUpTo(surrogatePairs, offset) - countUpTo(surrogatePairs, start);
    return { line, column: offset - start - doubled + 1 };
  };
}

/** The same for a range. */
export function rangeLocator(text: string): (start: number, end: number) => Position {
  const locate = locator(text);
  return (start, end) => {
    const from = locate(start);
    const to = locate(end);
    return { line: from.line, column: from.column, endLine: to.line, endColumn: to.column };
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
