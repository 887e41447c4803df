// Names and guards in LaTeX's math mode. All that comes out is ASCII, so pdflatex needs no fonts.
import type { Guard } from '../../time/guard.js';
import { printGuard } from '../../time/print-guard.js';

function table(keys: string, values: string): [string, string][] {
  const words = values.split(' ');
  return Array.from(keys, (key, n) => [key, words[n]]);
}

const GREEK = table(
  'αβγδεζηθικλμνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ',
  'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho varsigma ' +
    'sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega',
);
const LETTERS = new Map([
  ['_', '\\_'],
  ["'", "\\ensuremath{{}'}"],
  ...GREEK.map(([letter, name]) => [letter, `\\ensuremath{\\${name}}`] as const),
  ...table('ßæÆœŒøØłŁı', 'ss ae AE oe OE o O l L i').map(
    ([c, name]) => [c, `{\\${name}}`] as const,
  ),
]);
const ACCENTS = new Map(
  table(
    '\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327',
    '` \' ^ ~ = u . " r H v c',
  ),
);

function texCharacter(character: string): string {
  const known = LETTERS.get(character);
  if (known) return known;
  const [base, mark, ...rest] = character.normalize('NFD');
  const accent = ACCENTS.get(mark);
  if (accent && rest.length === 0 && /[a-z]/i.test(base)) return `\\${accent}{${base}}`;
  const code = (character.codePointAt(0) as number).toString(16).toUpperCase();
  return `[U+${code.padStart(4, '0')}]`;
}

/** A user's name, in the font of a command such as `textit`. */
export function texName(name: string, font = 'textit'): string {
  if (font === 'textit' && /^[a-z]'*$/i.test(name)) return `{${name}}`;
  return `\\${font}{${name.replace(/[^a-zA-Z0-9 ]/gu, texCharacter)}}`;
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
