import { theoryOf } from '../../engines/common/theories/theory.js';
import {
  check,
  checkLines,
  type Checked,
  type CheckOptions,
} from '../../service/commands/check.js';
import { declarationsOver } from '../../service/load/sweep.js';
import { noteLines } from '../../service/text/diagnostic-lines.js';
import { indented, variantNote } from '../../service/text/report-text.js';
import type { Tried } from '../../service/text/stretches.js';
import { exitCodeFor, type ExitCode } from './io/exit-codes.js';
import { load } from './io/read-files.js';
import { print, printHeadline, printJson, titled, type Terminal } from './io/terminal.js';
import { printSweeps } from './print-sweeps.js';

export async function checkFiles(
  paths: string[],
  options: CheckOptions & { readonly json?: boolean },
  terminal: Terminal,
): Promise<ExitCode> {
  const variant = variantNote(theoryOf(options));
  const tried: Tried[] = [];
  function show(one: Checked): void {
    const { source, name } = one.declaration;
    if (source.swept !== undefined && !options.proof) {
      const premises = [...new Set(one.failures.map(({ premise }) => premise))].join(', ');
      tried.push({
        ...one,
        title: name + variant,
        outcome: one.verdict + (premises && ` (${premises})`),
      });
      return;
    }
    printHeadline(terminal, titled(source, paths, name + variant), [one.verdict]);
    print(terminal.stdout, indented(checkLines(one)));
  }
  const declarations = await load(paths, terminal, options, declarationsOver);
  const { checked, notes, report } = check(declarations, options, options.json ? undefined : show);
  printSweeps(terminal, paths, tried);
  print(terminal.stderr, noteLines(notes));
  if (options.json) printJson(terminal, report());
  return exitCodeFor(checked.map(({ verdict }) => verdict));
}
