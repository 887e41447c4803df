// Reading the user's files.
import { createReadStream, readFileSync, statSync } from 'node:fs';
import { parse as parsePath } from 'node:path';
import type { FileAction } from '../../../../src/support/catalogue/files.js';
import { say } from '../../../../src/support/diagnostic.js';
import { InputError } from '../../../../src/support/errors.js';
import { LIMITS } from '../../../../src/support/input-limits.js';
import type { Choices } from '../../../../src/syntax/expand/read-choices.js';
import { fileTooLarge } from '../../../../src/syntax/parse/parse.js';
import { checkChoices, declarationsIn, type Loaded } from '../../../service/load/declarations.js';
import {
  isJson,
  reading,
  SourceError,
  sourceOf,
  usage,
  type Source,
} from '../../../service/load/sources.js';
import { diagnosticLine } from '../../../service/text/diagnostic-lines.js';
import { decode } from './encoding.js';
import { print, type Terminal } from './terminal.js';

/** Bytes in a trace, or in a file of vectors. */
export const DOCUMENT_SIZE = 64 * 1024 * 1024;

export const CERTIFICATES_TOO_LARGE = new InputError(
  'limit',
  say('certificates-too-large', { limit: DOCUMENT_SIZE }),
);

export function fileError(path: string, doing: FileAction, error: unknown): InputError {
  const { code = '', message: text } = error as NodeJS.ErrnoException;
  return new SourceError(sourceOf(path), usage(say('file-error', { doing, code, text })));
}

/** Turns a failure of the system into bad input that names the file. */
export function attempt<T>(path: string, doing: FileAction, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? error : fileError(path, doing, error);
  }
}

/** A stream is slow to start, and needed only where the end may be far off or never come. */
function chunksOf(path: string, limit: number): Iterable<Buffer> | AsyncIterable<unknown> {
  const stats = statSync(path);
  return stats.isFile() && stats.size <= limit ? [readFileSync(path)] : createReadStream(path);
}

/** A file, or standard input for `-`. It throws `tooLarge` as soon as it passes the limit. */
export async function readSource(
  path: string,
  terminal: Terminal,
  limit: number = LIMITS.fileSize,
  tooLarge = fileTooLarge(),
): Promise<Source & { readonly bytes: Buffer }> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === '-' ? terminal.stdin() : chunksOf(path, limit)) {
      const bytes = Buffer.from(chunk as Buffer | string);
      size += bytes.length;
      if (size > limit) break;
      chunks.push(bytes);
    }
  } catch (error) {
    throw fileError(path, 'read', error);
  }
  const name = path === '-' ? '<stdin>' : path;
  if (size > limit)
    throw tooLarge.code === 'usage' ? tooLarge : new SourceError(sourceOf(name), tooLarge);
  const bytes = Buffer.concat(chunks);
  return { ...sourceOf(name, decode(bytes)), bytes };
}

/** No other document of ours has this field. */
export function holdsCertificates(text: string): boolean {
  return isJson(text) && /"certificates"\s*:/.test(text);
}

export interface LoadedFile {
  readonly source: Source;
  readonly bytes: Buffer;
  /** The source is then the text that the JSON stands for. */
  readonly isJson: boolean;
  readonly declarations: Loaded[];
}

/** A bad file stops the command before anything is judged. */
export async function loadFiles(
  paths: readonly string[],
  terminal: Terminal,
  choices: Choices = {},
  declare = declarationsIn,
): Promise<LoadedFile[]> {
  const files: LoadedFile[] = [];
  for (const path of paths)
    files.push(
      await loadSource(await readSource(path, terminal), path, terminal, choices, declare),
    );
  checkChoices(files, choices);
  return files;
}

/** The `.toast` text that was read from this path, or that its JSON stands for. */
export async function protocolText(
  read: Source,
  path: string,
): Promise<{ source: Source; bareName: string }> {
  const json = isJson(read.text) && (await import('../../../formats/protocol-json.js'));
  const { text, bareName = path === '-' ? 'stdin' : parsePath(path).name } = json
    ? reading(read, () => json.textOfJson(read.text))
    : { text: read.text };
  return { source: sourceOf(read.path, text), bareName };
}

/** The declarations in what was read from this path. */
export async function loadSource(
  read: Source & { readonly bytes: Buffer },
  path: string,
  terminal: Terminal,
  choices: Choices = {},
  declare = declarationsIn,
): Promise<LoadedFile> {
  const { source: unread, bareName } = await protocolText(read, path);
  const { source, declarations, warnings } = declare(unread, bareName, choices);
  print(
    terminal.stderr,
    warnings.map((warning) => diagnosticLine(source, warning)),
  );
  return { source, bytes: read.bytes, isJson: isJson(read.text), declarations };
}

/** Every declaration of every file. A command passes its options, for `--set` and `--name`. */
export async function load(
  paths: readonly string[],
  terminal: Terminal,
  choices: Choices = {},
  declare = declarationsIn,
): Promise<Loaded[]> {
  return (await loadFiles(paths, terminal, choices, declare)).flatMap(
    ({ declarations }) => declarations,
  );
}
