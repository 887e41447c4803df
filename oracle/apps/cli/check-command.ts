import { theoryOf } from '../../engines/common/theories/theory.js';
import {
  check,
  checkLines,
  type Checked,
  type CheckOptions,
} from '../../service/commands/check.js';
import { noteLines } from '../../service/text/diagnostic-lines.js';
import { indented, variantNote } from '../../service/text/report-text.js';
import { exitCodeFor, type ExitCode } from './io/exit-codes.js';
import { load } from './io/read-files.js';
import { print, printHeadline, printJson, titled, type Terminal } from './io/terminal.js';

export async function checkFiles(
  paths: string[],
  options: CheckOptions & { readonly json?: boolean },
  terminal: Terminal,
): Promise<ExitCode> {
  const variant = variantNote(theoryOf(options));
  function show(one: Checked): void {
    const { source, name } = one.declaration;
    printHeadline(terminal, titled(source, paths, name + variant), [one.verdict]);
    print(terminal.stdout, indented(checkLines(one)));
  }
  const declarations = await load(paths, terminal, options);
  const { checked, notes, report } = check(declarations, options, options.json ? undefined : show);
  print(terminal.stderr, noteLines(notes));
  if (options.json) printJson(terminal, report());
  return exitCodeFor(checked.map(({ verdict }) => verdict));
}
