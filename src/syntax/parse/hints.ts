// What people type who know another notation, and our spelling of it.

export const NO_REMAINDER = 'there is no remainder operator, and "//" starts a comment';
const RESETS = 'resets follow the guard, in braces, as in "!a(x < 3, {x, y})"';
const CHOICE = 'a choice is written "{ !a . S, ?b . T }", and each option has its own direction';
const ACTION = 'write "!label<Sort>" to send, and "?label<Sort>" to receive';
const NUMBER = 'write a number like 3, 0.25, 1e-3 or 1/3';

/**
 * Each pattern is tried on the text around the fault, whose place is marked ¦. The first that fits
 * gives the cause, in which `$1` stands for what its first group found.
 */
const hints = (): readonly (readonly [RegExp, string])[] => [
  // Encodings
  [/¦.\[[\d;]*m/s, 'the text has a terminal’s colour codes in it'],
  [/¦\0/, 'this is not text in UTF-8 or UTF-16'],

  // Comments
  [/¦\/\*|\/¦\*/, 'this comment is never closed with "*/"'],
  [/¦\(\*(?!\))|\(¦\*(?!\))/, 'this comment is never closed with "*)"'],
  [/¦\{-\D|\{¦-\D/, 'this comment is never closed with "-}"'],
  [/¦[\w\s]*(\*\/|\*\)|-\})/, 'no comment is open here, and comments do not nest'],
  [/¦#define/, 'a constant is declared as "const NAME = 3"'],
  [/¦#include|(?:^|\n)¦?(?:import|module|package|from) /, 'a file stands alone, with no imports'],
  [/¦%\s*\w+\s*(?:[)<>=!,;+*/\n-]|$)/, NO_REMAINDER],
  [
    /(?:\bconst [^\n]*|[<>=]\s*[\w.]+)\s*¦--/,
    'start a comment with "//", or subtract a negative as "5 - -3"',
  ],
  [/¦(?:#|%|--|"""|'''|<!--|;;|\/ )|[<-]¦(?:!-)?-|(?:^|\n)\s*¦;/, 'start a comment with "//"'],
  [/¦```/, 'leave out the Markdown fence'],

  // LaTeX
  [/¦(?:\$|\\[[(])/, 'leave out LaTeX’s math delimiters'],
  [/¦(?:[+&⊕]|\\oplus)\s*\\?\{|¦(?:⊕|\\oplus)/, CHOICE],
  [/¦\\(?:overline|bar)/, 'the dual of S is "dual(S)"'],
  [/¦\\frac/, 'write a fraction as 1/3'],
  [/¦\\(?:math|text)[a-z]*\{(\w+)\}/, 'leave out LaTeX’s fonts: write $1'],
  [
    /¦(?!\\nu\b)(\\[a-z]+)/i,
    'of LaTeX, only symbols such as \\leq are read: write $1 as plain text',
  ],

  // What is cut short
  [
    /[-+*<>=(,]\s+(?:type|system|process|const)\s+¦\w+(?:\([^()]*\))?\s*[=:]/,
    'the declaration before this one is not finished',
  ],
  [/[!?][\w.-]+(?:<\w+>)?\([^()]*¦\.\s*(?:[!?{]|end\b)/, 'the "(" of this guard is never closed'],

  // Numbers
  [
    /\d\s*(?:ms|s|min|h|d)\s+¦\d|\d¦(?:min|h|d)\d/,
    'add up the parts of a duration, as in "1min + 30s"',
  ],
  [/=\s*¦!\s*\d/, 'write "!=" for "is not"'],
  [/\d\.\d+¦\.\d/, NUMBER],
  [
    /\d(,¦|¦,)\d/,
    'a comma in a number is ambiguous: write 2.5 for a decimal, and 30000 for thousands',
  ],
  [/\d( ¦|¦['’])\d{3}/, 'write the digits of a number with nothing between them'],
  [/\b0¦[xbo][\da-f]|\d¦(?:\.[^\d.]|_|[fLlu]\b|:\d\d)|¦[½⅓¼¾]/, NUMBER],
  [/[\w)]\s*(?:¦\^|¦\*\*|\*¦\*|¦[²³])/, 'there are no powers: multiply, or write 1e3 for 1000'],
  [
    /\b\d+(¦\p{L}|\s+¦(([mnuµμ]?s|m|min|h|d|w)\b|(milli|micro)?sec|minute|mins|hr|hour|day|week))/iu,
    'the units are ms, s, min, h and d, and one follows its number on the same line; a product is written "2 * n"',
  ],
  [
    /¦-?(?:∞|\\infty|inf(?:inity|ty)?\b)/i,
    '∞ can only be an upper bound, as in "x < ∞" or "x in [2, ∞)"',
  ],

  [/[<>=]\s*¦\+\d|[<>=]\s*(?:float|Math|math|Double)¦[.(]/, `${NUMBER}, or ∞`],

  // Processes
  [
    /\w\s*\?\s*\{[^{}]*\w\s*¦(?:->|=>|→|\.)|\bafter\b[^:]*(?:¦[→={]|-¦>)|\w\?[\w.-]+(?:<\w+>)?\s*¦after\b/,
    'a receive is written "p?{ a: P, b: Q } after 3: R"',
  ],
  [/\b(delay|set)\s+¦([\w.]+)/, 'write "$1($2)"'],
  [/\bprocess\b[^]*[=.]\s*(\w+)\s*¦:=/, 'a timer starts at 0 with "set($1)"'],
  [/\bprocess\b[^=]*=\s*¦([!?]\w+)/, 'a process names its endpoint, as in "p$1"'],
  [/(?:ν|\bnu\b)[\w\s]*¦|¦\\nu\b|\bnew\s*(?:\w+\s*)?¦[(,]/, 'a session starts with "new p q . P"'],

  // Labels and sorts
  [
    /[!?]\s*([\w.-]*\d)(?:\.¦|¦\.)0\b/,
    'a label cannot end in ".0", which ends a process: write $1_0',
  ],
  [/[!?]\s*¦["']/, 'a label has no quotes: write it as one word, as in "!mail-from"'],
  [/(?<!\w)[!?][\w-]+\s*¦(?:::?\s*([A-Z]\w*)|\[(\w+)\])/, 'a sort is written "<$1$2>"'],
  [
    /[!?][\w-]+¦[/:@+]+\w|[!?][\w-]+ ¦(?!(?:when|if|where|within|after|or|from|to|type)\b)\w+\s*(?:[(<.,}\n]|$)|[!?][\w-]+\.¦\d\w/,
    'a label is one word, such as mail_from, mail-from or 2.05',
  ],
  [/[!?]\s*¦[<(.]/, 'each message needs a label, as in "!data<Int>"'],
  [/<\s*\w+\s*¦:\s*(\w+)/, 'a payload has a sort and no name: write "<$1>"'],
  [
    /[!?]\s*[\w.-]+\s*(?:<\s*\(?|\()\s*(\w+)\s*¦,\s*(\w+)/,
    'a message has one payload: give the whole a sort, as in "<Tuple<$1, $2>>"',
  ],
  [/[!?]\s*[\w.-]+(?:<\s*¦>|<?\(\s*¦\))/, 'leave out brackets with nothing in them'],
  [/[!?]\s*[\w.-]+<\s*(?:¦[!?{]|rec ¦)/, 'a delegated session is written "<(guard, S)>"'],
  [
    /[!?]\s*[\w.-]+<\s*(?:\w+\s*¦(?:[-*&?|:]|\w+\s*>)|¦\[)/,
    'a sort is a name, or like List<Int> or byte[]',
  ],
  [/\w[!?]\s*[\w.-]+¦\((\w*)\)/, 'a value goes in angle brackets: write "<$1>"'],
  [
    /[!?]\s*[\w.-]+\s*\(\s*(?:\w+\s*¦:\s*(\w+)|(\w+)\s*¦)\)/,
    'round brackets hold a guard, such as "(x < 3)", and a sort is written "<$1$2>"',
  ],

  // Resets
  [/[{,]\s*(\w+)'\s*¦=\s*0/, `write "{$1}" to reset $1, or "{$1'}" if the clock is called $1'`],
  [/,\s*\{[^{}!?]*¦;/, RESETS],
  [/(?:\bin|∈)\s*¦\{/, 'a set of instants is written "x = 1 or x = 2"'],
  [/\([^(){}]*,\s*¦\)/, 'leave out the comma, or put resets after it, as in "(x < 3, {x})"'],
  [
    /[{,]\s*(\w+)\s*(?:¦:?=|:?=\s*¦)[^<>]*\}/,
    'a clock can only be reset to 0: write "{$1}", and shift its later bounds',
  ],
  [
    /,\s*¦[^,{}]*?[<>≤≥]|\([^{}]*,\s*¦\w+\s*=\s*[^\s0]|\([^(){}]*\d\s*¦;?\s*\w+\s*[<>≤≥]/,
    'join conditions with "and": the comma comes before the resets, as in "(x < 5 and y > 2, {x})"',
  ],
  [
    /\([^(){}]*(?:,\s*¦[\w[(]|¦[;{]|¦:=)|[!?][\w.-]+(?:<\w+>)?\([^()]*\)\s*¦[{[]|[!?]\w+\s*¦\{\s*\w+\s*[,}:]/,
    RESETS,
  ],
  [/\(\{[^{}]*\}\s*¦,|,\s*\{[\w\s,]*¦[\w;+]|[!?]\w+\(\s*¦,/, RESETS],

  // Guards
  [
    /[!?]\s*[\w.-]+(?:<\w+>)?\s*¦(?:\[|@|when\b|if\b|where\b|within\b|after\b)/,
    'a guard follows the label, in round brackets, as in "!a(x < 3)"',
  ],
  [
    /[<>=≤≥]\s*[\w.]+\s*(?:¦(?:=>|->|→|⇒|impl(?:y|ies)\b)|-¦>)/,
    'write "A implies B" as "not A or B", and "at least" as ">="',
  ],
  [/¦xor\b/i, 'the connectives are "not", "and" and "or"'],
  [/¦(?:not in\b|∉)/, 'write "not (x in [0, 1])"'],
  [
    /(?:\bin|∈)\s*(?:[[(][^,\])]*)?¦[^\n]*[\])]|¦between\b/,
    'an interval is written "x in [0, 1]" or "x in (0, 1]"',
  ],
  [
    /[<>=]\s*[\w.]+\s*¦(?:and|or|&&|\|\|)\s*[<>=]|(?:and|or|&&|\|\|)\s*¦[<>=]/,
    'each comparison names its clock, as in "x > 1 and x < 3"',
  ],

  // Control
  [
    /\bif\b[^:{]*¦[:{]|¦elif\b|\bthen\b(?:(?!\belse\b)[^])*¦(?:$|type\b|process\b|[,})])/,
    'a conditional is written "if x < 3 then P else Q"',
  ],
  [/\bdef\b[^=]*¦[:{]|=\s*¦?let\s+¦?\w/, 'a definition is written "def X(v) = P in Q"'],
  [/\b(?:sleep|wait)\s*¦?\(?[\d.]*\)?\s*¦?/, 'time passes with "delay(3)"'],
  [
    /\b(?:while|for|loop)\s*¦/,
    'a loop is "rec t . !a . t" in a type, and "def X = P in X" in a process',
  ],

  // Types and declarations
  [
    /\b(?:type|system|process|const)\s+(\w+)¦-(\w+)|[.=]\s*(\w+)¦-(\w+)/,
    'only a label can hold a hyphen: write $1$3_$2$4',
  ],
  [/\n\s*¦(\w+)\s*\|\s*(\w+)/, 'name the pair, as in "system $1$2 = $1 | $2"'],
  [/\btype\s+\w+¦</, 'a type’s parameters are numbers, as in "type Wait(n) = …"'],
  [/\b(?:send|recv|receive)\s*¦|\bsend\w*¦\(/, ACTION],
  [
    /\bsystem\s+(\w+)\s*(?:=[^|=]*)?¦(?:,|$|(?:type|system|process)\b)/,
    'a system has two parties, as in "system $1 = S | T"',
  ],
  [
    /[{,]\s*¦(?:\{|\(|(?:end|rec|dual)\b)/,
    'each option of a choice starts with "!" or "?", and a message; choices do not nest',
  ],
  [/=\s*[!?][^{}]*¦,\s*[!?]/, CHOICE],
  [
    /\b(?:global|local)\s+¦?protocol|(?:^|\n)\s*¦?protocol\b|¦(?:from|to)\s+\w+\s*(?:;|to\b)/,
    `a type describes one of two parties, with no roles: ${ACTION}`,
  ],
  [/\bchoice\s*¦|[!?][\w-]+(?:\([^()]*\))?[^{}|=]*¦(?:\+|\[\]|or\b)\s*[!?]/, CHOICE],
  [/\{[^{}]*¦[|;]\s*[!?]|\{[^{}]*[\w)>]\s+¦[!?]/, 'a comma separates the options of a choice'],
  [/(?:^|[=.(|\s])[!?]\s*¦\{/, CHOICE],
  [/\|[^|=]+¦\|/, 'a system has exactly two parties: declare one system for each pair that talks'],
  [/\|¦\||¦[∥‖]/, 'one "|" stands between two parties'],
  [
    /\btype\s+(\w+)\s*=[^=|]*¦\|/,
    'two parties are declared as "system $1 = S | T", and a choice is "{ !a, ?b }"',
  ],
  [
    /\b(?:rec|mu|fix)\s+(\w+)\s*¦|\b(?:fix|mu)\s+¦(\w+)|\bcontinue\s+¦(\w+)/,
    'recursion is written "rec $1$2$3 . !a . $1$2$3"',
  ],
  [
    /[\w)>]\s*(?:;\s*¦[!?{]|;\s*¦(?:end\b|\w+[!?(])|¦;\s*[\w!?{]|¦(?:->|→|=>|>>))|[!?]\w+(?:\([^()]*\))?\s*¦(?::|[!?])/,
    'a "." leads from one step to the next, as in "!a . ?b"',
  ],
  [/(?:^|[{,.=]\s*)\w+¦[!?]/, `the direction comes first, and a type names no channel: ${ACTION}`],
  [
    /\{(?:[^{}]|\{[^{}]*\})*?(?<=[{,]\s*)¦(\p{L}[\p{L}\p{N}_]*)/u,
    'each option of a choice starts with "!" or "?": write "!$1" or "?$1" for a message, or copy the options of the type $1 here',
  ],
  [/[.=]\s*¦(?:0|1|ε|\(\))\s*(?:[,}\n]|$)/, 'a type ends with "end"'],
  [/[=|]\s*¦[~¬]\w|\bdual\s+¦\w|\w¦\^/, 'the dual of S is "dual(S)"'],
  [/(?:^|\n)\s*¦?clock\s+¦?\w/, 'clocks need no declaration'],
  [/\b(type|system|const)\s+(\w+)\s*(?:¦[:≜≝≡{!?]|=¦=)/, 'a declaration is written "$1 $2 = …"'],
  [/\bprocess\s+(\w+)\s*:[^=]*¦=/, 'name the endpoint, as in "process $1 : S on p = …"'],
  [
    /(?:^|\n)\s*¦?(?:data|typedef|newtype|session|var|int|let|def)\s+¦?\w+/,
    'a declaration starts with "type", "system", "process" or "const"',
  ],
  [
    /(?:^|\n)\s*(?:¦(\w+)\s*|(\w+)\s*¦)(?::{0,2}=|[≜≝])|(?:^|\n)(\w+)\s*=\s*¦/,
    'say what is declared, as in "type $1$2$3 = …", or "system", "process" or "const"',
  ],
  [/\{[^{}]*¦\s*(?:$|(?:type|system|process)\b)/, 'a "{" before this is never closed'],
];

/** The likely cause of a fault between these two stretches of text. */
export function likelyCause(before: string, after: string): string | undefined {
  const around = `${before}¦${after}`;
  for (const [pattern, cause] of hints()) {
    const groups: (string | undefined)[] | undefined = [
      ...around.matchAll(new RegExp(pattern, `g${pattern.flags}`)),
    ].find(
      (match) => match.index <= before.length && before.length <= match.index + match[0].length,
    );
    if (groups) return cause.replace(/\$(\d)/g, (_, n: string) => groups[Number(n)] ?? '');
  }
  return undefined;
}
