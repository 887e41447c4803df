import { extname } from 'node:path';
import { say } from '../../../src/support/diagnostic.js';
import { LIMITS } from '../../../src/support/input-limits.js';
import type { Choices } from '../../../src/syntax/expand/read-choices.js';
import { fileTooLarge } from '../../../src/syntax/parse/parse.js';
import {
  exportCertificates,
  FORMATS,
  type Format,
  type FormatOptions,
} from '../../service/export/formats.js';
import { checkChoices, select } from '../../service/load/declarations.js';
import { SourceError, sourceOf, usage } from '../../service/load/sources.js';
import { remarkLine } from '../../service/text/diagnostic-lines.js';
import { EXIT, type ExitCode } from './io/exit-codes.js';
import { DOCUMENT_SIZE, holdsCertificates, loadSource, readSource } from './io/read-files.js';
import { print, type Terminal } from './io/terminal.js';
import { outputsBeside } from './io/write-files.js';

export interface ExportOptions extends FormatOptions, Choices {
  readonly to?: keyof typeof FORMATS;
  readonly output?: string;
}

const ENDINGS = new Map<string, keyof typeof FORMATS>([
  ['.svg', 'svg'],
  ['.dot', 'dot'],
  ['.gv', 'dot'],
  ['.tex', 'latex'],
  ['.smt2', 'smtlib'],
  ['.smt', 'smtlib'],
  ['.tck', 'tchecker'],
  ['.xml', 'uppaal'],
  ['.json', 'json'],
]);

function formatByEnding({ output = '', choice, clocks }: ExportOptions): keyof typeof FORMATS {
  const ending = extname(output).toLowerCase();
  const format = ENDINGS.get(ending) ?? Object.keys(FORMATS).find((to) => `.${to}` === ending);
  if (format === 'svg' && (choice ?? clocks) !== undefined) return 'windows';
  if (format) return format as keyof typeof FORMATS;
  const known = { formats: Object.keys(FORMATS), endings: [...ENDINGS.keys()] };
  throw usage(say('no-format', { ...known, output: output === '-' ? undefined : output }));
}

export async function exportFile(
  path: string,
  options: ExportOptions,
  terminal: Terminal,
): Promise<ExitCode> {
  const { to = formatByEnding(options), name, output = '-', standalone } = options;
  if (standalone && to !== 'latex')
    throw usage(say('only-with-format', { option: 'standalone', format: 'latex' }));
  for (const flag of ['choice', 'clocks'] as const) {
    if (flag in options && to !== 'windows')
      throw usage(say('only-with-format', { option: flag, format: 'windows' }));
  }
  const kind = to === 'windows' ? 'svg' : to;
  const written = output === '-' ? undefined : outputsBeside([path])('--output', output, kind);
  const format: Format = FORMATS[to];
  const source = await readSource(path, terminal, DOCUMENT_SIZE);
  const isCertificate = holdsCertificates(source.text);
  if (!isCertificate && source.bytes.length > LIMITS.fileSize)
    throw new SourceError(sourceOf(source.path), fileTooLarge());
  const file = isCertificate ? undefined : await loadSource(source, path, terminal, options);
  checkChoices(file ? [file] : [], options);
  const exported = file
    ? await format(select(file.declarations, name), options)
    : await exportCertificates(source, to, name);
  if ('refusal' in exported) {
    print(terminal.stderr, exported.refusal);
    return EXIT.refuted;
  }
  print(terminal.stderr, exported.warnings?.map((warning) => remarkLine('warning', warning)) ?? []);
  if (written) await written.writeLines(exported.lines);
  else print(terminal.stdout, exported.lines);
  return EXIT.holds;
}
