import { suggestion } from '../support/suggest.js';

// Only its shape is named here, so the published declarations need nothing that is generated.
interface GrammarFailure {
  readonly location: { readonly start: { readonly offset: number } };
  readonly expected: readonly { type: string; text?: string; description?: string }[];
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
    expected.map(({ type, text, description }) =>
      type === 'end' ? 'the end of the text' : (description ?? `"${text ?? ''}"`),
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

/** What the text around the place, which is marked ¦, suggests that its writer meant. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [
    /\d(,¦|¦,)\d/,
    'a comma in a number is ambiguous: write 2.5 for a decimal, and 30000 for thousands',
  ],
  [/\d( ¦|¦[_'])\d{3}/, 'write the digits of a number with nothing between them'],
  [
    /\d(¦\p{L}|\s+¦(([mnuµμ]?s|m|min|h|d|w)\b|(milli|micro)?sec|minute|mins|hr|hour|day|week))/iu,
    'the units are ms, s, min, h and d, and one follows its number on the same line',
  ],
  [/¦.\[[\d;]*m/s, 'the text has a terminal’s colour codes in it'],
  [/¦\0/, 'this is not text in UTF-8 or UTF-16'],
];

function hint(text: string, offset: number): string {
  const [before, after] = [
    text.slice(Math.max(0, offset - 30), offset),
    text.slice(offset, offset + 30),
  ];
  const cause = HINTS.find(([pattern]) => pattern.test(`${before}¦${after}`))?.[1];
  if (cause) return `; ${cause}`;
  const words = [/^\w+/.exec(after)?.[0], /(\w+)\s*$/.exec(before)?.[1]];
  const strange = words
    .filter((word) => word !== undefined)
    .filter((word) => !KEYWORDS.includes(word));
  return strange.map((word) => suggestion(word, KEYWORDS)).find(Boolean) ?? '';
}
