import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { say } from '../../../src/support/diagnostic.js';
import { PeerFault } from '../../compare/zones/contest.js';
import { writeWorkload } from '../../compare/zones/format.js';
import { usage } from '../../service/load/sources.js';
import { inTemporaryFolder, TEMPLATE } from '../bench/contenders.js';
import { documentOf, headingOf, isMet, sections, type Report } from '../bench/report.js';
import { shipped } from '../bench/shipped.js';
import { workloads, zonesSuite, type Selection, type ZoneSettings } from '../bench/suite.js';
import { EXIT, type ExitCode } from './io/exit-codes.js';
import { print, printJson, progressLine, type Terminal } from './io/terminal.js';
import { outputsBeside } from './io/write-files.js';

export interface BenchOptions extends Omit<ZoneSettings, 'folder' | 'progress'> {
  readonly json?: boolean;
  readonly write?: string;
  readonly chart?: string;
  readonly template?: boolean;
}

export async function bench(options: BenchOptions, terminal: Terminal): Promise<ExitCode> {
  if (options.template) {
    terminal.stdout.write(readFileSync(shipped(TEMPLATE), 'utf8'));
    return EXIT.holds;
  }
  if (options.write !== undefined) {
    await writeWorkloads(options.write, options);
    return EXIT.holds;
  }

  const draw = chartWriter(options);
  const line = progressLine(terminal);
  const progress = (step: string): void => {
    line.show(`timing ${step}`);
  };
  let report: Report;
  try {
    report = await inTemporaryFolder((folder) => zonesSuite({ ...options, folder, progress }));
  } catch (error) {
    line.clear();
    if (!(error instanceof PeerFault)) throw error;
    print(terminal.stderr, [`error: ${error.message}`]);
    return EXIT.refuted;
  }
  line.clear();

  if (options.json) printJson(terminal, documentOf(options, new Map([['zones', report]])));
  else print(terminal.stdout, [[headingOf(options), ...sections([report])].join('\n\n')]);
  await draw(report);
  return exitCodeOf([report]);
}

/** A missed target refutes nothing, so it has the code of a limit, and a wrong answer has its own. */
export function exitCodeOf(reports: readonly Report[]): ExitCode {
  return reports.every(({ targets }) => targets.every(isMet)) ? EXIT.holds : EXIT.unknown;
}

/** Claims the file of `--chart` now, so that a refusal wastes no run. */
export function chartWriter({ chart }: BenchOptions): (report?: Report) => Promise<void> {
  const file = outputsBeside([])('--chart', chart, 'svg');
  return async (report) => {
    if (report?.chart) await file?.writeLines(report.chart);
  };
}

export async function writeWorkloads(folder: string, selection: Selection): Promise<void> {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw usage(say('workloads-not-written', { folder, why: (error as Error).message }));
  }
  const claim = outputsBeside([]);
  const outputs = workloads(selection).map(({ name, draw }) => ({
    file: claim('--write', join(folder, `${name}.txt`), 'workload'),
    draw,
  }));
  for (const { file, draw } of outputs) await file?.write(writeWorkload(draw()));
}
