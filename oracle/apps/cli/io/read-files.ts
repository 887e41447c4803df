// Reading the user's files.
import { createReadStream, readFileSync, statSync } from 'node:fs';
import { decode } from './encoding.js';
import { UsageError } from './exit-codes.js';
import type { Terminal } from './terminal.js';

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
