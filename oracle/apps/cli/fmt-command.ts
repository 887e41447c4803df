import { say } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import type { Choices } from '../../../src/syntax/expand/read-choices.js';
import { formatText } from '../../../src/syntax/format/format-text.js';
import { checkSettings, declarationsIn } from '../../service/load/declarations.js';
import { reading } from '../../service/load/sources.js';
import { encode } from './io/encoding.js';
import { EXIT, type ExitCode } from './io/exit-codes.js';
import { isJson, readSource } from './io/read-files.js';
import { print, type Terminal } from './io/terminal.js';
import { editorOf } from './io/write-files.js';

export async function fmt(
  paths: readonly string[],
  { check, set }: { readonly check?: boolean } & Choices,
  terminal: Terminal,
): Promise<ExitCode> {
  const edit = check ? undefined : editorOf(paths);
  // Every file is laid out before any is written, so that a bad one changes nothing.
  const files = [];
  for (const path of paths) {
    const source = await readSource(path, terminal);
    const after = reading(source, () => {
      if (isJson(source.text)) throw new InputError('syntax', say('fmt-of-json'));
      return encode(formatText(source.text, { set }));
    });
    files.push({ path, source, before: source.bytes, after });
  }
  if (set)
    checkSettings(
      files.map(({ source }) => declarationsIn(source, 'main', { set })),
      set,
    );

  if (!edit) {
    const changed = files.filter(({ before, after }) => !before.equals(after));
    print(
      terminal.stdout,
      changed.map(({ source }) => `${source.path}: not in the canonical layout`),
    );
    return changed.length > 0 ? EXIT.refuted : EXIT.holds;
  }
  await edit(files);
  for (const { path, after } of files) if (path === '-') terminal.stdout.write(after);
  return EXIT.holds;
}
