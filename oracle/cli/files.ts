import {
  accessSync,
  chmodSync,
  constants,
  createReadStream,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { decode } from './encoding.js';
import type { Terminal } from './terminal.js';
import { UsageError } from './usage-error.js';

const CAUSES: Readonly<Partial<Record<string, string>>> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission denied',
};

export function fileError(path: string, doing: string, error: unknown): UsageError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new UsageError(`${path}: error: cannot ${doing}: ${CAUSES[code] ?? message}`);
}

/** A stream is slow to start, and needed only where the end may be far off or never come. */
function chunksOf(path: string, limit: number): Iterable<Buffer> | AsyncIterable<unknown> {
  const stats = statSync(path);
  return stats.isFile() && stats.size <= limit ? [readFileSync(path)] : createReadStream(path);
}

/** The text of a file, or of standard input for `-`; `null` as soon as it passes the limit. */
export async function readText(
  path: string,
  terminal: Terminal,
  limit: number,
): Promise<string | null> {
  const bytes = await readBytes(path, terminal, limit);
  return bytes && decode(bytes);
}

export async function readBytes(
  path: string,
  terminal: Terminal,
  limit: number,
): Promise<Buffer | null> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === '-' ? terminal.stdin() : chunksOf(path, limit)) {
      const bytes = Buffer.from(chunk as Buffer | string);
      size += bytes.length;
      if (size > limit) return null;
      chunks.push(bytes);
    }
  } catch (error) {
    throw fileError(path, 'read', error);
  }
  return Buffer.concat(chunks);
}

/** Replaces a file in one step, so that a failure leaves the old one whole. Links and modes stay. */
export function writeText(path: string, text: string | Uint8Array): void {
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe is written to; renaming would replace it.
    if (old?.isFile() === false) {
      writeFileSync(path, text);
      return;
    }
    if (old) accessSync(path, constants.W_OK);
    const target = old ? realpathSync(path) : path;
    const draft = `${target}.${process.pid}.tmp`;
    try {
      writeFileSync(draft, text, { flush: true });
      if (old) chmodSync(draft, old.mode);
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (error) {
    throw fileError(path, 'write', error);
  }
}

export function isSameFile(a: string, b: string): boolean {
  try {
    const [first, second] = [statSync(a), statSync(b)];
    return first.isFile() && first.dev === second.dev && first.ino === second.ino;
  } catch {
    return false;
  }
}
