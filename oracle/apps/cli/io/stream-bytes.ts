// The bytes of a file or a pipe as they arrive, unpacked if they are gzipped.
import { constants, createReadStream, openSync, statSync } from 'node:fs';
import { addAbortSignal, pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { say } from '../../../../src/support/diagnostic.js';
import { SourceError, sourceOf } from '../../../service/load/sources.js';
import { InputError } from '../../../../src/support/errors.js';
import { fileError } from './read-files.js';
import type { Terminal } from './terminal.js';

export const shownPath = (path: string): string => (path === '-' ? '<stdin>' : path);

export const isGzip = (opening: Buffer): boolean => opening[0] === 0x1f && opening[1] === 0x8b;

async function opened(path: string, terminal: Terminal): Promise<Readable> {
  if (path === '-') return terminal.stdin();
  if (process.platform !== 'linux' || !statSync(path).isFIFO()) return createReadStream(path);
  // Read as a file, a silent pipe would hold a thread, and the process could not end.
  const { Socket } = await import('node:net');
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  return new Socket({ fd, writable: false });
}

async function* unpacked(source: Readable): AsyncGenerator<Buffer> {
  const chunks = source[Symbol.asyncIterator]() as AsyncIterableIterator<Buffer>;
  let opening = Buffer.alloc(0);
  while (opening.length < 2) {
    const next = await chunks.next();
    if (next.done) break;
    opening = Buffer.concat([opening, Buffer.from(next.value)]);
  }
  async function* all(): AsyncGenerator<Buffer> {
    yield opening;
    yield* chunks;
  }
  // A fault on the way comes out of the last stream.
  yield* isGzip(opening) ? pipeline(all, createGunzip(), () => undefined) : all();
}

function readError(path: string, error: unknown): InputError {
  const { code = '', message: text } = error as NodeJS.ErrnoException;
  if (!code.startsWith('Z_')) return fileError(path, 'read', error);
  const fault = code === 'Z_BUF_ERROR' ? say('gzip-cut-short') : say('gzip-damaged', { text });
  return new SourceError(sourceOf(shownPath(path)), new InputError('log', fault));
}

/** It ends early, with no error, once `stop` aborts. */
export async function* streamBytes(
  path: string,
  terminal: Terminal,
  stop: AbortSignal,
): AsyncGenerator<Buffer> {
  let source: Readable | undefined;
  let fault: InputError | undefined;
  try {
    source = addAbortSignal(stop, await opened(path, terminal));
    yield* unpacked(source);
  } catch (error) {
    fault = readError(path, error);
  } finally {
    source?.destroy();
  }
  // Ctrl-C also ends the program that writes to us, and Node may hear of that first.
  await new Promise(setImmediate);
  if (fault && !stop.aborted) throw fault;
}
