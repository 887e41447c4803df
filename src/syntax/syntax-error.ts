// Only its shape is named here, so the published declarations need nothing that is generated.
interface GrammarFailure {
  readonly location: { readonly start: { readonly offset: number } };
  readonly expected: readonly { type: string; text?: string; description?: string }[];
}

/** Where several tokens could start the same thing, the message names that thing. */
const PHRASES: readonly (readonly [string, readonly string[]])[] = [
  ['a type', ['"!"', '"?"', '"{"', '"("', '"rec"', '"end"', '"dual"', 'a type name']],
  ['a guard', ['"not"', '"("', '"true"', '"false"', 'a clock', 'a number']],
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
    message: `expected ${alternatives}, but found ${describeToken(token)}`,
    // At the end of the text, point just past what was written, not at an empty last line.
    offset: token === undefined ? text.trimEnd().length : offset,
  };
}

function describeToken(token: string | undefined): string {
  if (token === undefined) return 'the end of the text';
  if (token === '\uFFFD') return 'a byte that is not UTF-8';
  if (!/[\p{C}\p{Z}]/u.test(token)) return `"${token}"`;
  const code = (token.codePointAt(0) ?? 0).toString(16).toUpperCase();
  return `the character U+${code.padStart(4, '0')}`;
}
