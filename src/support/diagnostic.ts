// Errors, failures, warnings and notes are all this one kind of data. Only `wording` makes a sentence.
import { CATALOGUE } from './catalogue/index.js';
import type { Statement, Surface, Voice } from './catalogue/voice.js';
import type { Position } from './errors.js';
import { printRational, showDelays, showValuation, type Notation } from './number-text.js';

export type { Statement, Surface, Voice };

export interface Diagnostic<Code extends string = string> extends Statement {
  /** Its stable name. Several causes may share one. */
  readonly code: Code;
  readonly severity: 'error' | 'warning' | 'note';
  readonly at?: Position;
  /** Further ranges that are at fault. */
  readonly related?: readonly Position[];
  readonly fix?: Fix;
}

export interface Fix {
  readonly title: Statement;
  /** They do not overlap. There are none if the fix is only advice. */
  readonly edits: readonly TextEdit[];
}

/** Puts the text in place of the range, which may be empty. */
export interface TextEdit {
  readonly at: Position;
  readonly text: string;
}

export type Cause = keyof typeof CATALOGUE;

/** An entry that has no values takes none, or calls them `_: unknown` to get at the voice. */
type ValuesOf<C extends Cause> =
  Parameters<(typeof CATALOGUE)[C]> extends [infer Values extends object, ...unknown[]]
    ? [values: Values]
    : [];

export function say<C extends Cause>(cause: C, ...[values]: ValuesOf<C>): Statement {
  return { cause, values: values ?? {} };
}

export function hasCause<C extends Cause>(
  statement: Statement,
  cause: C,
): statement is Statement & { readonly values: ValuesOf<C>[0] } {
  return statement.cause === cause;
}

export function voiceFor(surface: Surface, notation: Notation = printRational): Voice {
  const voice: Voice = {
    surface,
    number: notation,
    clocks: (ν) => showValuation(ν, notation),
    delays: (delays) => showDelays(delays, notation),
    option: (name) =>
      surface === 'terminal'
        ? `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`
        : `the option ${name}`,
    remedy: (text) => (surface === 'editor' ? '' : text),
    say: (statement) => wording(statement, voice),
  };
  return voice;
}

export const LIBRARY = voiceFor('library');

export function wording({ cause, values }: Statement, voice = LIBRARY): string {
  const entry = CATALOGUE[cause as Cause] as (values: object, voice: Voice) => string;
  return entry(values, voice);
}
