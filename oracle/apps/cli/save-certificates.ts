// The work of `verify --certificate`.
import { rmSync } from 'node:fs';
import { say } from '../../../src/support/diagnostic.js';
import { LimitError } from '../../../src/support/errors.js';
import { kindOf } from './io/file-kinds.js';
import { isStream, statOf, targetOf } from './io/paths.js';
import { attempt, DOCUMENT_SIZE } from './io/read-files.js';
import { tell } from './io/tell.js';
import type { Terminal } from './io/terminal.js';
import type { OutputFile } from './io/write-files.js';

/** With nothing to write, older certificates go, or they would pass for this run's. */
export async function saveCertificates(
  file: OutputFile,
  text: string | undefined,
  terminal: Terminal,
): Promise<void> {
  if (text !== undefined && Buffer.byteLength(text) <= DOCUMENT_SIZE) return file.write(text);
  const { path } = file;
  const isRemoved = attempt(path, 'remove the older certificate', () => removeCertificates(path));
  const why =
    text === undefined
      ? say('nothing-certified')
      : say('certificates-too-large', { limit: DOCUMENT_SIZE });
  const statement = say('certificates-not-saved', { why, path, isRemoved });
  if (text !== undefined) throw new LimitError(statement);
  tell(terminal, statement, 'note');
}

/** Any other file stays. */
function removeCertificates(path: string): boolean {
  if (isStream(path) || !statOf(path) || kindOf(path) !== 'certificates') return false;
  rmSync(targetOf(path));
  return true;
}
