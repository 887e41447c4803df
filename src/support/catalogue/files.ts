// Files that cannot be read or written, and the commands that keep files of their own.
import { counted, type Statement, type Voice } from './voice.js';

const KINDS = {
  certificates: 'a file of certificates',
  trace: 'a trace',
  vectors: 'a file of vectors',
  checkpoint: 'a census',
  list: 'the list of a census',
  workload: 'a zone workload',
  playground: 'part of a playground',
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

const JSON_FAULTS = {
  empty: 'the file is empty',
  end: 'the text ends too soon, with a bracket or a string still open',
  control: 'a string must close on its line, and hold no tab or control character',
  escape: 'a backslash in a string must start an escape, such as \\\\ or \\n',
  'more-text': 'more text follows the end of the document',
  'last-comma': 'no comma may come before a closing bracket',
  quotes: 'strings take straight double quotes',
  comment: 'JSON has no comments',
  fraction: 'a fraction goes in a string, as in "1/2"',
  colon: 'a ":" or a "," is missing before this',
  comma: 'expected a "," or the closing bracket',
  field: 'expected the name of a field, in double quotes',
  number: 'expected a number like 3, 0.5 or 1e3',
  value: 'expected a value: a string in double quotes, a number, true, false, null, […] or {…}',
  depth: 'too many brackets are open here',
};

export type JsonFault = keyof typeof JSON_FAULTS;

export const FILES = {
  'file-error': ({ doing, code, text }: { doing: FileAction; code: string; text: string }) =>
    `cannot ${doing}: ${SYSTEM_ERRORS[code] ?? text}`,
  'document-too-large': ({ path, limit }: { path: string; limit: number }) =>
    `${path} is past the limit of ${limit} bytes`,
  'unknown-encoding': ({ encoding }: { encoding: string }) =>
    `"${encoding}" is not an encoding such as utf-8, utf-16le or windows-1252`,

  'gzip-cut-short': () => 'the gzip data is cut short, so the end of the log is missing',
  'gzip-damaged': ({ text }: { text: string }) => `the gzip data is damaged: ${text}`,
  'log-left-unread': () => 'stopped before the end of the log, so the rest is not checked',
  'log-truncated': ({ path }: { path: string }) =>
    `${path} was truncated, and is read from its start; any line that was not yet read is lost`,
  'log-half-line': ({ path }: { path: string }) =>
    `${path} stops within a line, so the clock waits for the rest; have its writer flush each line`,
  'follows-last-log': ({ path }: { path: string }) =>
    `only ${path} is followed, and the clock counts only for sessions with an event in it`,
  'negative-lag': () => '--lag cannot be negative',
  'lag-without-follow': () => '--lag needs --follow',
  'line-came-late': ({ file, line }: { file: string; line?: number }) =>
    `${file}:${line} is from before its session's deadline, but came after the silence was ` +
    'reported, so that violation may be wrong; give a longer --lag',

  'not-json': ({ fault }: { fault: JsonFault }) => `not JSON: ${JSON_FAULTS[fault]}`,
  'json-misfit': ({ what, path, text }: { what: string; path: string; text: string }) =>
    `not ${what}: at ${path || 'the top'}, ${text}`,
  'json-too-deep': ({ what, limit }: { what: string; limit: number }) =>
    `not ${what}: it is past the limit of ${limit} levels in JSON`,
  'too-deep-for-json': ({ limit }: { limit: number }) =>
    `it is past the limit of ${limit} levels in JSON: give some states names`,

  'theory-not-loaded': ({ text }: { text: string }) => `cannot load the theory: ${text}`,
  'theory-stalls': ({ seconds }: { seconds?: number }) =>
    `cannot load the theory: a top-level await ${seconds ? `has not ended after ${seconds} s` : 'never ends'}`,
  'theory-stray': ({ text }: { text: string }) =>
    `the theory left a rejection or an exception unhandled: ${text}`,
  'theory-not-exported': ({ names }: { names: readonly string[] }) =>
    `expected "export default" and a variant, but the module exports ${names.join(', ') || 'nothing'}`,
  'theory-imports-differ': ({ file }: { file?: string }) =>
    `a module that ${file} imports has changed`,
  'theory-edited': ({ file }: { file: string }) =>
    `${file}, or a module that it imports, was edited while the census ran`,

  'list-and-json': () => '--list and --json both write to standard output: give --list a file',
  'list-cut-short': ({ size, bytes }: { size: number; bytes: number }) =>
    `cannot write: it has ${size} bytes, but ${bytes} were written to it before`,
  'list-replaced': () => 'cannot write: it is not the file that was written before',
  'census-needs-regions': ({ premise }: { premise: string }) =>
    `zones cannot express your ${premise}: use --engine regions`,
  'census-too-large': ({ path }: { path: string }) => `${path} is too large to be a census`,
  'few-threads': ({ jobs }: { jobs: number }) =>
    `there is room for only ${counted(jobs, 'thread')} (ulimit -v)`,
  'census-resumed': ({ path, types }: { path: string; types: number }) =>
    `resuming from ${path}, after ${counted(types, 'type')}`,
  'census-saved': ({ path }: { path: string }) => `saved in ${path}: run the same command to go on`,
  'no-checkpoint': () => 'going on with no checkpoint',

  'stale-known-failures': ({ ids }: { ids: readonly string[] }) =>
    `these known failures were not asked: ${ids.join(', ')}`,
  'disagreements-saved': ({ count, path }: { count: number; path: string }) =>
    `saved ${counted(count, 'disagreement')}: replay with --vectors ${path}`,
  'level-not-declared': ({ peer, level }: { peer: string; level: string }) =>
    `${peer} does not declare the level ${level}`,
  'peer-did-not-greet': ({ program, text }: { program: string; text: string }) =>
    `"${program}" did not greet: ${text}`,
  'cannot-listen': ({ port, code, text }: { port: number; code?: string; text: string }) =>
    `cannot listen on port ${port}: ${code === 'EADDRINUSE' ? 'another program has it' : text}; leave out --port to take a free one`,

  'output-is-dash': ({ flag }: { flag: string }) =>
    `${flag} needs a file: the report goes to standard output`,
  'output-is-input': ({ flag, path }: { flag: string; path: string }) =>
    `${flag} would overwrite ${path}, which is an input`,
  'outputs-collide': ({ flags }: { flags: readonly string[] }) =>
    `${flags.join(' and ')} name the same file`,
  'output-is-source': ({ flag, path, kind, exists }: Output & { exists: boolean }) =>
    `${flag} would ${exists ? `overwrite ${path}, which is` : `create ${path}, which would pass for`} a .toast source; it writes ${KINDS[kind]}, so give ${flag} a name of its own`,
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
