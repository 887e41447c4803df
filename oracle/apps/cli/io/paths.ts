// What a path leads to.
import { fstatSync, readlinkSync, realpathSync, statSync, type Stats } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';

const STANDARD = new Map([
  ['/dev/stdin', '/dev/fd/0'],
  ['/dev/stdout', '/dev/fd/1'],
  ['/dev/stderr', '/dev/fd/2'],
]);

/** Linux follows no more links than this. */
const MAX_LINKS = 40;

/** Of a path or a descriptor. Whoever goes on to use it reports why there is nothing. */
export function statOf(file: string | number): Stats | undefined {
  try {
    return typeof file === 'number' ? fstatSync(file) : statSync(file);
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

export function isSameFile(a: string, b: string | number): boolean {
  const first = statOf(a);
  const second = statOf(b);
  return first?.isFile() === true && first.dev === second?.dev && first.ino === second.ino;
}

/** Where the path ends after every link, whether or not a file is there yet. */
export function targetOf(path: string): string {
  let target = path;
  try {
    for (let links = 0; links < MAX_LINKS; links++) {
      const folder = realpathSync.native(dirname(target));
      target = join(folder, basename(target));
      const next = readlinkSync(target);
      target = isAbsolute(next) ? next : folder + sep + next;
    }
  } catch {
    // It is no link, or its folder is missing.
  }
  return resolve(target);
}
