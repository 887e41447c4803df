import { distance } from 'fastest-levenshtein';
import { likelyCause } from './hints.js';

// Only its shape is named here, so the published declarations need nothing that is generated.
interface GrammarFailure {
  readonly location: { readonly start: { readonly offset: number } };
  readonly expected: readonly {
    type: string;
    text?: string;
    description?: string;
    parts?: readonly unknown[];
  }[];
}

/** Where several tokens could start the same thing, the message names that thing. */
const PHRASES: readonly (readonly [string, readonly string[]])[] = [
  ['a type', ['"!"', '"?"', '"{"', '"("', '"rec"', '"end"', '"dual"', 'a type name']],
  ['a guard', ['"not"', '"("', '"true"', '"false"', 'a clock', 'a number']],
  ['a guard', ['"not"', '"("', '"true"', '"false"', 'a name', 'a number']],
  ['a declaration', ['"type"', '"system"', '"process"', '"const"']],
  ['a declaration', ['"type"', '"system"', '"process"']],
  ['a process', ['"0"', '"error"', '"set"', '"if"', '"delay"', '"def"', '"new"', '"("', 'a name']],
];

/** Words the parser's failure as "expected …, but found …". */
export function describeSyntaxError(
  text: string,
  { location, expected }: GrammarFailure,
): { message: string; offset: number } {
  const wanted = new Set(
    expected.map(({ type, text, description, parts }) =>
      type === 'end' ? 'the end of the text' : (description ?? `"${text ?? String(parts?.[0])}"`),
    ),
  );
  wanted.delete('blank space');
  for (const [phrase, tokens] of PHRASES) {
    if (!tokens.every((token) => wanted.has(token))) continue;
    for (const token of tokens) wanted.delete(token);
    wanted.add(phrase);
  }

  const { offset } = location.start;
  const token = /^(?:[\p{L}\p{M}\p{N}_]{1,30}|.)/su.exec(text.slice(offset, offset + 60))?.[0];
  const alternatives = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(wanted);
  return {
    message: `expected ${alternatives}, but found ${describeToken(token)}${hint(text, offset)}`,
    // At the end of the text, point just past what was written, not at an empty last line.
    offset: token === undefined ? text.trimEnd().length : offset,
  };
}

function describeToken(token: string | undefined): string {
  if (token === undefined) return 'the end of the text';
  if (token === '"') return 'a quote';
  if (/[\uFFFD\p{Cs}]/u.test(token)) return 'a byte that is not UTF-8: save the file as UTF-8';
  if (!/[\p{C}\p{Z}]/u.test(token)) return `"${token}"`;
  const code = (token.codePointAt(0) ?? 0).toString(16).toUpperCase();
  return `the character U+${code.padStart(4, '0')}`;
}

const KEYWORDS = [
  'type',
  'system',
  'process',
  'const',
  'then',
  'else',
  'after',
  'delay',
  'dual',
  'true',
  'false',
];

/** How much of the text, on each side of the fault, may suggest its cause. */
const CONTEXT = 200;

function hint(text: string, offset: number): string {
  const before = text.slice(Math.max(0, offset - CONTEXT), offset);
  const after = text.slice(offset, offset + CONTEXT);
  const cause = likelyCause(before, after);
  if (cause) return `; ${cause}`;
  const words = [/^\w+/.exec(after)?.[0], /(?<![\w!?<])(\w+)\s*$/.exec(before)?.[1]];
  const meant = words
    .map((word) => word && KEYWORDS.find((keyword) => isSlipFor(keyword, word)))
    .find(Boolean);
  return meant ? `; did you mean "${meant}"?` : '';
}

/** Capitals, one wrong letter, or the right letters in the wrong order. */
function isSlipFor(keyword: string, word: string): boolean {
  const lower = word.toLowerCase();
  const sorted = (of: string) => Array.from(of).sort().join('');
  if (KEYWORDS.includes(word)) return false;
  return distance(lower, keyword) <= 1 || sorted(lower) === sorted(keyword);
}
