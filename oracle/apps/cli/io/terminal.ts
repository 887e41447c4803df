// All that a command knows of the outside, so that a test can stand in for it.
import { printable } from '../../../../src/render/excerpt.js';

export interface Output {
  readonly isTTY?: boolean;
  write(text: string | Uint8Array, done?: (error?: Error | null) => void): unknown;
}

export interface Terminal {
  /** A function, since even touching standard input can block or disturb a pipe. */
  stdin(): NodeJS.ReadableStream & { isTTY?: boolean };
  readonly stdout: Output;
  readonly stderr: Output;
  readonly env: Readonly<Record<string, string | undefined>>;
}

const COLOURS: Readonly<Record<string, number>> = {
  'well-formed': 32,
  holds: 32,
  confirmed: 32,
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

export function printJson({ stdout }: Terminal, document: object): void {
  stdout.write(`${JSON.stringify(document, null, 2)}\n`);
}

/** Writes, and waits until the text has left. Gives false if the reader has gone. */
export function flushed(output: Output, text: string): Promise<boolean> {
  return new Promise((resolve) => {
    output.write(text, (error) => {
      resolve(!error);
    });
  });
}
