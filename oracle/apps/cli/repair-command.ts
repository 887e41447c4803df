import type { Keep } from '../../../src/checking/repair/largest-guards.js';
import type { Choices } from '../../../src/syntax/expand/read-choices.js';
import { select, typesAmong } from '../../service/load/declarations.js';
import { remarksOn } from '../../service/commands/file-notes.js';
import {
  ONLY_TYPES,
  repairLines,
  repairSource,
  servesOwnValues,
} from '../../service/commands/repair.js';
import { indented } from '../../service/text/report-text.js';
import { usage } from '../../service/load/sources.js';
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
  const declarations = files.flatMap((file) => file.declarations);
  const types = typesAmong(select(declarations, name), name, ONLY_TYPES);
  const asJson = write && files.find(({ isJson }) => isJson);
  if (asJson) throw usage(`${asJson.source.path} is JSON, and --write edits only .toast text`);
  // As with `fmt`, the new text of standard input is the output.
  const report = write && paths.includes('-') ? { ...terminal, stdout: terminal.stderr } : terminal;

  const repaired = files.map(({ source }) =>
    repairSource(
      source,
      types.filter((type) => type.source === source),
      keep,
    ),
  );
  const results = repaired.flatMap((file) => file.results);
  const refusal = write && results.find(({ unwritable }) => unwritable)?.unwritable;
  if (refusal)
    throw usage(`nothing is written, since ${refusal}; without --write, repair lists them`);
  const misfit =
    write && files.find(({ source }, n) => !servesOwnValues(source, repaired[n].text, keep));
  if (misfit) {
    throw usage(
      `nothing is written, since this is not the repair of ${misfit.source.path} with its own constants: give them the values of --set in the file, or leave out --write`,
    );
  }
  await edit?.(
    files.flatMap(({ source, bytes }, n) =>
      repaired[n].text === source.text
        ? []
        : { path: paths[n], before: bytes, after: encodeLike(bytes, repaired[n].text) },
    ),
  );
  for (const [n, { results, text }] of repaired.entries()) {
    const { source, bytes } = files[n];
    const isChanged = text !== source.text;
    if (write && paths[n] === '-') terminal.stdout.write(encodeLike(bytes, text));
    if (json) continue;
    for (const result of results) {
      printHeadline(report, titled(source, paths, result.name), [result.repair]);
      print(report.stdout, indented(repairLines(source, result)));
    }
    if (!write) await printDiff(report.stdout, files[n], text);
    else if (isChanged && paths[n] !== '-') print(report.stdout, [`wrote ${source.path}`]);
  }
  if (json) printJson(report, { format: 1, results, ...remarksOn(declarations) });
  return exitCodeFor(results.map((result) => (result.repair === 'none' ? 'fails' : result.repair)));
}
