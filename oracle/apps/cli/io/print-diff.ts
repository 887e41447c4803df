import { lineDiff } from '../../../../src/render/line-diff.js';
import type { LoadedFile } from './read-files.js';
import { print, type Output } from './terminal.js';

/** Prints what would turn the file into this text. */
export async function printDiff(
  output: Output,
  { source }: LoadedFile,
  text: string,
): Promise<void> {
  print(output, lineDiff(source.path, source.text, text));
}
