import { InputError } from '../../../src/support/errors.js';
import { LIMITS } from '../../../src/support/input-limits.js';
import { formatText } from '../../../src/syntax/format/format-text.js';
import { fileTooLarge } from '../../../src/syntax/parse.js';
import { decode, encode } from './io/encoding.js';
import { EXIT, type ExitCode } from './io/exit-codes.js';
import { readBytes } from './io/read-files.js';
import { isJson, reading, sourceOf } from './io/sources.js';
import { print, type Terminal } from './io/terminal.js';
import { writeText } from './io/write-files.js';

export async function fmt(
  paths: readonly string[],
  { check }: { readonly check?: boolean },
  terminal: Terminal,
): Promise<ExitCode> {
  // Every file is laid out before any is written, so that a bad one changes nothing.
  const files = [];
  for (const path of paths) {
    const before = await readBytes(path, terminal, LIMITS.fileSize);
    const text = before && decode(before);
    const source = sourceOf(path, text);
    const after = reading(source, () => {
      if (text === null) throw fileTooLarge();
      if (isJson(text))
        throw new InputError('syntax', 'this is JSON, and fmt lays out .toast text');
      return encode(formatText(text));
    });
    files.push({ path, source, after, isChanged: !before?.equals(after) });
  }

  const changed = files.filter(({ isChanged }) => isChanged);
  if (check) {
    print(
      terminal.stdout,
      changed.map(({ source }) => `${source.path}: not in the canonical layout`),
    );
    return changed.length > 0 ? EXIT.refuted : EXIT.holds;
  }
  for (const { path, after, isChanged } of files) {
    if (path === '-') terminal.stdout.write(after);
    else if (isChanged) writeText(path, after);
  }
  return EXIT.holds;
}
