// A unified diff that `patch` applies.
import type { StructuredPatchHunk } from 'diff';
import { printable } from '../../../../src/render/excerpt.js';
import { encode, isStrayByte, utf16Order, withStrayBytes, encodeLike } from './encoding.js';
import type { LoadedFile } from './read-files.js';
import { print, type Output } from './terminal.js';

const CONTEXT = 3;

/** The shortest diff takes time in the square of its length, so the search stops at this one. */
const MAX_EDITS = 600;
const LINES_IN_A_SLICE = 20;

/** Prints what would turn the file into this text: in its own bytes, unless a person is reading. */
export async function printDiff(
  output: Output,
  { source, bytes, isJson }: LoadedFile,
  text: string,
): Promise<void> {
  if (text === source.text) return;
  if (output.isTTY || isJson || utf16Order(bytes)) {
    const lines = await lineDiff(source.path, source.text, text);
    print(
      output,
      lines.map((line) => line.replace(/\r$/, '')),
    );
    return;
  }
  const after = withStrayBytes(encodeLike(bytes, text));
  const lines = await lineDiff(source.path, withStrayBytes(bytes), after);
  output.write(encode(lines.map((line) => `${harmless(line)}\n`).join('')));
}

/** Keeps the CR of a line end and the bytes of a code page, but nothing that drives a terminal. */
function harmless(line: string): string {
  const end = line.endsWith('\r') ? '\r' : '';
  const body = line.slice(0, line.length - end.length);
  return printable(body, (c) => (isStrayByte(c) ? c : '\uFFFD')) + end;
}

export async function lineDiff(path: string, before: string, after: string): Promise<string[]> {
  if (before === after) return [];
  const { structuredPatch } = await import('diff');
  const hunks = structuredPatch(path, path, before, after, '', '', {
    context: CONTEXT,
    maxEditLength: MAX_EDITS,
  })?.hunks ?? [await slicedHunk(before, after)];
  // Without a tab, `patch` ends the name at its first space.
  const name = path.includes(' ') ? `${path}\t` : path;
  return [
    `--- ${name}`,
    `+++ ${name}`,
    ...hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
      `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
      ...lines,
    ]),
  ];
}

/** The whole file as one hunk, in linear time. It suits edits that leave the lines in their places. */
async function slicedHunk(before: string, after: string): Promise<StructuredPatchHunk> {
  const { diffArrays } = await import('diff');
  const old = before.split(/(?<=\n)/);
  const now = after.split(/(?<=\n)/);
  const lines: string[] = [];
  for (let from = 0; from < Math.max(old.length, now.length); from += LINES_IN_A_SLICE) {
    const to = from + LINES_IN_A_SLICE;
    for (const { added, removed, value } of diffArrays(old.slice(from, to), now.slice(from, to))) {
      const mark = added ? '+' : removed ? '-' : ' ';
      for (const line of value) {
        if (line.endsWith('\n')) lines.push(mark + line.slice(0, -1));
        else lines.push(mark + line, '\\ No newline at end of file');
      }
    }
  }
  return { oldStart: 1, oldLines: old.length, newStart: 1, newLines: now.length, lines };
}
