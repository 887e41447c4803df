import { say } from '../../../src/support/diagnostic.js';
import { FINDINGS } from '../../experiments/findings/index.js';
import { indented } from '../../service/text/report-text.js';
import { usage } from '../../service/load/sources.js';
import { EXIT, type ExitCode } from './io/exit-codes.js';
import { print, printHeadline, printJson, type Terminal } from './io/terminal.js';

export function findings(
  ids: readonly string[],
  { json, thorough }: { readonly json?: boolean; readonly thorough?: boolean },
  terminal: Terminal,
  all = FINDINGS,
): ExitCode {
  const unknown = ids.find((id) => !all.some((finding) => finding.id === id));
  if (unknown !== undefined) {
    throw usage(say('no-such-finding', { id: unknown, known: all.map(({ id }) => id) }));
  }
  const results = all
    .filter(({ id }) => ids.length === 0 || ids.includes(id))
    .map((finding) => (thorough ? { ...finding, ...finding.thorough } : finding))
    .map((finding) => {
      const { id, kind, statement, expected } = finding;
      const found = finding.derive();
      const verdict = found === expected ? 'holds' : 'fails';
      if (!json) {
        printHeadline(terminal, `${id} (${kind})`, [found === expected ? 'confirmed' : 'refuted']);
        const lines = [statement, `found: ${found}`];
        print(
          terminal.stdout,
          indented(found === expected ? lines : [...lines, `expected: ${expected}`]),
        );
      }
      return { id, kind, statement, verdict, expected, found };
    });
  if (json) printJson(terminal, { format: 1, results });
  return results.every(({ verdict }) => verdict === 'holds') ? EXIT.holds : EXIT.refuted;
}
