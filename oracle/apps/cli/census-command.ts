import { availableParallelism } from 'node:os';
import { say } from '../../../src/support/diagnostic.js';
import { ownTimePremises } from '../../engines/common/timing.js';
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
  theoryMismatch,
  type Checkpoint,
  type Shard,
} from '../../experiments/census/checkpoint.js';
import type { Judging } from '../../experiments/census/judge-type.js';
import { survey } from '../../experiments/census/survey.js';
import { theoryOf, type Theory, type TheoryOptions } from '../../engines/common/theories/theory.js';
import {
  censusJson,
  censusLines,
  censusVerdicts,
  progressText,
} from '../../service/commands/census.js';
import { usage } from '../../service/load/sources.js';
import { loadCensus, openLedger } from './census-ledger.js';
import { EXIT, exitCodeFor, type ExitCode } from './io/exit-codes.js';
import { threadsThatFit } from './io/memory-limits.js';
import { tell } from './io/tell.js';
import { interruption, print, printJson, progressLine, type Terminal } from './io/terminal.js';

export interface CensusOptions
  extends
    Omit<CensusScope, 'guards' | 'delegation'>,
    Omit<Judging, keyof TheoryOptions>,
    TheoryOptions {
  readonly guards?: CensusScope['guards'];
  readonly delegation?: boolean;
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
    throw usage(say('list-and-json'));
  }
  const theory = theoryOf(options);
  if (options.merge) {
    const parts: [string, Checkpoint][] = [];
    for (const path of options.merge) parts.push([path, await loadCensus(path, terminal)]);
    const [[first, { settings }]] = parts;
    const difference = theory.own && theoryMismatch(settings.theory, theory.own);
    if (difference) throw usage(say('another-census', { path: first, difference }));
    return report(merge(parts), options, terminal);
  }

  const settings = settingsOf(options, theory);
  const { members } = prepare(settings).enumeration;
  if (options.count) {
    if (options.json) printJson(terminal, { format: 1, settings, types: members });
    else print(terminal.stdout, [`${members}`]);
    return EXIT.holds;
  }
  const taken = await take(settings, theory, members, options, terminal);
  return taken ? report(taken, options, terminal) : EXIT.unknown;
}

function settingsOf(options: CensusOptions, theory: Theory): Settings {
  const { clocks, maxConstant, recursion, queueBound, maxStates } = options;
  const own = ownTimePremises(theory).at(0);
  if (own && options.engine === 'both') throw usage(say('census-needs-regions', { premise: own }));
  const engine = own ? 'regions' : options.engine;
  // Changing a premise tests nothing unless some type in the scope can fail it.
  const { delegation = theory.changed.includes('delegation') } = options;
  const usual = DEFAULT_CENSUS_SCOPE.guards;
  const widened = GUARD_SHAPES.filter((shape) => shape === 'false' || usual.includes(shape));
  const { guards = theory.changed.includes('initial') ? widened : usual } = options;
  const scope = { options: options.options, clocks, maxConstant, guards, recursion, delegation };
  return { scope, engine, without: theory.dropped, theory: theory.own, queueBound, maxStates };
}

/** The census, as far as it gets before it ends or is told to stop; or `null` if its reader goes. */
async function take(
  settings: Settings,
  theory: Theory,
  members: number,
  options: CensusOptions,
  terminal: Terminal,
): Promise<Checkpoint | null> {
  const { shard = { index: 1, count: 1 }, jobs: wanted = availableParallelism() } = options;
  const jobs = threadsThatFit(wanted);
  if (jobs < (options.jobs ?? 1)) {
    tell(terminal, say('few-threads', { jobs }), 'note');
  }
  const ledger = await openLedger(settings, shard, options, terminal);
  const progress = progressLine(terminal);
  const text = progressText(ledger.start, members);
  const stop = interruption();
  let latest = ledger.start;
  try {
    for await (const { census, lines } of survey(
      latest,
      { jobs, list: Boolean(options.list) },
      theory,
    )) {
      if (!(await ledger.record(census, lines))) return null;
      latest = census;
      progress.show(text(latest));
      if (stop.signal.aborted) break;
    }
  } finally {
    progress.clear();
    await ledger.close();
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
