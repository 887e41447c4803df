// Names and guards in LaTeX's math mode. All that comes out is ASCII, so pdflatex needs no fonts.
import type { Guard } from '../../time/guard.js';
import { printGuard } from '../../time/print-guard.js';
import { suitsTypewriter, texText } from './tex-characters.js';

/** A user's name, in the font of a command such as `textit`. */
export function texName(name: string, font = 'textit'): string {
  if (font === 'textit' && /^[a-z]'*$/i.test(name)) return `{${name}}`;
  const tex = texText(name);
  return `\\${font === 'texttt' && !suitsTypewriter(tex) ? 'textrm' : font}{${tex}}`;
}

const WORDS = new Map([
  ['true', '\\mathtt{true}'],
  ['false', '\\mathtt{false}'],
  ['not', '\\lnot'],
  ['and', '\\land'],
  ['or', '\\lor'],
  ['<=', '\\leq'],
  ['>=', '\\geq'],
  ['!=', '\\neq'],
]);

export function texGuard(δ: Guard): string {
  return printGuard(δ).replace(
    /[<>!]=|[\p{L}_][^\s()]*/gu,
    (word) => WORDS.get(word) ?? texName(word),
  );
}

/** About how many characters wide it is when set. */
export function widthOf(tex: string): number {
  return tex
    .replace(/\\(?:text..|math..|mathcal|ensuremath|overline|allowbreak|scriptsize)\b|[{}\s^]/g, '')
    .replace(/\\[a-z]+|[<>=-]/gi, '..').length;
}
