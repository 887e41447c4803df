import { extname } from 'node:path';
import { LIMITS } from '../../../src/support/input-limits.js';
import { fileTooLarge } from '../../../src/syntax/parse/parse.js';
import type { Choices } from '../../../src/syntax/expand/read-choices.js';
import { checkChoices, select } from '../../service/load/declarations.js';
import {
  exportCertificates,
  FORMATS,
  type Format,
  type FormatOptions,
} from '../../service/export/formats.js';
import { SourceError, sourceOf, usage } from '../../service/load/sources.js';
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
  const cause =
    output === '' || output === '-'
      ? 'no format is given'
      : `the ending of "${output}" is no format of ours`;
  throw usage(
    `${cause}: pick one of ${Object.keys(FORMATS).join(', ')} with --to, or give -o a file that ends in one of ${[...ENDINGS.keys()].join(' ')}`,
  );
}

export async function exportFile(
  path: string,
  options: ExportOptions,
  terminal: Terminal,
): Promise<ExitCode> {
  const { to = formatByEnding(options), name, output = '-', standalone } = options;
  if (standalone && to !== 'latex') throw usage('--standalone goes only with --to latex');
  for (const flag of ['choice', 'clocks'] as const) {
    if (flag in options && to !== 'windows') throw usage(`--${flag} goes only with --to windows`);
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
  print(terminal.stderr, exported.warnings ?? []);
  if (written) await written.writeLines(exported.lines);
  else print(terminal.stdout, exported.lines);
  return EXIT.holds;
}
