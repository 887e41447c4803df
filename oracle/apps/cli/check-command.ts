import { theoryOf } from '../../engines/common/theories/theory.js';
import {
  checkLines,
  checkType,
  ONLY_TYPES,
  typesToCheck,
  type CheckOptions,
} from '../../service/commands/check.js';
import { noteLines, remarksOn, skippedByCheck } from '../../service/commands/file-notes.js';
import { indented, reportOf, variantNote } from '../../service/text/report-text.js';
import { exitCodeFor, type ExitCode } from './io/exit-codes.js';
import { load } from './io/read-files.js';
import { print, printHeadline, printJson, titled, type Terminal } from './io/terminal.js';

export async function check(
  paths: string[],
  options: CheckOptions & { readonly json?: boolean },
  terminal: Terminal,
): Promise<ExitCode> {
  const declarations = await load(paths, terminal, options);
  const types = typesToCheck(declarations, options);
  if (types.length === 0) print(terminal.stderr, [`warning: no type is declared: ${ONLY_TYPES}`]);
  const theory = theoryOf(options);
  const results = types.map((declaration) => {
    const result = checkType(declaration, options);
    if (options.json) return result;
    const title = titled(declaration.source, paths, result.name + variantNote(theory));
    printHeadline(terminal, title, [result.verdict]);
    print(terminal.stdout, indented(checkLines(declaration.source, result)));
    return result;
  });
  const notes = skippedByCheck(declarations, options.name);
  print(terminal.stderr, noteLines(notes));
  if (options.json)
    printJson(terminal, { ...reportOf(results, theory), ...remarksOn(declarations, notes) });
  return exitCodeFor(results.map(({ verdict }) => verdict));
}
