import type { Position } from '../support/errors.js';
import { LINE_BREAK } from '../syntax/parse/positions.js';
import { columnsOf } from './columns.js';

const WIDTH = 100;

/** Replaces what a terminal would obey rather than show: controls and changes of direction. */
export function printable(text: string, standIn: (c: string) => string = () => '\uFFFD'): string {
  if (!/[^ -~\n\t]/.test(text)) return text;
  return text.replace(/(?![\n\t])[\p{Cc}\p{Cs}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, standIn);
}

/** `JSON.stringify` leaves some characters that a terminal obeys. Their escapes mean the same. */
export function printableJson(json: string): string {
  return printable(json, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A function that quotes lines of the text, with a caret under each of the places. */
export function excerpter(text: string): (...places: Position[]) => string[] {
  let lines: string[] | undefined;
  // A file may be one long line with many failures on it.
  let last = { line: 0, characters: [''] };

  function quote(...places: Position[]): string[] {
    if (places.length === 0) return [];
    const sorted = places.toSorted((a, b) => a.line - b.line || a.column - b.column);
    const margin = `${sorted[sorted.length - 1].line}`.length;
    const [{ line, column }] = sorted;
    lines ??= text.split(LINE_BREAK);
    if (last.line !== line) last = { line, characters: Array.from(lines.at(line - 1) ?? '') };

    const start = column > WIDTH ? column - WIDTH / 2 : 0;
    const shown = last.characters.slice(start, start + WIDTH);
    const marked = sorted.filter((at) => at.line === line && at.column <= start + WIDTH);
    const carets = shown.map(blank);
    for (const at of marked) carets[at.column - 1 - start] = '^';

    const lead = start > 0 ? '…' : '';
    const trail = start + WIDTH < last.characters.length ? '…' : '';
    return [
      `${`${line}`.padStart(margin)} | ${lead}${printable(shown.join(''))}${trail}`,
      `${' '.repeat(margin)} | ${blank(lead)}${carets.join('').trimEnd()}`,
      ...quote(...sorted.slice(marked.length)),
    ];
  }
  return quote;
}

/** Blank space as wide as the character. */
function blank(character: string): string {
  if (character === '\t' || character === '') return character;
  if (character > '~' && /\p{M}/u.test(character)) return '';
  return ' '.repeat(columnsOf(character));
}
