// A user's text, and bad input at its place in it.
import { excerpter } from '../../../src/render/excerpt.js';
import { voiceFor, type Statement } from '../../../src/support/diagnostic.js';
import { byPlace, InputError, type Position } from '../../../src/support/errors.js';
import type { Expansion } from '../../../src/syntax/expand/expand-file.js';
import type { Settings } from '../../../src/syntax/expand/read-choices.js';
import { indented } from '../text/report-text.js';

export const TERMINAL = voiceFor('terminal');

export interface Source {
  readonly path: string;
  readonly text: string;
  readonly excerpt: (...places: Position[]) => string[];
  /** Once it is read: the exact value of each of its constants that was overridden, if any was. */
  readonly set?: Settings;
  /** Once it is read: how it expands, and the name that was asked for. */
  readonly expansion?: Expansion & { readonly asked?: string };
}

/** A verdict under other values must not be taken for that of the text. */
export function settingsNote({ set }: Pick<Source, 'set'>): string {
  const values = Object.entries(set ?? {}).map(([name, value]) => `${name} = ${value}`);
  return values.length > 0 ? ` (with ${values.join(', ')})` : '';
}

export function sourceOf(path: string, text = ''): Source {
  return { path, text, excerpt: text ? excerpter(text) : () => [] };
}

export function placeIn({ path }: Source, at: Partial<Position> = {}): string {
  return at.line ? `${path}:${at.line}:${at.column}` : path;
}

/** A fault in what is asked, and not in a text. */
export function usage(message: Statement | string): InputError {
  return new InputError('usage', message);
}

/** Bad input that knows which text it is in. */
export class SourceError extends InputError {
  constructor(
    readonly source: Source,
    { code, diagnostic, at, others }: InputError,
  ) {
    super(code, diagnostic, at, others);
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

export function errorLines(error: InputError): string[] {
  if (!(error instanceof SourceError)) return [`error: ${TERMINAL.say(error.diagnostic)}`];
  return [error, ...error.others]
    .sort(byPlace)
    .flatMap(({ code, diagnostic, at }) => [
      `${placeIn(error.source, at)}: error: ${TERMINAL.say(diagnostic)}${code === 'usage' ? '' : ` [${code}]`}`,
      ...(at ? indented(error.source.excerpt(at)) : []),
    ]);
}
