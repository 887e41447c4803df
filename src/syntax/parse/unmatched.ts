// Which bracket of a declaration lacks its partner. Counting shows that one does, and the layout which.
import type { Reader } from './reader.js';
import type { Range } from './tree.js';

export interface Unmatched {
  /** Where the bracket stands. */
  readonly start: number;
  /** Where its partner most likely belongs. */
  readonly partner: number;
}

interface Line {
  readonly indent: number;
  /** Where its first token starts, and where its last one ends. */
  readonly start: number;
  readonly end: number;
  readonly brackets: readonly Mark[];
}

interface Mark {
  readonly start: number;
  readonly opens: boolean;
  /** Round and square brackets are one family, because of `(0, 1]`. */
  readonly isBrace: boolean;
}

interface Opening extends Mark {
  readonly line: Line;
}

export function unmatchedBracket(r: Reader, declaration: Range): Unmatched | undefined {
  const lines = linesOf(r.code.text, declaration);
  const marks = lines.flatMap((line) => line.brackets);
  for (const isBrace of [true, false]) {
    const family = marks.filter((mark) => mark.isBrace === isBrace);
    const surplus = family.reduce((sum, { opens }) => sum + (opens ? 1 : -1), 0);
    if (surplus < 0) return neverOpened(lines, isBrace, r.offset);
    const innermost = r.open.at(-1)?.start;
    if (surplus === 0 || !family.some(({ start }) => start === innermost)) continue;
    const byLayout = isBrace ? leftOpen(lines, r.offset) : undefined;
    return byLayout ?? { start: innermost as number, partner: r.end };
  }
  return undefined;
}

/** The first brace that is still open when the text comes back to the margin of its line. */
function leftOpen(lines: readonly Line[], slip: number): Unmatched | undefined {
  const open: Opening[] = [];
  for (const [i, line] of lines.entries()) {
    if (line.start > slip) break;
    const top = open.at(-1);
    const first = line.brackets.at(0);
    const closes = first?.start === line.start && !first.opens;
    // Where nothing is indented, the layout tells nothing.
    const isIndented = top && lines[i - 1].indent + Number(closes) > line.indent;
    const isLeft = top && line.indent + Number(closes) <= top.line.indent;
    if (isLeft && (isIndented || (top.line === lines[i - 1] && top.line.end > top.start + 1)))
      return { start: top.start, partner: lines[i - 1].end };
    for (const mark of line.brackets.filter(({ isBrace }) => isBrace)) {
      if (mark.opens) open.push({ ...mark, line });
      else open.pop();
    }
  }
  return undefined;
}

/** The first closing bracket that does not suit the one that it would close. */
function neverOpened(
  lines: readonly Line[],
  isBrace: boolean,
  slip: number,
): Unmatched | undefined {
  const open: Opening[] = [];
  for (const [i, line] of lines.entries()) {
    for (const mark of line.brackets) {
      if (mark.opens) {
        open.push({ ...mark, line });
        continue;
      }
      const top = open.pop();
      const startsLine = mark.start === line.start;
      if (mark.isBrace !== isBrace || (top?.isBrace === isBrace && suits(top, line, startsLine)))
        continue;
      const above = lines.slice(0, i).findLast(({ indent }) => indent <= line.indent);
      const partner = startsLine && above ? above.end : Math.min(slip, mark.start);
      return { start: mark.start, partner };
    }
  }
  return undefined;
}

/** A bracket that ends its line is closed at the start of a line that is indented no further. */
function suits(opening: Opening, line: Line, startsLine: boolean): boolean {
  if (opening.line.end > opening.start + 1) return true;
  return startsLine && line.indent <= opening.line.indent;
}

/** The lines that are not blank. */
function linesOf(text: string, { start, end }: Range): Line[] {
  return Array.from(text.slice(start, end).matchAll(/^([ \t]*)(\S.*)/gm), (found) => {
    const [, margin, content] = found;
    const from = start + found.index + margin.length;
    const brackets = [...content.matchAll(/"(?:[^"\\]|\\.)*"|[(){}[\]]/g)]
      .filter(([token]) => token.length === 1)
      .map(({ 0: token, index }) => ({
        start: from + index,
        opens: '({['.includes(token),
        isBrace: '{}'.includes(token),
      }));
    return { indent: margin.length, start: from, end: from + content.trimEnd().length, brackets };
  });
}
