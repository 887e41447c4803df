// Files that cannot be read or written.
import type { Statement, Voice } from './voice.js';

const KINDS = {
  certificates: 'a file of certificates',
  trace: 'a trace',
  vectors: 'a file of vectors',
  checkpoint: 'a checkpoint of a census',
  list: 'a list from a census',
  junit: 'a JUnit report',
  json: 'a protocol as JSON',
  svg: 'an SVG picture',
  dot: 'a Graphviz graph',
  latex: 'a derivation in LaTeX',
  smtlib: 'an SMT-LIB script',
  tchecker: 'a TChecker model',
  uppaal: 'an UPPAAL model',
};

/** What a flag may write. */
export type FileKind = keyof typeof KINDS;

const SYSTEM_ERRORS: Readonly<Partial<Record<string, string>>> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission denied',
};

export type FileAction = 'read' | 'write' | 'remove the older certificate';

export interface Output {
  readonly flag: string;
  readonly path: string;
  readonly kind: FileKind;
}

export const FILES = {
  'file-error': ({ doing, code, text }: { doing: FileAction; code: string; text: string }) =>
    `cannot ${doing}: ${SYSTEM_ERRORS[code] ?? text}`,

  'output-is-dash': ({ flag }: { flag: string }) =>
    `${flag} needs a file: the report goes to standard output`,
  'output-is-input': ({ flag, path }: { flag: string; path: string }) =>
    `${flag} would overwrite ${path}, which is an input`,
  'outputs-collide': ({ flags }: { flags: readonly string[] }) =>
    `${flags.join(' and ')} name the same file`,
  'output-is-source': ({ flag, path, kind, exists }: Output & { exists: boolean }) =>
    `${flag} would ${exists ? `overwrite ${path}, which is` : `create ${path}, which would pass for`} a .toast source; it writes ${KINDS[kind]}, so put the name of that file right after ${flag}`,
  'output-of-other-kind': ({ flag, path, kind, found }: Output & { found?: FileKind }) =>
    `${flag} would overwrite ${path}, which is ${found ? `${KINDS[found]} and ` : ''}not ${KINDS[kind]}; name another file, or remove this one first`,
  'edit-of-stream': ({ path }: { path: string }) =>
    `${path} is not a regular file, so it cannot be edited in place; give - to read standard input and print the new text`,
  'edit-of-changed-file': ({ path }: { path: string }) =>
    `nothing is written, since ${path} has changed since it was read`,

  'nothing-certified': () => 'nothing has a certificate',
  'certificates-too-large': ({ limit }: { limit: number }) =>
    `the certificates are past the limit of ${limit} bytes`,
  'certificates-not-saved': (
    { why, path, isRemoved }: { why: Statement; path: string; isRemoved: boolean },
    voice: Voice,
  ) =>
    `${voice.say(why)}, so ${isRemoved ? `the older ${path} is removed` : `${path} is not written`}`,
};
