import { select } from '../../service/declarations.js';
import { FORMATS, type Format, type FormatOptions } from '../../service/export-formats.js';
import { usage } from '../../service/sources.js';
import { EXIT, type ExitCode } from './io/exit-codes.js';
import { load } from './io/read-files.js';
import { print, type Terminal } from './io/terminal.js';
import { checkOutputs, writeLines } from './io/write-files.js';

export interface ExportOptions extends FormatOptions {
  readonly to: keyof typeof FORMATS;
  readonly output?: string;
}

export async function exportFile(
  path: string,
  options: ExportOptions,
  terminal: Terminal,
): Promise<ExitCode> {
  const { to, name, output = '-', standalone } = options;
  if (standalone && to !== 'latex') throw usage('--standalone goes only with --to latex');
  for (const flag of ['choice', 'clocks'] as const) {
    if (flag in options && to !== 'windows') throw usage(`--${flag} goes only with --to windows`);
  }
  if (output !== '-') checkOutputs({ '--output': output }, [path]);
  const format: Format = FORMATS[to];
  const exported = await format(select(await load([path], terminal), name), options);
  if ('refusal' in exported) {
    print(terminal.stderr, exported.refusal);
    return EXIT.refuted;
  }
  print(terminal.stderr, exported.warnings ?? []);
  if (output === '-') print(terminal.stdout, exported.lines);
  else writeLines(output, exported.lines);
  return EXIT.holds;
}
