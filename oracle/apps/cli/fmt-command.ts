import type { Choices } from '../../../src/syntax/expand/read-choices.js';
import { formatted } from '../../service/commands/fmt.js';
import { encode } from './io/encoding.js';
import { EXIT, type ExitCode } from './io/exit-codes.js';
import { readSource } from './io/read-files.js';
import { print, type Terminal } from './io/terminal.js';
import { editorOf } from './io/write-files.js';

export async function fmt(
  paths: readonly string[],
  { check, set }: { readonly check?: boolean } & Choices,
  terminal: Terminal,
): Promise<ExitCode> {
  const edit = check ? undefined : editorOf(paths);
  // Every file is laid out before any is written, so that a bad one changes nothing.
  const sources = [];
  for (const path of paths) sources.push(await readSource(path, terminal));
  const texts = formatted(sources, set);
  const files = sources.map((source, n) => {
    return { path: paths[n], source, before: source.bytes, after: encode(texts[n]) };
  });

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
