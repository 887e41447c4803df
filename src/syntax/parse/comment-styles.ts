// The comments of every style, and the strings in which their marks mean nothing.

const anyOf = (...patterns: RegExp[]): string => patterns.map(({ source }) => source).join('|');

/** A mark that could also be a part of a word or an operator is no comment, and so is refused. */
const otherLineMarks = (): string =>
  anyOf(
    /#(?<![\p{L}\p{N}_]#)(?!(?:define|include|if|ifdef|ifndef)\b)/u,
    // `3 --1` is a subtraction.
    /--(?<![\p{L}\p{N}_<]--|<!--)(?![^\s|-]| *\d[\d.]* *(?:[):;\r\n]|$))/u,
    /--(?<=(?:^|[\r\n])[ \t]*--)(?!\d)/u,
    // `n % 2` is a remainder.
    /%(?<=(?:^|[\r\n])[ \t]*%)/u,
    /%(?<![\p{L}\p{N}_\\]%|\bconst [^\r\n]{0,200}%(?= *(?:[\d(.-]|\w+ *(?:[-+*/;#%\r\n]|$))))(?! *\w+ *(?:[)<>=]|!=)| *\d+ *,)/u,
  );
const BLOCKS = anyOf(
  /\/\*[^]*?(?:\*\/|$)/u,
  /\(\*(?!\))[^]*?(?:\*\)|$)/u,
  /\{-(?!\d)[^]*?(?:-\}|$)/u,
);
const STRINGS = anyOf(/"(?:[^"\\\r\n]|\\.)*"?/u, /“[^"”\\\r\n]*”/u);

/**
 * A comment or a string, in which every character stands for itself, or else a `token`. Group 1 is
 * the comment. Unicode's classes are slow to build, so a `text` with no use for them gets none.
 */
export function verbatim(text?: string, token?: RegExp): RegExp {
  const marks = text === undefined || /[#%]|--/.test(text) ? `//|${otherLineMarks()}` : '//';
  const comment = `(?:${marks})[^\\r\\n\\u0085\\u2028\\u2029]*|${BLOCKS}`;
  return new RegExp(`(${comment})|${STRINGS}${token ? `|${token.source}` : ''}`, 'gu');
}

const CLOSERS = new Map([
  ['/*', '*/'],
  ['(*', '*)'],
  ['{-', '-}'],
]);

/** The mark that must end this comment. None if its line ends it. */
export function closerOf(comment: string): string | undefined {
  return CLOSERS.get(comment.slice(0, 2));
}

export function commentsIn(text: string): { comment: string; offset: number }[] {
  return [...text.matchAll(verbatim(text))].flatMap(({ 1: comment, index: offset }) =>
    comment ? [{ comment, offset }] : [],
  );
}

const DIVISOR =
  /^%[ \t(-]*(?:[\d.]+\w*|(\w+))[ \t]*(?:$|[-+*/%#;:,)<>=!]|(?:and|or|then|type|const|system|process)\b)/;

/** Where a `%` comment would read as a remainder too, if it came straight after an operand. */
export function possibleRemainders(text: string, isDeclared: (name: string) => boolean): number[] {
  if (!text.includes('%')) return [];
  return commentsIn(text).flatMap(({ comment, offset }) => {
    const divisor: (string | undefined)[] | null = DIVISOR.exec(comment);
    return divisor && (!divisor[1] || isDeclared(divisor[1])) ? [offset] : [];
  });
}

/** Blanks stand for the comments, so every offset stays what it was. One left open stays too. */
export function withoutComments(text: string): string {
  return text.replace(verbatim(text), (found, comment?: string) =>
    comment && comment.slice(2).endsWith(closerOf(comment) ?? '')
      ? comment.replace(/[^\r\n]+/g, (line) => ' '.repeat(line.length))
      : found,
  );
}
