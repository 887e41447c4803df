// Texts that cannot be parsed.
import type { Statement, Voice } from './voice.js';

const THINGS = {
  declaration: 'a declaration',
  type: 'a type',
  'type name': 'a type name',
  option: 'an option',
  label: 'a label',
  sort: 'a sort',
  guard: 'a guard',
  comparison: 'a comparison',
  interval: 'an interval',
  number: 'a number',
  clock: 'a clock',
  resets: 'the clocks to reset',
  process: 'a process',
  name: 'a name',
  value: 'a value',
  end: 'the end of the text',
};

/** What could have stood at a slip: a thing, or one token in quotes. */
export type Wanted = keyof typeof THINGS | `"${string}"`;

const NESTED = {
  brackets: 'open brackets',
  operators: 'operators in a guard',
  ifs: '"if"s',
  recs: '"rec"s',
  unfoldings: '"rec"s before an action',
  actions: 'actions in one declaration; give some states names',
  steps: 'steps in one process; give some of its parts names',
};

/** What the nesting limit counts. */
export type Nested = keyof typeof NESTED;

/** What a hint may quote of the user's text. */
export interface Quotes {
  /** From the slip on. */
  readonly quoted: string;
  /** The last name or label before the slip. */
  readonly word: string;
  /** The token before the slip, if that is a word. */
  readonly before: string;
  /** The name of the declaration. */
  readonly declared: string;
}

const NO_REMAINDER = 'there is no remainder operator, and "//" starts a comment';
const DOT = 'a "." leads from one step to the next, as in "!a . ?b"';
const ACTION = 'write "!label<Sort>" to send, and "?label<Sort>" to receive';

/** Our spelling of what another notation writes in its own way. */
const HINTS = {
  'colour-codes': 'the text has a terminal’s colour codes in it',
  'not-text': 'this is not text in UTF-8 or UTF-16',
  'no-open-comment': 'no comment is open here, and comments do not nest',
  constant: 'a constant is declared as "const NAME = 3"',
  imports: 'a file stands alone, with no imports',
  remainder: NO_REMAINDER,
  'two-minuses': 'start a comment with "//", or subtract a negative as "5 - -3"',
  comment: 'start a comment with "//"',
  fence: 'leave out the Markdown fence',
  'math-delimiters': 'leave out LaTeX’s math delimiters',
  fraction: 'write a fraction as 1/3',
  'latex-font': ({ quoted }) => `leave out LaTeX’s fonts: write ${quoted}`,
  'latex-command': ({ quoted }) =>
    `of LaTeX, only symbols such as \\leq are read: write ${quoted} as plain text`,

  number: 'write a number like 3, 0.25, 1e-3 or 1/3',
  units:
    'the units are ms, s, min, h and d, and one follows its number on the same line; a sum is written "1min + 30s", a product "2 * n", and the digits of a number with nothing between them',
  'comma-in-number':
    'a comma in a number is ambiguous: write 2.5 for a decimal, and 30000 for thousands',
  powers: 'there are no powers: multiply, or write 1e3 for 1000',
  infinity: '∞ can only be an upper bound, as in "x < ∞" or "x in [2, ∞)"',

  'not-equal': 'write "!=" for "is not"',
  implication: 'write "A implies B" as "not A or B", and "at least" as ">="',
  connectives: 'the connectives are "not", "and" and "or"',
  interval:
    'an interval is written "x in [0, 1]" or "x in (0, 1]", and a set of instants "x = 1 or x = 2"',
  comparison: 'each comparison names its clock, as in "x > 1 and x < 3" or "not (x in [0, 1])"',

  timing:
    'join conditions with "and"; resets follow the guard, in braces, as in "!a(x < 5 and y > 2, {x})", and with no resets, leave out the comma',
  reset: 'resets follow the guard, as in "!a(x < 3, {x, y})", and a clock can only be reset to 0',
  'primed-reset': ({ word }) => {
    const clock = word.slice(0, -1);
    return `write "{${clock}}" to reset ${clock}, or "{${word}}" if the clock is called ${word}`;
  },
  clocks: 'clocks need no declaration',

  label:
    'a label has no quotes, and is one word, such as mail_from, mail-from or 2.05; each message needs a label, as in "!data<Int>"',
  message: ({ quoted }) =>
    `a label is one word, a sort is written "<${/^\p{Lu}/u.test(quoted) ? quoted : 'Int'}>", a guard goes in round brackets, and ${DOT}`,
  payload:
    'a sort is a name, or like List<Int> or byte[], and a delegated session is written "<(guard, S)>"',
  'label-ends-in-zero': ({ word }) =>
    `a label cannot end in ".0", which ends a process: write ${word}_0`,
  hyphen: ({ word, quoted }) => `only a label can hold a hyphen: write ${word}_${quoted}`,
  'sort-in-round-brackets': ({ word, quoted }) =>
    `round brackets hold a guard, such as "(x < 3)", and a sort is written "<${quoted || word}>"`,
  'named-payload': ({ quoted }) => `a payload has a sort and no name: write "<${quoted}>"`,
  'one-payload': ({ word, quoted }) =>
    `a message has one payload: give the whole a sort, as in "<Tuple<${word}, ${quoted}>>"`,
  'empty-brackets': 'leave out brackets with nothing in them',

  action: ACTION,
  channel: `the direction comes first, and a type names no channel: ${ACTION}`,
  roles: `a type describes one of two parties, with no roles: ${ACTION}`,
  choice: 'a choice is written "{ !a . S, ?b . T }", and each option has its own direction',
  option: ({ quoted }) =>
    `each option of a choice starts with "!" or "?", and choices do not nest${quoted && `: write "!${quoted}" or "?${quoted}" for a message, or copy the options of the type ${quoted} here`}`,
  comma: `a comma separates the options of a choice, and ${DOT}`,
  type: 'a type is like "!a . S", "{ !a, ?b }" or "dual(S)", and ends with "end"',
  dot: DOT,
  end: 'a type ends with "end"',
  recursion: 'recursion is written "rec t . !a . t"',
  loop: 'a loop is "rec t . !a . t" in a type, and "def X = P in X" in a process',

  receive: 'a receive is written "p?{ a: P, b: Q } after 3: R"',
  value: ({ quoted }) => `a value goes in angle brackets: write "<${quoted}>"`,
  argument: ({ before, quoted }) => `write "${before}(${quoted})"`,
  timer: ({ word }) => `a timer starts at 0 with "set(${word})"`,
  process: ({ quoted }) =>
    `a process names its endpoint, as in "p${/^[!?]/.test(quoted) ? quoted : '!a'}", and ends with "0"`,
  session: 'a session starts with "new p q . P"',
  conditional: 'a conditional is written "if x < 3 then P else Q"',
  definition: 'a definition is written "def X(v) = P in Q"',
  delay: 'time passes with "delay(3)"',
  claim: ({ declared }) => `name the endpoint, as in "process ${declared} : S on p = …"`,

  system: ({ declared }) =>
    `a system has exactly two parties, with one "|" between them, as in "system ${declared} = S | T", and a choice is "{ !a, ?b }"`,
  head: ({ declared }) =>
    `an "=" follows the name, as in "type ${declared} = …", and parameters are numbers, as in "type Wait(n) = …"`,
  'unnamed-system': ({ quoted }) =>
    `name the pair, as in "system ${quoted.replace(/\W/g, '')} = ${quoted}"`,
  keywords: 'a declaration starts with "type", "system", "process" or "const"',
  'say-what': ({ quoted }) =>
    `say what is declared, as in "type ${quoted} = …", or "system", "process" or "const"`,
} satisfies Record<string, string | ((quotes: Quotes) => string)>;

export type Hint = keyof typeof HINTS;

function token(found: string): string {
  if (found === '') return THINGS.end;
  if (found === '"') return 'a quote';
  if (/[\uFFFD\p{Cs}]/u.test(found)) return 'a byte that is not UTF-8: save the file as UTF-8';
  if (!/[\p{C}\p{Z}]/u.test(found)) return `"${found}"`;
  const code = (found.codePointAt(0) ?? 0).toString(16).toUpperCase();
  return `the character U+${code.padStart(4, '0')}`;
}

export interface Unexpected {
  readonly wanted: readonly Wanted[];
  /** As it was typed. It is empty at the end of the text. */
  readonly found: string;
  readonly hint?: Statement;
}

/** A bracket, its missing partner, and the line on which that most likely belongs. */
export interface Unmatched {
  readonly bracket: string;
  readonly partner: string;
  readonly line: number;
}

export const SYNTAX = {
  unexpected: ({ wanted, found, hint }: Unexpected, voice: Voice) => {
    const things = wanted.map((one) => (one in THINGS ? THINGS[one as keyof typeof THINGS] : one));
    return `expected ${things.join(' or ')}, but found ${token(found)}${hint ? `; ${voice.say(hint)}` : ''}`;
  },
  hint: ({ hint, ...quotes }: Quotes & { hint: Hint }) => {
    const entry = HINTS[hint];
    return typeof entry === 'string' ? entry : entry(quotes);
  },
  'keyword-meant': ({ meant }: { meant: string }) => `did you mean "${meant}"?`,
  'no-such-keyword': ({ found, hint }: { found: string; hint: Statement }, voice: Voice) =>
    `"${found}" is no keyword; ${voice.say(hint)}`,
  'write-keyword': ({ meant }: { meant: string }) => `write "${meant}"`,
  'bracket-never-closed': (values: Unmatched & { column: number; isGuard: boolean }) => {
    const { bracket, partner, line, column, isGuard } = values;
    const which = isGuard ? `the "${bracket}" of this guard` : `this "${bracket}"`;
    return `${which} is never closed: a "${partner}" is missing, probably at line ${line}, column ${column}`;
  },
  'bracket-never-opened': ({ bracket, partner, line }: Unmatched) =>
    `this "${bracket}" is never opened: a "${partner}" is missing before it, probably on line ${line}`,
  'comment-never-closed': ({ closer }: { closer: string }) =>
    `this comment is never closed with "${closer}"`,
  'declaration-cut-short': () => 'the declaration before this one is not finished',
  'rec-without-body': ({ name }: { name: string }) => `expected "." and a type after "rec ${name}"`,
  'dot-after-whole-type': () => 'only an action or a "rec" can be followed by "."',
  'no-remainder': () => NO_REMAINDER,

  'nested-too-deep': ({ limit, what }: { limit: number; what: Nested }) =>
    `past the nesting limit of ${limit} ${NESTED[what]}`,
  'text-too-large': ({ limit }: { limit: number }) =>
    `this text is past the file size limit of ${limit} bytes`,
  'quantity-too-long': ({ limit }: { limit: number }) =>
    `this number grows past the limit of ${limit} digits`,
};
