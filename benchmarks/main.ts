// `npm run bench`: runs the suites, and prints their figures and targets.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { CommanderError } from 'commander';
import { inTemporaryFolder } from '../oracle/apps/bench/contenders.js';
import { documentOf, headingOf } from '../oracle/apps/bench/report.js';
import { zonesSuite, type ZoneSettings } from '../oracle/apps/bench/suite.js';
import {
  chartWriter,
  exitCodeOf,
  writeWorkloads,
  type BenchOptions,
} from '../oracle/apps/cli/bench-command.js';
import { EXIT, type ExitCode } from '../oracle/apps/cli/io/exit-codes.js';
import { print } from '../oracle/apps/cli/io/terminal.js';
import { PeerFault } from '../oracle/compare/zones/contest.js';
import { usage } from '../oracle/service/load/sources.js';
import { errorLines } from '../oracle/service/text/diagnostic-lines.js';
import manifest from '../package.json' with { type: 'json' };
import { say } from '../src/support/diagnostic.js';
import { InputError } from '../src/support/errors.js';
import { commandLine } from './arguments.js';
import { censusSuite } from './census.js';
import { checkSuite } from './check.js';
import { Failure } from './failure.js';
import { familiesSuite, isEarlierBuild, isPeerOfFamilies } from './families.js';
import { monitorSuite } from './monitor.js';
import { oracleSuite } from './oracle.js';
import { playgroundSuite } from './playground.js';
import { repairSuite } from './repair.js';
import { render, type Report } from './report.js';
import { verifySuite } from './verify.js';

const SUITES: Record<string, (settings: ZoneSettings) => Report | Promise<Report>> = {
  zones: (settings) =>
    zonesSuite({ ...settings, peer: settings.peer?.filter((peer) => !isPeerOfFamilies(peer)) }),
  check: checkSuite,
  repair: repairSuite,
  verify: verifySuite,
  families: familiesSuite,
  census: censusSuite,
  monitor: monitorSuite,
  playground: playgroundSuite,
  oracle: oracleSuite,
};

function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

/** It is the built package that is timed, and an old one would mislead. */
function checkBuild(): void {
  if (!existsSync(manifest.bin.toast)) throw usage(say('nothing-built'));
  const built = statSync(manifest.bin.toast).mtimeMs;
  const changed = ['src', 'oracle']
    .flatMap((top) =>
      readdirSync(top, { recursive: true, encoding: 'utf8' }).map((name) => join(top, name)),
    )
    .find((path) => statSync(path).isFile() && statSync(path).mtimeMs > built);
  if (changed) print(process.stderr, [`warning: ${changed} is newer than the build`]);
}

async function bench(folder: string): Promise<ExitCode> {
  const program = commandLine(Object.keys(SUITES)).parse();
  const options = program.opts<BenchOptions>();
  const names = program.args.length > 0 ? program.args : Object.keys(SUITES);
  const needed = (options.peer ?? []).map((peer): string => {
    if (isEarlierBuild(peer) && names.includes('monitor')) return 'monitor';
    return isPeerOfFamilies(peer) ? 'families' : 'zones';
  });
  if ((options.write ?? options.chart) !== undefined) needed.push('zones');
  if (!needed.every((name) => names.includes(name))) throw usage(say('flags-of-another-suite'));
  if (options.write !== undefined) {
    await writeWorkloads(options.write, options);
    return EXIT.holds;
  }

  checkBuild();
  const draw = chartWriter(options);
  const reports = new Map<string, Report>();
  for (const name of new Set(names)) {
    const progress = (step: string): void => {
      showProgress(`${name}: ${step}`);
    };
    reports.set(name, await SUITES[name]({ ...options, folder, progress }));
  }
  showProgress('');

  console.log(
    options.json
      ? JSON.stringify(documentOf(options, reports), null, 2)
      : render(headingOf(options), [...reports.values()], options.chart),
  );
  await draw(reports.get('zones'));
  return exitCodeOf([...reports.values()]);
}

try {
  process.exitCode = await inTemporaryFolder(bench);
} catch (error) {
  showProgress('');
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.holds : EXIT.badInput;
  } else if (error instanceof InputError) {
    print(process.stderr, errorLines(error));
    process.exitCode = EXIT.badInput;
  } else if (error instanceof Failure || error instanceof PeerFault) {
    print(process.stderr, [`error: ${error.message}`]);
    process.exitCode = EXIT.refuted;
  } else {
    throw error;
  }
}
