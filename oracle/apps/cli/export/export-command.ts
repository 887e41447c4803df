import { checkOutputs } from '../io/check-outputs.js';
import { EXIT, usage, type ExitCode } from '../io/exit-codes.js';
import { select } from '../io/selection.js';
import { load, type Loaded } from '../io/sources.js';
import { print, type Terminal } from '../io/terminal.js';
import { writeText } from '../io/write-files.js';
import { dot, svg } from './export-automaton.js';
import { latex, smtlib } from './export-formation.js';
import { tchecker, uppaal } from './export-lock-step.js';
import { windows, type WindowsOptions } from './export-windows.js';

export interface ExportOptions extends FormatOptions {
  readonly to: keyof typeof FORMATS;
  readonly output?: string;
}

interface FormatOptions extends WindowsOptions {
  readonly name?: string;
  readonly standalone?: boolean;
}

/** The lines of the document, or the reasons why there is none. */
type Exported =
  { readonly lines: string[]; readonly warnings?: string[] } | { readonly refusal: string[] };
type Format = (selected: Loaded[], options: FormatOptions) => Exported | Promise<Exported>;

const FORMATS = { smtlib, latex, dot, svg, windows, tchecker, uppaal, json } satisfies Record<
  string,
  Format
>;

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
  else writeText(output, `${exported.lines.join('\n')}\n`);
  return EXIT.holds;
}

async function json([{ name, source }]: Loaded[], options: FormatOptions): Promise<Exported> {
  if (options.name !== undefined)
    throw usage('--to json writes the whole file, and takes no --name');
  return {
    lines: [(await import('../../../formats/protocol-json.js')).fileToJson(source.text, name)],
  };
}
