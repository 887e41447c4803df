import type { Position } from '../errors.js';
import { LINE_BREAK } from '../syntax/positions.js';

const WIDTH = 100;

/** Replaces what a terminal would obey rather than show: controls and changes of direction. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, '\uFFFD');
}

/** A function that quotes a line of the text, with a caret under a column. */
export function excerpter(text: string): (at: Position) => string[] {
  let lines: string[] | undefined;
  let last = { line: 0, characters: [''] };
  return ({ line, column }) => {
    lines ??= text.split(LINE_BREAK);
    if (last.line !== line) last = { line, characters: Array.from(lines.at(line - 1) ?? '') };
    const { characters } = last;
    const start = column > WIDTH ? column - WIDTH / 2 : 0;
    const lead = start > 0 ? '…' : '';
    const trail = start + WIDTH < characters.length ? '…' : '';
    const shown = lead + characters.slice(start, start + WIDTH).join('') + trail;
    const indent = [lead, ...characters.slice(start, column - 1)].map(blank).join('');
    const number = `${line}`;
    return [`${number} | ${printable(shown)}`, `${' '.repeat(number.length)} | ${indent}^`];
  };
}

/** Blank space as wide as the character. */
function blank(character: string): string {
  if (character === '\t' || character === '') return character;
  if (/\p{M}/u.test(character)) return '';
  return /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u.test(character) ? '  ' : ' ';
}
