import { counted } from '../../../src/support/catalogue/voice.js';
import { say } from '../../../src/support/diagnostic.js';
import type { Settings } from '../../../src/syntax/expand/read-choices.js';
import {
  comparisonLines,
  comparisonTitle,
  subtype,
  type Compared,
} from '../../service/commands/subtype.js';
import { diagnosticLine } from '../../service/text/diagnostic-lines.js';
import { indented } from '../../service/text/report-text.js';
import type { SubtypeOptions } from '../../service/verdicts/decide-subtype.js';
import { exitCodeFor, type ExitCode } from './io/exit-codes.js';
import { statOf } from './io/paths.js';
import { protocolText, readSource } from './io/read-files.js';
import { tell } from './io/tell.js';
import { print, printHeadline, printJson, type Terminal } from './io/terminal.js';
import { outputsBeside } from './io/write-files.js';
import { searchProgress } from './search-progress.js';

interface SubtypeFlags extends SubtypeOptions {
  readonly set?: Settings;
  readonly certificate?: string;
  readonly json?: boolean;
}

export async function subtypeFiles(
  newOperand: string,
  oldOperand: string,
  options: SubtypeFlags,
  terminal: Terminal,
): Promise<ExitCode> {
  const [next, old] = [newOperand, oldOperand].map(split);
  const claimOutput = outputsBeside([next.path, old.path]);
  const certificate = claimOutput('--certificate', options.certificate, 'certificates');
  const certifying = certificate && (await import('../../service/verdicts/certify-subtypes.js'));
  const read = async (path: string): ReturnType<typeof protocolText> =>
    protocolText(await readSource(path, terminal), path);
  const newText = await read(next.path);
  // Standard input and pipes can be read only once.
  const oldText = old.path === next.path ? newText : await read(old.path);
  const operands = { new: { ...newText, name: next.name }, old: { ...oldText, name: old.name } };

  const { onProgress, clear } = searchProgress(terminal);
  let outcome;
  try {
    outcome = subtype(operands, { ...options, onProgress }, certifying?.certifySubtypes);
  } finally {
    clear();
  }

  const { compared, warnings, report } = outcome;
  print(
    terminal.stderr,
    warnings.map((warning) => diagnosticLine(warning.source, warning)),
  );
  for (const one of compared) show(one, options, terminal);
  if (certificate) {
    const { saveCertificates } = await import('./save-certificates.js');
    await saveCertificates(certificate, outcome.certificates, terminal);
  }
  if (options.json) printJson(terminal, report);
  return exitCodeFor(
    compared.map(({ verdict, certification }) =>
      certification?.reason === 'limit' ? 'unknown' : verdict,
    ),
  );
}

function show(compared: Compared, { json }: SubtypeFlags, terminal: Terminal): void {
  const { verdict, states, certification } = compared;
  const title = comparisonTitle(compared);
  if (!json) {
    printHeadline(terminal, title, [`subtype ${verdict}`, counted(states, 'state')]);
    print(terminal.stdout, indented(comparisonLines(compared)));
  }
  if (certification?.why)
    tell(terminal, say('no-certificate', { name: title, why: certification.why }), 'note');
}

/** `FILE` or `FILE:Name`. A file that exists is never split, nor is the name of one that may not. */
function split(operand: string): { path: string; name?: string } {
  const colon = operand.lastIndexOf(':');
  if (colon < 1 || statOf(operand)) return { path: operand };
  const path = operand.slice(0, colon);
  const name = operand.slice(colon + 1);
  return statOf(path) || !/^[^(]*[./\\]/.test(name) ? { path, name } : { path: operand };
}
