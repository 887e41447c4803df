// Writing to the places that the user names, with nothing lost.
import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  lstatSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { resolve } from 'node:path';
import { usage } from '../../../service/load/sources.js';
import { fileError } from './read-files.js';

const STANDARD = new Map([
  ['/dev/stdout', '/dev/fd/1'],
  ['/dev/stderr', '/dev/fd/2'],
]);

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** The descriptor behind a path such as /dev/stdout, if the shell has pointed it at a file. */
export function descriptorOf(path: string): number | undefined {
  const number = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(STANDARD.get(path) ?? path)?.[1];
  return number !== undefined && statOf(path)?.isFile() ? Number(number) : undefined;
}

/** A device, a pipe or an open descriptor, which can be written to and must not be replaced. */
export function isStream(path: string): boolean {
  return descriptorOf(path) !== undefined || statOf(path)?.isFile() === false;
}

/** Replaces a file in one step, so that a failure leaves the old one whole. */
export function writeText(path: string, text: string | Uint8Array): void {
  try {
    const old = statOf(path);
    const isDanglingLink = !old && lstatSync(path, { throwIfNoEntry: false });
    if (isStream(path) || isDanglingLink) {
      writeFileSync(descriptorOf(path) ?? path, text);
      return;
    }
    if (old) accessSync(path, constants.W_OK);
    const target = old ? realpathSync(path) : path;
    const draft = `${target}.${process.pid}.tmp`;
    try {
      writeFileSync(draft, text, { flush: true });
      if (old) copyAccess(old, draft);
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (error) {
    throw fileError(path, 'write', error);
  }
}

export function writeLines(path: string, lines: readonly string[]): void {
  writeText(path, `${lines.join('\n')}\n`);
}

function copyAccess({ uid, gid, mode }: Stats, path: string): void {
  for (const owner of [uid, -1]) {
    try {
      chownSync(path, owner, gid);
      break;
    } catch {
      // Only root may give a file away, though anyone may keep a group of their own.
    }
  }
  chmodSync(path, mode);
}

export function isSameFile(a: string, b: string): boolean {
  const first = statOf(a);
  const second = statOf(b);
  return first?.isFile() === true && first.dev === second?.dev && first.ino === second.ino;
}

/** Refuses a flag whose file is `-`, one of the inputs, or the file of another flag. */
export function checkOutputs(
  outputs: Readonly<Record<`--${string}`, string | undefined>>,
  inputs: readonly (string | undefined)[] = [],
): void {
  const given = Object.entries(outputs);
  for (const [n, [flag, path]] of given.entries()) {
    if (path === '-') throw usage(`${flag} needs a file: the report goes to standard output`);
    const input = inputs.find((other) => collide(path, other));
    if (input !== undefined) throw usage(`${flag} would overwrite ${input}, which is an input`);
    const rival = given.slice(n + 1).find(([, other]) => collide(path, other));
    if (rival) throw usage(`${flag} and ${rival[0]} name the same file`);
  }
}

/** The paths are compared too, since neither file need exist yet. */
function collide(a: string | undefined, b: string | undefined): boolean {
  if (a === undefined || b === undefined) return false;
  return resolve(a) === resolve(b) || isSameFile(a, b);
}
