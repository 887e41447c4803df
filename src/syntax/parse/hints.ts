// What people type who know another notation. The parser says where it stood, so a hint only has to
// know that place and the tokens that come next.
import type { Hint, Wanted } from '../../support/catalogue/syntax.js';
import type { Part, Role } from './reader.js';
import type { WrittenDeclaration } from './tree.js';

/** One thing that the parser knew when it stopped. */
export type Fact =
  | Wanted
  | `in ${Role}`
  | `after ${Part}`
  | `of ${WrittenDeclaration['kind']}`
  /** No blank stands before the slip. */
  | 'joined'
  /** The slip is a digit, straight after a digit and a dot or a comma. */
  | 'amid digits';

/** Where all the facts hold and the text goes on like this, that is the hint. */
type Row = readonly [facts: readonly Fact[], next: RegExp | null, hint: Hint];

/** Marks of other languages, which mean the same wherever they stand. */
const FOREIGN: readonly (readonly [RegExp, Hint])[] = [
  [/^\p{Cc}\[[\d;]*m/u, 'colour-codes'],
  [/^\0/, 'not-text'],
  [/^[\w\s]*(?:\*\/|\*\)|-\})/, 'no-open-comment'],
  [/^#define/, 'constant'],
  [/^%\s*\w+\s*(?:[)<>=!,;+*/\n-]|$)/, 'remainder'],
  [/^(?:[#%]|--|"""|'''|<!--)/, 'comment'],
  [/^```/, 'fence'],
  [/^(?:\$|\\[[(])/, 'math-delimiters'],
  [/^(?:[+&]\s*\{|⊕|\\oplus)/, 'choice'],
  [/^\\frac/, 'fraction'],
  [/^\\(?:math|text)[a-z]*\{(\w+)\}/, 'latex-font'],
  [/^(\\[a-z]+)/i, 'latex-command'],
];

/** Words of other languages, as the slip or as the last name before it. */
const WORDS: Partial<Record<Hint, string>> = {
  imports: 'import module package',
  connectives: 'xor',
  delay: 'sleep wait',
  loop: 'while for loop',
  session: 'ν nu',
  action: 'send recv receive',
  roles: 'global local protocol from',
  choice: 'choice',
  recursion: 'mu fix continue',
  definition: 'let',
  conditional: 'elif',
  interval: 'between',
  clocks: 'clock',
};

const TUPLE = /^,\s*(\w+)/;

/** The first row that fits is taken. */
const ROWS: readonly Row[] = [
  [['in interval'], null, 'interval'],
  [['after operand'], /^(?:\^|\*\*|[²³])/, 'powers'],
  [['after guard'], /^(?:=>|->|→|⇒|impl(?:y|ies)\b)/, 'implication'],
  [['in timing', 'after guard'], /^;?\s*\w+\s*[<>≤≥]/, 'conjunction'],
  [['after number', 'joined'], /^(?:[._]|[xbo][\da-f]|[fLlu]\b|[:']\d)/, 'number'],
  [['after number'], /^(?:\d|(?:[mnuµμ]?s|m|h|d|w)(?![a-z])|mi|sec|hr|hour|day|week)/i, 'units'],
  [['after number', 'joined'], /^\p{L}/u, 'units'],
  [['number'], /^!\s*\d/, 'not-equal'],
  [['number'], /^[+½⅓¼¾]/, 'number'],
  [[], /^-?(?:∞|inf(?:inity|ty)?\b)/i, 'infinity'],
  [['interval'], /^\{/, 'set-of-instants'],
  [['interval'], null, 'interval'],
  [['comparison'], /^(?:not in\b|∉)/, 'not-in'],
  [['comparison', 'in timing'], /^(?:\)|:\s*(\w+))/, 'sort-in-round-brackets'],
  [['comparison', 'in timing'], TUPLE, 'one-payload'],
  [['guard'], /^[<>=]/, 'clock-in-each'],
  [['guard', 'in timing'], /^\)/, 'empty-brackets'],

  [['resets', 'amid digits'], null, 'comma-in-number'],
  [['resets'], /^\)/, 'comma-without-resets'],
  [['resets'], /^[^,{}:]*?(?:[<>≤≥]|=\s*[^\s0])/, 'conjunction'],
  [['resets'], null, 'resets'],
  [['in resets'], /^=\s*0\s*[,}]/, 'primed-reset'],
  [['in resets'], /^:?=/, 'reset-to-zero'],
  [['in resets'], null, 'resets'],
  [['in timing'], /^(?:[;{,]|:=)/, 'resets'],
  [['after timing'], /^[{[]/, 'resets'],

  [['label'], /^["'‘“`]/, 'quoted-label'],
  [['label'], /^\{/, 'choice'],
  [['label'], null, 'no-label'],
  [['type', 'amid digits'], /^0\b/, 'label-ends-in-zero'],
  [['type', 'joined'], /^\d\w/, 'one-word-label'],
  [['in payload'], /^:\s*(\w+)/, 'named-payload'],
  [['in payload'], TUPLE, 'one-payload'],
  [['sort'], /^>/, 'empty-brackets'],
  [['sort'], /^[!?{]/, 'delegation'],
  [['in payload'], /^(?:[-*&?|[]|\w+\s*>)/, 'sort'],

  [['of process', '":"'], null, 'receive'],
  [['of process', 'after label'], /^after\b/, 'receive'],
  [['of process', 'after label'], /^\((\w*)\)/, 'value'],
  [['of process', '"("'], /^([\w.]+)/, 'argument'],
  [['of process'], /^:=/, 'timer'],
  [['process'], /^([!?]\w+)/, 'endpoint'],
  [['"then"'], null, 'conditional'],
  [['"else"'], null, 'conditional'],
  [['"in"'], null, 'definition'],
  [['"on"'], null, 'claim'],

  [['after label'], /^(?:::?\s*|\[)([A-Z]\w*)/, 'sort-brackets'],
  [['after type'], /^(?:\+|\[\]|or\b|,)\s*[!?]/, 'choice'],
  [['after type'], /^(?:[[@]|(?:when|if|where|within|after)\b)/, 'guard-brackets'],
  [['option'], /^(?:[{(]|(?:end|rec|dual)\b)/, 'nested-choice'],
  [['option'], /^(\p{L}[\p{L}\p{N}_]*)/u, 'option-direction'],
  [['in choice', 'after type'], /^[|;]?\s*[!?]/, 'comma'],
  [['after name', 'joined'], /^[!?]/, 'channel'],
  [['after ;'], /^(?:[!?{]|end\b|\w+[!?(])/, 'dot'],
  [['type'], /^[01ε]/, 'end'],
  [['type'], /^[~¬]/, 'dual'],
  [['type'], /^\|/, 'one-bar'],
  [['type'], /^;/, 'comment'],
  [['"|"'], null, 'two-parties'],
  [['after type', 'of type'], /^\|/, 'system-keyword'],
  [['after type'], /^\|/, 'third-party'],
  [['declaration'], /^(\w+\s*\|\s*\w+)/, 'unnamed-system'],
  [['declaration'], /^(\w+)\s*(?::*=|[≜≝])/, 'say-what'],
  [['declaration'], /^\w+\s+\w+\s*=/, 'keywords'],
  [['after label'], /^[/:@+]?\w/, 'one-word-label'],
  [['joined'], /^-(\w+)/, 'hyphen'],
  [['"="', 'of type'], /^</, 'parameters'],
  [['"="'], null, 'equals'],
  [[], /^(?:->|→|=>|>>)/, 'dot'],
  [['after type'], /^[*:;!?]/, 'dot'],
];

export interface Found {
  readonly hint: Hint;
  /** The part of the text that the hint quotes. */
  readonly quoted?: string;
}

export function foreignMark(facts: ReadonlySet<Fact>, next: string): Found | undefined {
  if (facts.has('after operand') && next.startsWith('--')) return { hint: 'two-minuses' };
  const row = FOREIGN.find(([pattern]) => pattern.test(next));
  return row && { hint: row[1], quoted: row[0].exec(next)?.[1] };
}

export function foreignWord(word: string | undefined): Found | undefined {
  const known = word?.startsWith('ν') ? 'ν' : (word ?? '');
  const entry = Object.entries(WORDS).find(([, words]) => words.split(' ').includes(known));
  return entry && { hint: entry[0] as Hint };
}

export function hintAt(facts: ReadonlySet<Fact>, next: string): Found | undefined {
  const row = ROWS.find(
    ([needed, pattern]) => needed.every((fact) => facts.has(fact)) && (pattern?.test(next) ?? true),
  );
  return row && { hint: row[2], quoted: row[1]?.exec(next)?.[1] };
}
