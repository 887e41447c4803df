import { nameText } from '../../../src/certificates/certificate-text.js';
import { certifyLines, certifySource } from '../../service/commands/certify.js';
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
  const results = certifySource(source);
  if (json) printJson(terminal, { format: 1, results });
  for (const result of json ? [] : results) {
    const title = result.name.split('-').map(nameText).join('-');
    printHeadline(terminal, title, [`certificate ${result.verdict}`]);
    print(terminal.stdout, indented(certifyLines(result)));
  }
  return exitCodeFor(results.map(({ verdict }) => (verdict === 'invalid' ? 'fails' : verdict)));
}
