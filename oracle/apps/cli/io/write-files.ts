// The one way to write a file. A command claims its files before it does any work.
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { FileKind } from '../../../../src/support/catalogue/files.js';
import { say } from '../../../../src/support/diagnostic.js';
import { usage } from '../../../service/load/sources.js';
import { kindOf } from './file-kinds.js';
import { descriptorOf, isSameFile, isStream, statOf, targetOf } from './paths.js';
import { attempt } from './read-files.js';
import { replaceFiles } from './replace-files.js';

const STANDARD_INPUT = 0;

/** A file that a flag names, and that may be replaced. */
export class OutputFile {
  constructor(readonly path: string) {}

  async write(content: string | Uint8Array): Promise<void> {
    const { path } = this;
    if (!isStream(path)) return replaceFiles([{ path, after: content }]);
    attempt(path, 'write', () => {
      writeFileSync(descriptorOf(path) ?? path, content);
    });
  }

  writeLines(lines: readonly string[]): Promise<void> {
    return this.write(`${lines.join('\n')}\n`);
  }
}

type Claim = (flag: string, path: string | undefined, kind: FileKind) => OutputFile | undefined;

/**
 * Gives the function by which each flag claims its file, for a command that reads these inputs.
 * It refuses a source, an input, the file of another flag, and a file of another kind.
 */
export function outputsBeside(inputs: readonly (string | undefined)[]): Claim {
  const claimed: { flag: string; path: string }[] = [];
  return (flag, path, kind) => {
    if (path === undefined) return undefined;
    if (path === '-') throw usage(say('output-is-dash', { flag }));
    const input = inputs.find((other) => other !== undefined && collide(path, other));
    if (input !== undefined) throw usage(say('output-is-input', { flag, path: input }));
    if (isSameFile(path, STANDARD_INPUT)) throw usage(say('output-is-input', { flag, path }));
    const rival = claimed.find((other) => collide(path, other.path));
    if (rival) throw usage(say('outputs-collide', { flags: [rival.flag, flag] }));
    if (!isStream(path)) checkKind(flag, path, kind);
    claimed.push({ flag, path });
    return new OutputFile(path);
  };
}

/** The paths are compared too, since neither file need exist yet. */
function collide(a: string, b: string): boolean {
  if (resolve(a) === resolve(b) || isSameFile(a, b)) return true;
  return !statOf(a) && targetOf(a) === targetOf(b);
}

/** Only a source has this ending, so a slip of the shell's `*.toast` is caught by the name alone. */
export function refuseSource(flag: string, path: string, kind: FileKind): void {
  if ([path, targetOf(path)].some((name) => /\.toast$/i.test(name)))
    throw usage(say('output-is-source', { flag, path, kind, exists: statOf(path) !== undefined }));
}

function checkKind(flag: string, path: string, kind: FileKind): void {
  refuseSource(flag, path, kind);
  if (!statOf(path)?.size) return;
  const found = attempt(path, 'read', () => kindOf(path));
  if (found !== kind) throw usage(say('output-of-other-kind', { flag, path, kind, found }));
}

export interface Edit {
  readonly path: string;
  /** The bytes that were read. */
  readonly before: Buffer;
  readonly after: Buffer;
}

/** Refuses a pipe or the like, and gives the function that changes all the files or none. */
export function editorOf(paths: readonly string[]): (edits: readonly Edit[]) => Promise<void> {
  const path = paths.find((one) => one !== '-' && isStream(one) && !statOf(one)?.isDirectory());
  if (path !== undefined) throw usage(say('edit-of-stream', { path }));
  return async (edits) => {
    const changes = edits.filter(
      ({ path, before, after }) => path !== '-' && !before.equals(after),
    );
    for (const { path, before } of changes) {
      if (!attempt(path, 'read', () => readFileSync(path)).equals(before))
        throw usage(say('edit-of-changed-file', { path }));
    }
    await replaceFiles(changes);
  };
}
