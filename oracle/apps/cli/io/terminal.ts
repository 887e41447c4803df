// All that a command knows of the outside, so that a test can stand in for it.
import type { Readable } from 'node:stream';
import { printable, printableJson } from '../../../../src/render/excerpt.js';
import { settingsNote, type Source } from '../../../service/load/sources.js';
import { EXIT } from './exit-codes.js';

export interface Output {
  readonly isTTY?: boolean;
  write(text: string | Uint8Array, done?: (error?: Error | null) => void): unknown;
}

/** In milliseconds. Setting the time of day does not move it. */
export interface Stopwatch {
  now(): number;
  wait(milliseconds: number): Promise<void>;
}

export interface Terminal {
  /** A function, since even touching standard input can block or disturb a pipe. */
  stdin(): Readable & { isTTY?: boolean };
  readonly stdout: Output;
  readonly stderr: Output;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** The real one, if none is given. */
  readonly stopwatch?: Stopwatch;
}

const COLOURS: Readonly<Record<string, number>> = {
  'well-formed': 32,
  holds: 32,
  confirmed: 32,
  'not-needed': 32,
  'same-runs': 32,
  'fewer-runs': 33,
  none: 31,
  valid: 32,
  invalid: 31,
  refuted: 31,
  'ill-formed': 31,
  fails: 31,
  unknown: 33,
};

/** Prints lines. They may hold users' text, which must not drive the terminal. */
export function print(output: Output, lines: readonly string[]): void {
  if (lines.length > 0) output.write(`${printable(lines.join('\n'))}\n`);
}

/** Prints `name: part, part` to standard output, with the verdict that ends each part in colour. */
export function printHeadline({ stdout, env }: Terminal, name: string, parts: string[]): void {
  const coloured = stdout.isTTY && !env.NO_COLOR && env.TERM !== 'dumb';
  const paint = (word: string): string =>
    coloured && Object.hasOwn(COLOURS, word) ? `\x1b[${COLOURS[word]}m${word}\x1b[0m` : word;
  stdout.write(
    `${printable(name)}: ${parts.map((part) => part.replace(/\S+$/, paint)).join(', ')}\n`,
  );
}

/** With several files, names alone could collide. */
export function titled(source: Source, paths: readonly string[], title: string): string {
  return (paths.length > 1 ? `${source.path}: ${title}` : title) + settingsNote(source);
}

export function printJson({ stdout }: Terminal, document: object): void {
  stdout.write(`${printableJson(JSON.stringify(document, null, 2))}\n`);
}

/** Writes, and waits until the text has left. Gives false if the reader has gone. */
export function flushed(output: Output, text: string): Promise<boolean> {
  return new Promise((resolve) => {
    output.write(text, (error) => {
      resolve(!error);
    });
  });
}

/** The terminal of this process. */
export function processTerminal(): Terminal {
  const { stdout, stderr, env } = process;
  // A reader such as `head` may close the pipe. The verdict still decides the exit code.
  stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    stderr.write(`error: cannot write the output: ${error.message}\n`);
    process.exit(EXIT.badInput);
  });
  stderr.on('error', () => undefined);
  return { stdin: () => process.stdin, stdout, stderr, env };
}

/** One line that a terminal rewrites, or a line every ten seconds for a log. */
export function progressLine({ stderr }: Terminal): { show(text: string): void; clear(): void } {
  const interval = stderr.isTTY ? 100 : 10_000;
  let due = stderr.isTTY ? 0 : performance.now() + interval;
  let isShown = false;
  return {
    show(text) {
      if (performance.now() < due) return;
      isShown = true;
      due = performance.now() + interval;
      if (stderr.isTTY) stderr.write(`\r${text}\x1b[K`);
      else print(stderr, [text]);
    },
    clear() {
      if (stderr.isTTY && isShown) stderr.write('\r\x1b[K');
    },
  };
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** Turns the first Ctrl-C, or a scheduler's request to stop, into an abort. A second one kills. */
export function interruption(): { readonly signal: AbortSignal; release(): void } {
  const controller = new AbortController();
  const release = (): void => {
    for (const signal of SIGNALS) process.off(signal, request);
  };
  function request(): void {
    release();
    controller.abort();
  }
  for (const signal of SIGNALS) process.on(signal, request);
  return { signal: controller.signal, release };
}
