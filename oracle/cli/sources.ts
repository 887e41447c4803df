// Loads `.toast` files, and picks the declarations that a command judges.
import { parse as parsePath } from 'node:path';
import { InputError, type Position } from '../../src/errors.js';
import { LIMITS } from '../../src/limits.js';
import { checkRunnable } from '../../src/processes/closed.js';
import { excerpter } from '../../src/render/excerpt.js';
import { initialSystem, type System } from '../../src/rules/systems.js';
import { suggestion } from '../../src/suggest.js';
import { canonicalName } from '../../src/syntax/lookalikes.js';
import { fileTooLarge } from '../../src/syntax/parse.js';
import { readProtocol, type Declaration } from '../../src/syntax/protocol.js';
import type { Subject } from '../processes/scene.js';
import { readText } from './files.js';
import { droppedNote, indented, print, type Terminal } from './terminal.js';
import { usage, UsageError } from './usage-error.js';

export interface Source {
  readonly path: string;
  readonly text: string;
  readonly excerpt: (...places: Position[]) => string[];
}

export type Loaded = Declaration & { readonly source: Source };

export type LoadedProcess = Loaded & { readonly kind: 'process' };
export type LoadedSystem = Exclude<Loaded, LoadedProcess>;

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
    const [json, { textOfJson }] = [text, await import('../wire/file.js')];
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

/** The declarations with this name or, given none, those that are judged on their own. */
export function select(declarations: readonly Loaded[], name: string | undefined): Loaded[] {
  if (name === undefined) return declarations.filter(({ judged }) => judged);
  const named = declarations.filter(
    (declaration) => canonicalName(declaration.name) === canonicalName(name),
  );
  if (named.length > 0) return named;
  const near = suggestion(
    name,
    declarations.map((declaration) => declaration.name),
  );
  throw usage(`nothing is declared as "${name}"; the names are ${namesOf(declarations)}${near}`);
}

/** The types of a selection. With none, an empty document would read as a proof that all is well. */
export function typesAmong(
  selected: readonly Loaded[],
  name: string | undefined,
  why: string,
): Extract<Loaded, { kind: 'type' }>[] {
  const types = selected.filter((declaration) => declaration.kind === 'type');
  if (types.length > 0) return types;
  throw usage(`${name === undefined ? 'no type is declared' : `"${name}" is not a type`}: ${why}`);
}

/** The first few names, for a message. */
export function namesOf(declarations: readonly Loaded[]): string {
  const names = declarations.slice(0, 10).map(({ name }) => name);
  return `${names.join(', ')}${declarations.length > names.length ? ', …' : ''}`;
}

/** A system as it is written, or a type against its dual. */
export function systemOf(declaration: Exclude<Declaration, { kind: 'process' }>): System {
  return declaration.kind === 'type'
    ? initialSystem(declaration.type)
    : initialSystem(declaration.left, declaration.right);
}

/** A process that is only a part of others was let off the checks on its free names and timers. */
export function subjectOf({ process, claim, source }: LoadedProcess): Subject {
  reading(source, () => {
    checkRunnable(process, claim?.endpoint);
  });
  return { process, claim };
}

/** What to call it in a report. With several files, names alone could collide. */
export function titleOf(
  { name, source }: Loaded,
  paths: readonly string[],
  without: readonly string[] = [],
): string {
  return `${paths.length > 1 ? `${source.path}: ` : ''}${name}${droppedNote(without)}`;
}
