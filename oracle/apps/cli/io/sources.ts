// Loads `.toast` files, and reports bad input at its place in them.
import { parse as parsePath } from 'node:path';
import { excerpter } from '../../../../src/render/excerpt.js';
import { InputError, type Position } from '../../../../src/support/errors.js';
import { LIMITS } from '../../../../src/support/input-limits.js';
import { fileTooLarge } from '../../../../src/syntax/parse.js';
import { readProtocol, type Declaration } from '../../../../src/syntax/read-protocol.js';
import { usage, UsageError } from './exit-codes.js';
import { readText } from './read-files.js';
import { indented } from './report-text.js';
import { print, type Terminal } from './terminal.js';

export interface Source {
  readonly path: string;
  readonly text: string;
  readonly excerpt: (...places: Position[]) => string[];
}

export type Loaded = Declaration & { readonly source: Source };

export function placeIn({ path }: Source, at: Position | undefined): string {
  return at ? `${path}:${at.line}:${at.column}` : path;
}

/** Every declaration of every file. A bad file stops the command before anything is judged. */
export async function load(paths: readonly string[], terminal: Terminal): Promise<Loaded[]> {
  const files: Loaded[][] = [];
  for (const path of paths) files.push(await loadFile(path, terminal));
  return files.flat();
}

export function sourceOf(path: string, text: string | null): Source {
  return {
    path: path === '-' ? '<stdin>' : path,
    text: text ?? '',
    excerpt: text ? excerpter(text) : () => [],
  };
}

/** Runs `read`, and reports any bad input with its place in the source. */
export function reading<T>(source: Source, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { at, code, message } = error;
    const excerpt = at ? indented(source.excerpt(at)) : [];
    throw new UsageError(
      [`${placeIn(source, at)}: error: ${message} [${code}]`, ...excerpt].join('\n'),
    );
  }
}

/** Runs `act`, for bad input that has no place in a file. */
export function asUsage<T>(act: () => T): T {
  try {
    return act();
  } catch (error) {
    throw error instanceof InputError ? usage(error.message) : error;
  }
}

/** No `.toast` text has a string just after its first brace. */
export function isJson(text: string): boolean {
  return /^\s*\{\s*"/.test(text);
}

async function loadFile(path: string, terminal: Terminal): Promise<Loaded[]> {
  let text = await readText(path, terminal, LIMITS.fileSize);
  let bareName = path === '-' ? 'stdin' : parsePath(path).name;
  if (text !== null && isJson(text)) {
    const [json, { textOfJson }] = [text, await import('../../../formats/protocol-json.js')];
    ({ text, bareName = bareName } = reading(sourceOf(path, json), () => textOfJson(json)));
  }
  const source = sourceOf(path, text);
  return reading(source, () => {
    if (text === null) throw fileTooLarge();
    const { declarations, slips } = readProtocol(text, bareName);
    if (declarations.length === 0) {
      throw new InputError('syntax', 'the file is empty: it has no type', { line: 1, column: 1 });
    }
    print(
      terminal.stderr,
      slips.map(({ at, message }) => `${placeIn(source, at)}: warning: ${message}`),
    );
    return declarations.map((declaration) => Object.assign(declaration, { source }));
  });
}
