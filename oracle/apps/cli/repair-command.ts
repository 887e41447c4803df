import type { Keep } from '../../../src/checking/repair/largest-guards.js';
import type { Choices } from '../../../src/syntax/expand/read-choices.js';
import { cautionLines, repairLines, repairReport } from '../../service/commands/repair-report.js';
import { repairFiles } from '../../service/commands/repair.js';
import { indented } from '../../service/text/report-text.js';
import { encodeLike } from './io/encoding.js';
import { exitCodeFor, type ExitCode } from './io/exit-codes.js';
import { printDiff } from './io/print-diff.js';
import { loadFiles } from './io/read-files.js';
import { print, printHeadline, printJson, titled, type Terminal } from './io/terminal.js';
import { editorOf } from './io/write-files.js';

interface RepairFlags extends Choices {
  readonly keep?: Keep;
  readonly write?: boolean;
  readonly json?: boolean;
}

export async function repair(
  paths: string[],
  { name, set, keep, write, json }: RepairFlags,
  terminal: Terminal,
): Promise<ExitCode> {
  const edit = write ? editorOf(paths) : undefined;
  const files = await loadFiles(paths, terminal, { name, set });
  const repaired = repairFiles(files, { name, keep, write });
  // As with `fmt`, the new text of standard input is the output.
  const report = write && paths.includes('-') ? { ...terminal, stdout: terminal.stderr } : terminal;

  await edit?.(
    files.flatMap(({ source, bytes }, n) =>
      repaired[n].text === source.text
        ? []
        : { path: paths[n], before: bytes, after: encodeLike(bytes, repaired[n].text) },
    ),
  );
  for (const [n, file] of repaired.entries()) {
    const { source, types, text } = file;
    const isChanged = text !== source.text;
    if (write && paths[n] === '-') terminal.stdout.write(encodeLike(files[n].bytes, text));
    if (json) continue;
    print(report.stdout, cautionLines(file));
    for (const type of types) {
      printHeadline(report, titled(source, paths, type.declaration.name), [type.repair]);
      print(report.stdout, indented(repairLines(type)));
    }
    if (!write) await printDiff(report.stdout, files[n], text);
    else if (isChanged && paths[n] !== '-') print(report.stdout, [`wrote ${source.path}`]);
  }
  if (json) printJson(report, repairReport(repaired));
  const verdicts = repaired.flatMap(({ types }) => types.map((type) => type.repair));
  return exitCodeFor(verdicts.map((verdict) => (verdict === 'none' ? 'fails' : verdict)));
}
