// Tells by its content whether a file is of a kind that we write.
import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import type { FileKind } from '../../../../src/support/catalogue/files.js';
import { decode } from './encoding.js';

const OPENING_BYTES = 64 * 1024;

/** The field that marks each JSON document. All of them have a `format` too. */
const FIELDS = {
  certificates: 'certificates',
  trace: 'steps',
  vectors: 'vectors',
  checkpoint: 'blocksDone',
  json: 'declarations',
} as const;

const XML_PROLOGUE = /\s+|<\?[^>]*>|<!--[^]*?-->|<!DOCTYPE[^[>]*(?:\[[^\]]*\]\s*)?>/y;

/** How each other kind begins, after any of the comments and the like that `skip` matches. */
const OPENINGS: Record<Exclude<FileKind, keyof typeof FIELDS>, { skip?: RegExp; start: RegExp }> = {
  svg: { skip: XML_PROLOGUE, start: /^<svg[\s/>]/ },
  uppaal: { skip: XML_PROLOGUE, start: /^<nta[\s/>]/ },
  junit: { skip: XML_PROLOGUE, start: /^<testsuites?[\s/>]/ },
  dot: {
    skip: /\s+|(?:\/\/|#).*|\/\*[^]*?\*\//y,
    start: /^(?:strict\s+)?(?:di)?graph(?:\s+(?:\w+|"[^"]*"))?\s*\{/,
  },
  smtlib: { skip: /\s+|;.*/y, start: /^\((?:set-(?:logic|info|option)|declare-\w+|assert)\s/ },
  tchecker: { skip: /\s+|#.*/y, start: /^system:\S/ },
  // Any other LaTeX is somebody's paper.
  latex: {
    start:
      /^(?:% Needs |\\documentclass\{article\}\s+)\\usepackage\{amsmath,mathpartir\}\s+\\begin/,
  },
  playground: { start: /^<!doctype html>[^]*<meta name="generator" content="toast-types"/i },
  workload: { start: /^toast-zones \d/ },
  list: { start: /^\{"index":\d+,"size":/ },
};

/** Gives nothing for a file of no kind of ours. */
export function kindOf(path: string): FileKind | undefined {
  const opening = openingOf(path);
  for (const [kind, { skip, start }] of Object.entries(OPENINGS))
    if (start.test(after(skip, opening))) return kind as FileKind;

  // A large log is not worth reading.
  const fields = ['format', ...Object.values(FIELDS)];
  if (!/^\s*\{/.test(opening) || !fields.some((field) => opening.includes(`"${field}"`)))
    return undefined;
  const document = documentIn(path);
  if (typeof document.format !== 'number') return undefined;
  return Object.entries(FIELDS).find(([, field]) => field in document)?.[0] as FileKind | undefined;
}

function openingOf(path: string): string {
  const bytes = Buffer.alloc(OPENING_BYTES);
  const descriptor = openSync(path, 'r');
  try {
    return decode(bytes.subarray(0, readSync(descriptor, bytes)));
  } finally {
    closeSync(descriptor);
  }
}

function after(skip: RegExp | undefined, text: string): string {
  let end = 0;
  while (skip?.test(text)) end = skip.lastIndex;
  return text.slice(end);
}

function documentIn(path: string): Record<string, unknown> {
  try {
    return JSON.parse(decode(readFileSync(path))) as Record<string, unknown>;
  } catch {
    return {};
  }
}
