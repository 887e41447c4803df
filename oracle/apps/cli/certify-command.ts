import { certifySource } from '../../service/commands/certify.js';
import { indented } from '../../service/text/report-text.js';
import { exitCodeFor, type ExitCode } from './io/exit-codes.js';
import { CERTIFICATES_TOO_LARGE, DOCUMENT_SIZE, readSource } from './io/read-files.js';
import { print, printHeadline, printJson, type Terminal } from './io/terminal.js';

export async function certify(
  path: string,
  { json }: { readonly json?: boolean },
  terminal: Terminal,
): Promise<ExitCode> {
  const source = await readSource(path, terminal, DOCUMENT_SIZE, CERTIFICATES_TOO_LARGE);
  const { report, shown } = certifySource(source);
  if (json) printJson(terminal, report);
  for (const { title, headline, lines } of json ? [] : shown) {
    printHeadline(terminal, title, [headline]);
    print(terminal.stdout, indented(lines));
  }
  return exitCodeFor(
    report.results.map(({ verdict }) => (verdict === 'invalid' ? 'fails' : verdict)),
  );
}
