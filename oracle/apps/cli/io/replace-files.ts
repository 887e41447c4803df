// Puts new contents in the place of files: all of them or none, and never half of one.
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { targetOf } from './paths.js';
import { attempt } from './read-files.js';

export interface Replacement {
  readonly path: string;
  readonly after: string | Uint8Array;
  /** What to put back if a later file fails. */
  readonly before?: Uint8Array;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** Each file gets a draft beside it, and is touched only once every draft is on the disk. */
export async function replaceFiles(files: readonly Replacement[]): Promise<void> {
  const drafts = new Drafts();
  const release = beforeStopping(() => {
    drafts.discard();
  });
  try {
    const written: string[] = [];
    for (const { path, after } of files) {
      written.push(drafts.write(path, after));
      await pendingSignals();
    }
    for (const [n, { path }] of files.entries()) {
      try {
        drafts.commit(written[n], path);
      } catch (error) {
        drafts.discard();
        for (const { path, before } of files.slice(0, n))
          if (before) drafts.commit(drafts.write(path, before), path);
        throw error;
      }
    }
  } finally {
    drafts.discard();
    await pendingSignals();
    release();
  }
}

class Drafts {
  readonly #paths = new Set<string>();

  write(path: string, content: string | Uint8Array): string {
    return attempt(path, 'write', () => {
      const old = statSync(path, { throwIfNoEntry: false });
      if (old) accessSync(path, constants.W_OK);
      const name = `toast-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
      const draft = join(dirname(targetOf(path)), name);
      const descriptor = openSync(draft, 'wx', old ? old.mode & 0o700 : 0o666);
      this.#paths.add(draft);
      try {
        if (old) copyAccess(old, descriptor);
        writeFileSync(descriptor, content);
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
      return draft;
    });
  }

  commit(draft: string, path: string): void {
    attempt(path, 'write', () => {
      renameSync(draft, targetOf(path));
    });
    this.#paths.delete(draft);
  }

  discard(): void {
    for (const draft of this.#paths) rmSync(draft, { force: true });
    this.#paths.clear();
  }
}

function copyAccess({ uid, gid, mode }: Stats, descriptor: number): void {
  for (const owner of [uid, -1]) {
    try {
      fchownSync(descriptor, owner, gid);
      break;
    } catch {
      // Only root may give a file away, though anyone may keep a group of their own.
    }
  }
  fchmodSync(descriptor, mode);
}

/** A signal that the command already handles, as a census does, is left to it. */
function beforeStopping(cleanUp: () => void): () => void {
  const signals = SIGNALS.filter((signal) => process.listenerCount(signal) === 0);
  const release = (): void => {
    for (const signal of signals) process.off(signal, stop);
    process.off('exit', cleanUp);
  };
  function stop(signal: NodeJS.Signals): void {
    cleanUp();
    release();
    process.kill(process.pid, signal);
  }
  for (const signal of signals) process.on(signal, stop);
  process.on('exit', cleanUp);
  return release;
}

/** Node looks for signals once in each turn of its loop, and this turn may be past that point. */
function pendingSignals(): Promise<void> {
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}
