import { createHash } from 'node:crypto';
import {
  closeSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  readSync,
  writeFileSync,
} from 'node:fs';
import { fileError } from './read-files.js';
import { descriptorOf, isStream } from './paths.js';

/** How far a file was written, and enough to tell it from another file of that length. */
export interface Mark {
  readonly bytes: number;
  readonly digest?: string;
}

export interface Appender {
  write(text: string): void;
  /** Puts what was written on the disk. A stream cannot be wound back, so it has no mark. */
  sync(): Mark | undefined;
  close(): void;
}

const DIGESTED_BYTES = 4096;

function digestUpTo(descriptor: number, end: number): string {
  const tail = Buffer.alloc(Math.min(end, DIGESTED_BYTES));
  readSync(descriptor, tail, { position: end - tail.length });
  return createHash('sha256').update(tail).digest('hex');
}

function openAt(path: string, { bytes, digest }: Mark): number {
  const descriptor = openSync(path, 'a+');
  const { size } = fstatSync(descriptor);
  if (size < bytes) throw new Error(`it has ${size} bytes, but ${bytes} were written to it before`);
  if (digest !== undefined && digest !== digestUpTo(descriptor, bytes)) {
    throw new Error('it is not the file that was written before');
  }
  ftruncateSync(descriptor, bytes);
  return descriptor;
}

/** Writes on from the mark, and drops whatever came after it. */
export function appender(path: string, mark: Mark): Appender {
  const attempt = <T>(action: () => T): T => {
    try {
      return action();
    } catch (error) {
      throw fileError(path, 'write', error);
    }
  };
  const streams = isStream(path);
  const inherited = descriptorOf(path);
  const descriptor =
    inherited ?? attempt(() => (streams ? openSync(path, 'w') : openAt(path, mark)));
  return {
    write(text) {
      attempt(() => {
        writeFileSync(descriptor, text);
      });
    },
    sync: () =>
      attempt(() => {
        if (streams) return undefined;
        fsyncSync(descriptor);
        const bytes = fstatSync(descriptor).size;
        return { bytes, digest: digestUpTo(descriptor, bytes) };
      }),
    close() {
      if (inherited === undefined) closeSync(descriptor);
    },
  };
}
