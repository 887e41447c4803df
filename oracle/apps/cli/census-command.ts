import { availableParallelism } from 'node:os';
import { prepare, type Settings } from '../../experiments/census/census-block.js';
import {
  DEFAULT_CENSUS_SCOPE,
  GUARD_SHAPES,
  type CensusScope,
} from '../../experiments/census/census-scope.js';
import { countOf } from '../../experiments/census/census-table.js';
import {
  isComplete,
  merge,
  type Checkpoint,
  type Shard,
} from '../../experiments/census/checkpoint.js';
import type { Judging } from '../../experiments/census/judge-type.js';
import { survey } from '../../experiments/census/survey.js';
import {
  censusJson,
  censusLines,
  censusVerdicts,
  progressText,
} from '../../service/census-report.js';
import { counted } from '../../service/report-text.js';
import { usage } from '../../service/sources.js';
import { loadCensus, openLedger } from './census-ledger.js';
import { EXIT, exitCodeFor, type ExitCode } from './io/exit-codes.js';
import { threadsThatFit } from './io/memory-limits.js';
import { interruption, print, printJson, progressLine, type Terminal } from './io/terminal.js';

export interface CensusOptions
  extends Omit<CensusScope, 'guards' | 'delegation'>, Omit<Judging, 'without'> {
  readonly guards?: CensusScope['guards'];
  readonly delegation?: boolean;
  readonly without?: Judging['without'];
  readonly shard?: Shard;
  readonly jobs?: number;
  readonly checkpoint?: string;
  readonly list?: string | true;
  readonly count?: boolean;
  readonly merge?: readonly string[];
  readonly json?: boolean;
}

export async function census(options: CensusOptions, terminal: Terminal): Promise<ExitCode> {
  if (options.list === true && options.json) {
    throw usage('--list and --json both write to standard output: give --list a file');
  }
  if (options.merge) {
    const parts: [string, Checkpoint][] = [];
    for (const path of options.merge) parts.push([path, await loadCensus(path, terminal)]);
    return report(merge(parts), options, terminal);
  }

  const settings = settingsOf(options);
  const { members } = prepare(settings).enumeration;
  if (options.count) {
    if (options.json) printJson(terminal, { format: 1, settings, types: members });
    else print(terminal.stdout, [`${members}`]);
    return EXIT.holds;
  }
  const taken = await take(settings, members, options, terminal);
  return taken ? report(taken, options, terminal) : EXIT.unknown;
}

function settingsOf(options: CensusOptions): Settings {
  const { clocks, maxConstant, recursion, engine, queueBound, maxStates } = options;
  // Dropping a premise tests nothing unless some type in the scope can fail it.
  const { without = [], delegation = without.includes('delegation') } = options;
  const usual = DEFAULT_CENSUS_SCOPE.guards;
  const widened = GUARD_SHAPES.filter((shape) => shape === 'false' || usual.includes(shape));
  const { guards = without.includes('initial') ? widened : usual } = options;
  const scope = { options: options.options, clocks, maxConstant, guards, recursion, delegation };
  return { scope, engine, without, queueBound, maxStates };
}

/** The census, as far as it gets before it ends or is told to stop; or `null` if its reader goes. */
async function take(
  settings: Settings,
  members: number,
  options: CensusOptions,
  terminal: Terminal,
): Promise<Checkpoint | null> {
  const { shard = { index: 1, count: 1 }, jobs: wanted = availableParallelism() } = options;
  const jobs = threadsThatFit(wanted);
  if (jobs < (options.jobs ?? 1)) {
    print(terminal.stderr, [`note: there is room for only ${counted(jobs, 'thread')} (ulimit -v)`]);
  }
  const ledger = await openLedger(settings, shard, options, terminal);
  const progress = progressLine(terminal);
  const text = progressText(ledger.start, members);
  const stop = interruption();
  let latest = ledger.start;
  try {
    for await (const { census, lines } of survey(latest, { jobs, list: Boolean(options.list) })) {
      if (!(await ledger.record(census, lines))) return null;
      latest = census;
      progress.show(text(latest));
      if (stop.signal.aborted) break;
    }
  } finally {
    progress.clear();
    ledger.close();
    stop.release();
  }
  if (shard.count === 1 && isComplete(latest) && countOf(latest.cells) !== members) {
    throw new Error(
      `the census holds ${countOf(latest.cells)} types, but its scope has ${members}`,
    );
  }
  return latest;
}

function report(result: Checkpoint, options: CensusOptions, terminal: Terminal): ExitCode {
  if (options.json) printJson(terminal, censusJson(result));
  else print(options.list === true ? terminal.stderr : terminal.stdout, censusLines(result));
  return exitCodeFor(censusVerdicts(result));
}
