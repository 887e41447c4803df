// What an entry of the catalogue may ask about its reader, and the phrases that entries share.
import type { ClockValues, Intervals, Notation } from '../number-text.js';

/** Something to tell the user, as data. `cause` names its entry in the catalogue. */
export interface Statement {
  readonly cause: string;
  readonly values: object;
}

/** `library` is also the reader of JSON. */
export type Surface = 'terminal' | 'library' | 'editor';

export interface Voice {
  readonly surface: Surface;
  readonly number: Notation;
  readonly clocks: (ν: ClockValues) => string;
  readonly delays: (delays: Intervals) => string;
  /** For `queueBound`: `--queue-bound` on a terminal, and `the option queueBound` elsewhere. */
  readonly option: (name: string) => string;
  /** The text, except in an editor, which has buttons in place of flags and options. */
  readonly remedy: (text: string) => string;
  readonly say: (statement: Statement) => string;
}

export function didYouMean(near: string | undefined): string {
  return near === undefined ? '' : `; did you mean "${near}"?`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
