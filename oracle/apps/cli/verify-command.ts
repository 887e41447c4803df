import { counted } from '../../../src/support/catalogue/voice.js';
import { say } from '../../../src/support/diagnostic.js';
import { theoryOf } from '../../engines/common/theories/theory.js';
import { verify, type VerifyHooks } from '../../service/commands/verify.js';
import { declarationsOver } from '../../service/load/sweep.js';
import { chartOf } from '../../service/simulate/run-view.js';
import { noteLines, remarkLine } from '../../service/text/diagnostic-lines.js';
import { indented } from '../../service/text/report-text.js';
import type { Tried } from '../../service/text/stretches.js';
import { notationOf } from '../../service/text/voices.js';
import {
  counterexamplesOf,
  summaryOf,
  verifyLines,
  type Verified,
} from '../../service/verdicts/verified.js';
import type { VerifyOptions } from '../../service/verdicts/verify-declaration.js';
import { exitCodeFor, type ExitCode } from './io/exit-codes.js';
import { load } from './io/read-files.js';
import { print, printHeadline, printJson, titled, type Terminal } from './io/terminal.js';
import { outputsBeside, type OutputFile } from './io/write-files.js';
import { printSweeps } from './print-sweeps.js';
import { searchProgress } from './search-progress.js';

interface VerifyFlags extends VerifyOptions {
  readonly chart?: string;
  readonly certificate?: string;
  readonly json?: boolean;
  readonly wholeTrace?: boolean;
}

interface Drawing {
  readonly title: string;
  readonly draw: () => string[];
}

export async function verifyFiles(
  paths: string[],
  options: VerifyFlags,
  terminal: Terminal,
): Promise<ExitCode> {
  const claimOutput = outputsBeside([...paths, theoryOf(options).own?.file]);
  const chart = claimOutput('--chart', options.chart, 'svg');
  const certificate = claimOutput('--certificate', options.certificate, 'certificates');
  const declarations = await load(paths, terminal, options, declarationsOver);
  const certifying = certificate && (await import('../../service/verdicts/find-certificate.js'));

  const { onProgress, clear } = searchProgress(terminal);
  const drawings: Drawing[] = [];
  const tried: Tried[] = [];
  const show: VerifyHooks['show'] = (verified, certification) => {
    clear();
    const { source, name } = verified.declaration;

    const { broken = verified } = verified;
    if (chart) drawings.push(...drawingsOf(broken, titled(source, paths, broken.title)));
    if (source.swept !== undefined) tried.push(triedOf(verified));
    else if (!options.json) {
      const states = verified.margin ? [] : [counted(verified.states, 'state')];
      printHeadline(terminal, titled(source, paths, verified.title), [
        ...summaryOf(verified),
        ...states,
      ]);
      print(terminal.stdout, indented(verifyLines(verified, options.wholeTrace)));
    }
    if (!certification?.why) return;
    const lack = say('no-certificate', {
      name: titled(source, paths, name),
      why: certification.why,
    });
    print(terminal.stderr, [remarkLine('note', lack)]);
  };
  let outcome;
  try {
    const hooks = { show, certifier: certifying?.certifier };
    outcome = verify(declarations, { ...options, onProgress }, hooks);
  } finally {
    clear();
  }

  if (!options.json) printSweeps(terminal, paths, tried);
  if (certificate) {
    const { saveCertificates } = await import('./save-certificates.js');
    await saveCertificates(certificate, outcome.certificates, terminal);
  }
  print(terminal.stderr, noteLines(outcome.notes));
  if (options.json) printJson(terminal, outcome.report);
  if (chart) print(terminal.stderr, await drawFirst(chart, drawings));
  return exitCodeFor(outcome.verdicts);
}

/** The worst verdict, with the claims that have it. */
function triedOf(verified: Verified): Tried {
  const { declaration, title, answers, warnings, margin } = verified;
  const worst = ['fails', 'unknown'].find((one) => answers.some(({ verdict }) => verdict === one));
  const claims = answers.filter(({ verdict }) => verdict === worst).map(({ claim }) => claim);
  const outcome = worst ? `${worst} (${claims.join(', ')})` : 'holds';
  return { declaration, title, warnings, outcome: margin ? summaryOf(verified).join() : outcome };
}

function drawingsOf(verified: Verified, subject: string): Drawing[] {
  const view = verified.view(notationOf(verified.declaration.source));
  return counterexamplesOf(verified).map((run) => {
    const title = `${subject}: ${run.claim} fails`;
    return { title, draw: () => chartOf(view, title, run.moves, [run]) };
  });
}

/** Draws the first counterexample, and gives a note unless there was exactly one. */
async function drawFirst(file: OutputFile, drawings: readonly Drawing[]): Promise<string[]> {
  const { path } = file;
  const count = drawings.length;
  if (count === 0) return [remarkLine('note', say('no-chart', { path }))];
  const [{ title, draw }] = drawings;
  await file.writeLines(draw());
  return count === 1 ? [] : [remarkLine('note', say('first-chart', { path, count, title }))];
}
