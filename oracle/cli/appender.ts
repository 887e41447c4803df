import { closeSync, fstatSync, fsyncSync, ftruncateSync, openSync, writeFileSync } from 'node:fs';
import { fileError } from './files.js';

export interface Appender {
  write(text: string): void;
  /** Puts what was written on the disk, and gives the file's length. */
  sync(): number;
  close(): void;
}

/** Writes on after the first `kept` bytes of a file, and drops whatever came after them. */
export function appender(path: string, kept: number): Appender {
  const attempt = <T>(action: () => T): T => {
    try {
      return action();
    } catch (error) {
      throw fileError(path, 'write', error);
    }
  };
  const descriptor = attempt(() => {
    const opened = openSync(path, 'a');
    const { size } = fstatSync(opened);
    if (size < kept) throw new Error(`it has ${size} bytes, but ${kept} were written to it before`);
    ftruncateSync(opened, kept);
    return opened;
  });
  return {
    write(text) {
      attempt(() => {
        writeFileSync(descriptor, text);
      });
    },
    sync: () =>
      attempt(() => {
        fsyncSync(descriptor);
        return fstatSync(descriptor).size;
      }),
    close() {
      closeSync(descriptor);
    },
  };
}
