// Text that has been through a PDF or a word processor has lookalikes for our symbols.
import { verbatim } from './comment-styles.js';

const SPELLINGS = {
  '\n': '\u0085\u2028\u2029',
  '-': '‐‑‒–—',
  "'": '’',
  '≤': '⩽≦',
  '≥': '⩾≧',
  '⟨': '\u2329\u3008‹',
  '⟩': '\u232A\u3009›',
  '∧': '⋀',
  '∨': '⋁',
  '∅': '⌀',
  '|': '∣',
  '*': '∗×·',
  '/': '⁄∕',
};
const MEANINGS = new Map(
  Object.entries(SPELLINGS).flatMap(([meaning, all]) => Array.from(all, (one) => [one, meaning])),
);
const UNUSUAL = /[^ -~\t\r\n]/;
/** Full-width forms, and the letters and digits of mathematical fonts. */
const STYLED = /[\uFF01-\uFF5E\u210E\u{1D400}-\u{1D7FF}]/u;

/** Each character is replaced by one other, so every line and column stays what it was. */
export function withoutLookalikes(text: string): string {
  if (!UNUSUAL.test(text)) return text;
  return text.replace(verbatim(text, UNUSUAL), (found, comment?: string) => {
    if (found.startsWith('“')) return found.length > 1 ? `"${found.slice(1, -1)}"` : found;
    if (comment || found.startsWith('"')) return found;
    if (/[\p{Zs}\f\v]/u.test(found)) return ' ';
    return MEANINGS.get(found) ?? (STYLED.test(found) ? found.normalize('NFKC') : found);
  });
}

const COMMANDS = new Map(
  Object.entries({
    '≤': 'le leq leqslant',
    '≥': 'ge geq geqslant',
    '≠': 'ne neq',
    '<': 'lt',
    '>': 'gt',
    '∧': 'land wedge',
    '∨': 'lor vee',
    '¬': 'lnot neg',
    '⊤': 'top',
    '⊥': 'bot',
    '∞': 'infty',
    '∈': 'in',
    '∅': 'emptyset varnothing',
    '⟨': 'langle',
    '⟩': 'rangle',
    '↦': 'mapsto',
    '|': 'mid',
    '*': 'cdot times',
    μ: 'mu',
    α: 'alpha',
    '{': '{',
    '}': '}',
    ' ': ', ; quad left right',
  }).flatMap(([symbol, names]) => names.split(' ').map((name) => [`\\${name}`, symbol])),
);
const COMMAND = /"(?:[^"\\\r\n]|\\.)*"|\/\\|\\(?:[a-zA-Z]+|[{},;])/g;

/** LaTeX's symbols, each padded to the length of its command. The text has no comments. */
export function withoutLatex(code: string): string {
  if (!code.includes('\\')) return code;
  return code.replace(COMMAND, (found) => COMMANDS.get(found)?.padEnd(found.length) ?? found);
}

/** For the end of each symbol of `withoutLatex`, the end of its command. */
export function commandEnds(code: string): Map<number, number> | undefined {
  if (!code.includes('\\')) return undefined;
  const commands = [...code.matchAll(COMMAND)].filter(([found]) => COMMANDS.has(found));
  return new Map(commands.map(({ 0: found, index }) => [index + 1, index + found.length]));
}

/** One spelling for a name: composed, with plain primes, no ligature and nothing unseen. */
export function canonicalName(name: string): string {
  if (/^\w*$/.test(name)) return name;
  return name
    .replace(/[\u00AD\u200B\u2060\uFEFF]/g, '')
    .replace(/[′’]/g, "'")
    .replace(/″/g, "''")
    .replace(/[ﬀ-ﬆ]/g, (ligature) => ligature.normalize('NFKC'))
    .normalize();
}
