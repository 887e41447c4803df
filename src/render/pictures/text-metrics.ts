// Cuts text to fit. Every picture uses a fixed-width font, so no font file is needed.
import { characters, columnsOf } from '../columns.js';

/** At most `most` characters, with `…` for the middle: long names tend to differ at an end. */
export function shorten(text: string, most: number): string {
  const all = characters(text);
  if (all.length <= most) return text;
  const half = Math.floor((most - 1) / 2);
  return [...all.slice(0, half), '…', ...all.slice(-half)].join('');
}

/** Shortens each long word or number by itself, so that no two are spliced into one. */
export function abridge(text: string, most: number): string {
  const all = characters(text.replace(/\S+/g, (word) => shorten(word, 25)));
  return all.length > most ? `${all.slice(0, most - 1).join('')}…` : all.join('');
}

/** Lines of at most this many columns, broken at a space where there is one. */
export function wrap(text: string, columns: number): string[] {
  const lines = [''];
  for (const word of shorten(text, 8 * columns).split(/(?<= )/)) {
    const pieces = columnsOf(word.trimEnd()) > columns ? characters(word) : [word];
    for (const piece of pieces) {
      const longer = lines[lines.length - 1] + piece;
      if (columnsOf(longer.trimEnd()) > columns) lines.push(piece);
      else lines[lines.length - 1] = longer;
    }
  }
  return lines.map((line) => line.trimEnd());
}
