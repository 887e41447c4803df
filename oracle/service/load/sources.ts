// A user's text, and bad input at its place in it.
import { excerpter } from '../../../src/render/excerpt.js';
import { wording, type Diagnostic, type Statement } from '../../../src/support/diagnostic.js';
import { InputError, type Position } from '../../../src/support/errors.js';
import type { Expansion } from '../../../src/syntax/expand/expand-file.js';
import type { Settings } from '../../../src/syntax/expand/read-choices.js';

export interface Source {
  readonly path: string;
  readonly text: string;
  readonly excerpt: (...places: Position[]) => string[];
  /** Once it is read: the exact value of each of its constants that was overridden, if any was. */
  readonly set?: Settings;
  /** The constant that has a range, of which `set` has one value. */
  readonly swept?: string;
  /** Once it is read: how it expands, and the name that was asked for. */
  readonly expansion?: Expansion & { readonly asked?: string };
}

export function assignmentsIn(set: Settings = {}): string[] {
  return Object.entries(set).map(([name, value]) => `${name} = ${value}`);
}

/** A verdict under other values must not be taken for that of the text. */
export function settingsNote({ set }: Pick<Source, 'set'>): string {
  const values = assignmentsIn(set);
  return values.length > 0 ? ` (with ${values.join(', ')})` : '';
}

/** A diagnostic that knows which text it is about. */
export interface Placed<Code extends string = string> extends Diagnostic<Code> {
  readonly source: Source;
}

/** A text that is read for many values says much the same each time. */
export function distinct<One extends Placed>(all: readonly One[]): One[] {
  const keyOf = (one: One): string => `${placeIn(one.source, one.at)} ${wording(one)}`;
  return [...new Map(all.map((one) => [keyOf(one), one])).values()];
}

export function sourceOf(path: string, text = ''): Source {
  return { path, text, excerpt: text ? excerpter(text) : () => [] };
}

/** No `.toast` text has a string just after its first brace. */
export function isJson(text: string): boolean {
  return /^\s*\{\s*"/.test(text);
}

export function placeIn({ path }: Source, at: Partial<Position> = {}): string {
  return at.line ? `${path}:${at.line}:${at.column}` : path;
}

/** A fault in what is asked, and not in a text. */
export function usage(message: Statement): InputError {
  return new InputError('usage', message);
}

/** Bad input that knows which text it is in. */
export class SourceError extends InputError {
  constructor(
    readonly source: Source,
    error: InputError,
  ) {
    super(error.code, error.diagnostic, error.at, error.others);
  }
}

/** Runs `read`, and ties any bad input to the source. */
export function reading<T>(source: Source, read: () => T): T {
  try {
    return read();
  } catch (error) {
    const isInText = error instanceof InputError && error.code !== 'usage';
    throw isInText ? new SourceError(source, error) : error;
  }
}
