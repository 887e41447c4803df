import { ownTimePremises } from '../../engines/common/timing.js';
import { theoryOf } from '../../engines/common/theories/theory.js';
import { select } from '../../service/load/declarations.js';
import { noteLines, remarksOn, unpairedTypes } from '../../service/commands/file-notes.js';
import { counted } from '../../../src/support/catalogue/voice.js';
import { indented, reportOf } from '../../service/text/report-text.js';
import {
  verifyDeclaration,
  type VerifyOptions,
  type VerifyResult,
} from '../../service/commands/verify.js';
import { exitCodeFor, type ExitCode } from './io/exit-codes.js';
import { load } from './io/read-files.js';
import {
  print,
  printHeadline,
  printJson,
  progressLine,
  titled,
  type Terminal,
} from './io/terminal.js';
import { outputsBeside, type OutputFile } from './io/write-files.js';

interface Drawing {
  readonly title: string;
  readonly draw: (title: string) => string[];
}

export async function verify(
  paths: string[],
  options: VerifyOptions & {
    readonly chart?: string;
    readonly certificate?: string;
    readonly json?: boolean;
    readonly wholeTrace?: boolean;
  },
  terminal: Terminal,
): Promise<ExitCode> {
  const { json } = options;
  const theory = theoryOf(options);
  const claimOutput = outputsBeside([...paths, theory.own?.file]);
  const chart = claimOutput('--chart', options.chart, 'svg');
  const certificate = claimOutput('--certificate', options.certificate, 'certificates');
  const declarations = select(await load(paths, terminal, options), options.name);
  const hasProcess = declarations.some(({ kind }) => kind === 'process');
  if (hasProcess && options.without) {
    print(terminal.stderr, ['warning: processes are searched with no premise dropped']);
  }
  if (hasProcess && theory.own)
    print(terminal.stderr, ['warning: --theory does not change processes']);
  const own = ownTimePremises(theory).at(0);
  if (own && options.engine !== 'regions')
    print(terminal.stderr, [`note: zones cannot express your ${own}, so regions search the types`]);

  const outcomes: string[] = [];
  let results: VerifyResult[] = [];
  const charts: Drawing[] = [];
  for (const declaration of declarations) {
    const verified = withProgress(terminal, (onProgress) =>
      verifyDeclaration(declaration, { ...options, onProgress }),
    );
    const title = titled(declaration.source, paths, verified.title);
    outcomes.push(...verified.verdicts.map(({ verdict }) => verdict));
    for (const { claim, chart: draw } of chart === undefined ? [] : verified.counterexamples)
      charts.push({ title: `${title}: ${claim} fails`, draw });
    if (json || certificate !== undefined) results.push(verified.result);
    if (!json) {
      const parts = verified.verdicts.map(({ claim, verdict }) => `${claim} ${verdict}`);
      printHeadline(terminal, title, [...parts, counted(verified.result.states, 'state')]);
      print(terminal.stdout, indented(verified.lines(options.wholeTrace)));
    }
  }
  if (certificate !== undefined) {
    const { certifyResults } = await import('../../service/commands/find-certificate.js');
    const { saveCertificates } = await import('./save-certificates.js');
    const certified = certifyResults(declarations, results, theory);
    results = certified.results;
    for (const [n, { name, certificate: outcome }] of certified.results.entries()) {
      if (outcome.certified) continue;
      const title = titled(declarations[n].source, paths, name);
      print(terminal.stderr, [`note: ${title} has no certificate: ${outcome.message}`]);
      if (outcome.reason === 'limit') outcomes.push('unknown');
    }
    await saveCertificates(certificate, certified.text, terminal);
  }
  const notes = unpairedTypes(declarations, options.name);
  print(terminal.stderr, noteLines(notes));
  if (json)
    printJson(terminal, { ...reportOf(results, theory), ...remarksOn(declarations, notes) });
  if (chart !== undefined) print(terminal.stderr, await drawFirst(chart, charts));
  return exitCodeFor(outcomes);
}

/** A search is long once it has this many states, or has taken this much time. */
const LONG = { states: 2000, ms: 500 };

/** Shows a long search on a terminal, and leaves nothing of that behind. */
function withProgress<Result>(
  terminal: Terminal,
  search: (onProgress?: VerifyOptions['onProgress']) => Result,
): Result {
  if (!terminal.stderr.isTTY || terminal.env.TERM === 'dumb') return search();
  const line = progressLine(terminal);
  const began = performance.now();
  try {
    return search(({ states }) => {
      const ms = performance.now() - began;
      if (states < LONG.states && ms < LONG.ms) return;
      line.show(`searching: ${counted(states, 'state')}, ${Math.floor(ms / 1000)} s`);
    });
  } finally {
    line.clear();
  }
}

/** Draws the first counterexample, and gives a note unless there was exactly one. */
async function drawFirst(file: OutputFile, charts: readonly Drawing[]): Promise<string[]> {
  const { path } = file;
  if (charts.length === 0) return [`note: no counterexample was found, so ${path} is not written`];
  const [{ title, draw }] = charts;
  await file.writeLines(draw(title));
  if (charts.length === 1) return [];
  return [`note: ${path} shows the first of ${charts.length} counterexamples (${title})`];
}
