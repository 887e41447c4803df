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
import { say, type Statement } from '../../../../src/support/diagnostic.js';
import { SourceError, sourceOf, usage } from '../../../service/load/sources.js';
import { descriptorOf, isStream } from './paths.js';
import { attempt } from './read-files.js';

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
  const refusal = (statement: Statement): Error =>
    new SourceError(sourceOf(path), usage(statement));
  if (size < bytes) throw refusal(say('list-cut-short', { size, bytes }));
  if (digest !== undefined && digest !== digestUpTo(descriptor, bytes))
    throw refusal(say('list-replaced'));
  ftruncateSync(descriptor, bytes);
  return descriptor;
}

/** Writes on from the mark, and drops whatever came after it. */
export function appender(path: string, mark: Mark): Appender {
  const writing = <T>(action: () => T): T => attempt(path, 'write', action);
  const streams = isStream(path);
  const inherited = descriptorOf(path);
  const descriptor =
    inherited ?? writing(() => (streams ? openSync(path, 'w') : openAt(path, mark)));
  return {
    write(text) {
      writing(() => {
        writeFileSync(descriptor, text);
      });
    },
    sync: () =>
      writing(() => {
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
