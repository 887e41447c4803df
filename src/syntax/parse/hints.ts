// What to tell someone who knows another notation. Most slips get the form of what the parser was
// reading. A foreign word or mark gets our spelling, and a few slips have advice of their own.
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
  /** An opening bracket stands before the slip. */
  | 'just opened'
  /** The slip is a digit, straight after a digit and a dot or a comma. */
  | 'amid digits';

/** Where all the facts hold and the text goes on like this, that is the hint. */
type Row = readonly [facts: readonly Fact[], next: RegExp, hint: Hint];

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
  [/^(?:\^|\*\*\s*\d|[²³])/, 'powers'],
  [/^-?∞/, 'infinity'],
  [/^\\frac/, 'fraction'],
  [/^\\(?:math|text)[a-z]*\{(\w+)\}/, 'latex-font'],
  [/^(\\[a-z]+)/i, 'latex-command'],
];

/** Words of other languages, as the slip or as the last name before it. */
const WORDS: Partial<Record<Hint, string>> = {
  imports: 'import module package',
  connectives: 'xor',
  implication: 'imply implies ⇒',
  end: 'ε',
  message: 'when where within',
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

/** The form of each construct. Of those that the parser was reading, the first is shown. */
const FORMS: Partial<Record<Fact, Hint>> = {
  'in interval': 'interval',
  interval: 'interval',
  number: 'number',
  comparison: 'comparison',
  guard: 'comparison',
  'in resets': 'reset',
  resets: 'timing',
  'in timing': 'timing',
  label: 'label',
  sort: 'payload',
  'in payload': 'payload',
  option: 'option',
  type: 'type',
  process: 'process',
  '":"': 'receive',
  '"then"': 'conditional',
  '"else"': 'conditional',
  '"in"': 'definition',
  '"on"': 'claim',
  '"|"': 'system',
  '"="': 'head',
  'in choice': 'comma',
  'after label': 'message',
  'after type': 'dot',
  'after ;': 'dot',
  declaration: 'keywords',
};

const TUPLE = /^,\s*(\w+)/;

/** Slips that the form alone would not explain. The first row that fits is taken. */
const ROWS: readonly Row[] = [
  [['after guard'], /^(?:=>|->|→)/, 'implication'],
  [['after number', 'joined', 'in group'], /^,\d/, 'comma-in-number'],
  [['resets', 'amid digits'], /^/, 'comma-in-number'],
  [['after number', 'joined'], /^(?:\.(?!\.)|_|[xbo][\da-f]|[fLlu]\b|[:']\d)/, 'number'],
  [['after number'], /^(?:\d|(?:[mnuµμ]?s|m|h|d|w)(?![a-z])|mi|sec|hr|hour|day|week)/i, 'units'],
  [['number'], /^!\s*\d/, 'not-equal'],
  [['number'], /^inf(?:inity|ty)?\b/i, 'infinity'],
  [['comparison', 'in timing'], /^(?:\)|:\s*(\w+))/, 'sort-in-round-brackets'],
  [['comparison', 'in timing'], TUPLE, 'one-payload'],
  [['just opened'], /^[)>]/, 'empty-brackets'],
  [['in resets'], /^=\s*0\s*[,}]/, 'primed-reset'],
  [['after timing'], /^[{[]/, 'timing'],
  [['label'], /^\{/, 'choice'],
  [['type', 'amid digits'], /^0\b/, 'label-ends-in-zero'],
  [['type', 'joined'], /^\d\w/, 'label'],
  [['in payload'], /^:\s*(\w+)/, 'named-payload'],
  [['in payload'], TUPLE, 'one-payload'],
  [['in payload'], /^(?:[-*&?|[]|\w+\s*>)/, 'payload'],
  [['of process', 'after label'], /^after\b/, 'receive'],
  [['of process', 'after label'], /^\((\w*)\)/, 'value'],
  [['of process', '"("'], /^([\w.]+)/, 'argument'],
  [['of process'], /^:=/, 'timer'],
  [['after type'], /^(?:\+|\[\]|or\b|,)\s*[!?]/, 'choice'],
  [['after type'], /^\*/, 'dot'],
  [['after name', 'joined'], /^[!?]/, 'channel'],
  [['after type'], /^\|(?!\s*[!?][^|]*\})/, 'system'],
  [['type'], /^\|/, 'system'],
  [['type'], /^;/, 'comment'],
  [['declaration'], /^(\w+\s*\|\s*\w+)/, 'unnamed-system'],
  [['declaration'], /^(\w+)\s*(?::*=|[≜≝])/, 'say-what'],
  [['joined'], /^-(\w+)/, 'hyphen'],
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
    ([needed, pattern]) => needed.every((fact) => facts.has(fact)) && pattern.test(next),
  );
  return row && { hint: row[2], quoted: row[1].exec(next)?.[1] };
}

export function formOf(facts: ReadonlySet<Fact>, next: string): Found | undefined {
  const form = Object.entries(FORMS).find(([fact]) => facts.has(fact as Fact));
  return (
    form && {
      hint: form[1] as Hint,
      quoted: /^[:[\s]*([!?]?[\p{L}_][\p{L}\p{N}_]*)/u.exec(next)?.[1],
    }
  );
}
