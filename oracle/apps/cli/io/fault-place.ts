// Finds where in a user's modules something went wrong. Node tells that only as text.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Position } from '../../../../src/support/errors.js';

export interface Place {
  readonly file: string;
  readonly at: Position;
}

/** The innermost place within these files. */
export function placeOf(error: unknown, files: readonly string[]): Place | undefined {
  const stack = (error instanceof Error && error.stack) || '';
  const place = underlined(stack, files) ?? innermostFrame(stack, files);
  if (place || !(error instanceof SyntaxError)) return place;
  // Node keeps the place of a syntax error in an ES module to itself, unless it ends the process.
  for (const file of files.filter((one) => /\.m?js$/.test(one))) {
    const { stderr } = spawnSync(process.execPath, ['--check', '--input-type=module'], {
      input: readFileSync(file),
      encoding: 'utf8',
    });
    const found = stderr.includes(String(error)) && underlined(stderr, ['[stdin]']);
    if (found) return { file, at: found.at };
  }
  return undefined;
}

/** The file and the number of a line, that line, and carets beneath it. */
function underlined(report: string, files: readonly string[]): Place | undefined {
  const match = /^(\S.*):(\d+)\r?\n.*\r?\n([ \t]*)/m.exec(report);
  if (!match) return undefined;
  const [, name, line, margin] = match;
  const file = name.startsWith('file:') ? fileURLToPath(name) : name;
  const at = { line: Number(line), column: margin.length + 1 };
  return files.includes(file) ? { file, at } : undefined;
}

function innermostFrame(stack: string, files: readonly string[]): Place | undefined {
  for (const [, name, line, column] of stack.matchAll(/^ +at (.*?)(?:\?\w+)?:(\d+):(\d+)\)?$/gm)) {
    const file = files.find((one) => name.endsWith(one) || name.endsWith(pathToFileURL(one).href));
    if (file) return { file, at: { line: Number(line), column: Number(column) } };
  }
  return undefined;
}
