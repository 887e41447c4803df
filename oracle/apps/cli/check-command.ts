import { theoryOf } from '../../experiments/variants/theory.js';
import {
  checkLines,
  checkType,
  ONLY_TYPES,
  typesToCheck,
  type CheckOptions,
} from '../../service/check-types.js';
import { indented, reportOf, variantNote } from '../../service/report-text.js';
import { exitCodeFor, type ExitCode } from './io/exit-codes.js';
import { load } from './io/read-files.js';
import { print, printHeadline, printJson, titled, type Terminal } from './io/terminal.js';

export async function check(
  paths: string[],
  options: CheckOptions & { readonly json?: boolean },
  terminal: Terminal,
): Promise<ExitCode> {
  const types = typesToCheck(await load(paths, terminal, options), options);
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
  if (options.json) printJson(terminal, reportOf(results, theory));
  return exitCodeFor(results.map(({ verdict }) => verdict));
}
