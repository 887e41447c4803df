import { toLatex } from '../../src/render/export/latex.js';
import { toSmtlib } from '../../src/render/export/smtlib.js';
import { failuresOf } from '../../src/render/failures.js';
import { wellFormedness } from '../../src/rules/well-formedness.js';
import { checkLines } from './check-report.js';
import { dot, svg } from './export-automaton.js';
import { windows, type WindowsOptions } from './export-windows.js';
import { isSameFile, writeText } from './files.js';
import { load, placeIn, select, type Loaded } from './sources.js';
import { EXIT, indented, print, type ExitCode, type Terminal } from './terminal.js';
import { usage } from './usage-error.js';

export interface ExportOptions extends FormatOptions {
  readonly to: keyof typeof FORMATS;
  readonly output?: string;
}

interface FormatOptions extends WindowsOptions {
  readonly name?: string;
  readonly standalone?: boolean;
}

/** The lines of the document, or the reasons why there is none. */
type Exported = { readonly lines: string[] } | { readonly refusal: string[] };
type Format = (selected: Loaded[], options: FormatOptions) => Exported | Promise<Exported>;

const FORMATS = { smtlib, latex, dot, svg, windows } satisfies Record<string, Format>;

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
  if (output !== '-' && isSameFile(path, output)) {
    throw usage(`--output would overwrite ${path}, which is the input`);
  }
  const format: Format = FORMATS[to];
  const exported = await format(select(await load([path], terminal), name), options);
  if ('refusal' in exported) {
    print(terminal.stderr, exported.refusal);
    return EXIT.refuted;
  }
  if (output === '-') print(terminal.stdout, exported.lines);
  else writeText(output, `${exported.lines.join('\n')}\n`);
  return EXIT.holds;
}

/** With no type, an empty document would read as a proof that all is well. */
function typesAmong(selected: Loaded[], name?: string): Extract<Loaded, { kind: 'type' }>[] {
  const types = selected.filter((declaration) => declaration.kind === 'type');
  if (types.length > 0) return types;
  const cause = name === undefined ? 'no type is declared' : `"${name}" is not a type`;
  throw usage(`${cause}: this format is about the formation of a type`);
}

function smtlib(...[selected, { name }]: Parameters<Format>): Exported {
  const types = typesAmong(selected, name);
  return { lines: toSmtlib(types, (at) => placeIn(types[0].source, at)) };
}

function latex(...[selected, { name, standalone }]: Parameters<Format>): Exported {
  const types = typesAmong(selected, name);
  const refusal = types.flatMap(({ name, type, source }) => {
    const failures = failuresOf(type);
    if (failures.length === 0) return [];
    const reasons = checkLines(source, { verdict: 'ill-formed', failures });
    return [`${name}: ill-formed, so no derivation is written`, ...indented(reasons)];
  });
  if (refusal.length > 0) return { refusal };
  const derivations = types.map(({ name, type }) => ({
    name,
    derivation: wellFormedness(type).formation,
  }));
  return { lines: toLatex(derivations, standalone) };
}
