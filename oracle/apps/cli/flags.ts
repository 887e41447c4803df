// Flags that several commands share, and the many of `census`.
import { Option } from 'commander';
import { READING_NAMES } from '../../../src/rules/processes/repaired.js';
import { PREMISES } from '../../engines/common/timing.js';
import { DEFAULT_BOUNDS } from '../../engines/common/verdict.js';
import {
  DEFAULT_CENSUS_SCOPE,
  GUARD_SHAPES,
  SCOPE_LIMITS,
} from '../../experiments/census/census-scope.js';
import { settings, shardOf, someOf, wholeNumber } from './flag-values.js';

function counting(
  flag: string,
  meaning: string,
  fallback: number | undefined,
  min: number,
  max?: number,
): Option {
  return new Option(`${flag} <n>`, meaning).argParser(wholeNumber(min, max)).default(fallback);
}

export function withoutFlag(): Option {
  const meaning = `drop a premise: ${PREMISES.join(', ')}`;
  return new Option('--without <premise>', meaning).argParser(someOf(PREMISES));
}

/** Goes with passing the command's options to `load`. */
export function setFlag(more = ''): Option {
  const meaning = `override a constant, as in TIMEOUT=150ms${more}`;
  return new Option('--set <name=value>', meaning).argParser(settings);
}

/** The value stays text, since it may name the constants of each file. */
export function latencyFlag(more = ''): Option {
  return new Option('--latency <[min..]max>', `the time that a message takes, as in 50ms${more}`);
}

export function neverFlag(): Option {
  return new Option('--never <label>', 'claim that neither side ever sends this').argParser(
    (text, earlier: string[] | undefined) => [...(earlier ?? []), ...text.split(',')],
  );
}

export function theoryFlag(): Option {
  return new Option('--theory <file>', 'take premises from this ES module');
}

export function rulesFlag(): Option {
  const meaning = 'the reading of the process calculus (default: repaired)';
  return new Option('--rules <reading>', meaning).choices(READING_NAMES);
}

export function engineFlag(...more: string[]): Option {
  const engines = ['zones', 'regions', ...more];
  return new Option('--engine <engine>', 'how to search').choices(engines).default('zones');
}

export function queueBoundFlag(fallback?: number): Option {
  const raised = ` (default: ${DEFAULT_BOUNDS.queueBound}, and more while the search stays small)`;
  const meaning = `the most messages in one queue${fallback === undefined ? raised : ''}`;
  return counting('--queue-bound', meaning, fallback, 0);
}

export function maxStatesFlag(): Option {
  return counting('--max-states', 'the most states to keep', DEFAULT_BOUNDS.maxStates, 1);
}

export function censusFlags(): Option[] {
  const size = (flag: string, meaning: string, field: keyof typeof SCOPE_LIMITS): Option =>
    counting(flag, meaning, DEFAULT_CENSUS_SCOPE[field], 0, SCOPE_LIMITS[field]);
  const shapes = `any of ${GUARD_SHAPES.join()} (default: ${DEFAULT_CENSUS_SCOPE.guards.join()})`;
  const flags = [
    size('--options', 'the most options in a whole type', 'options'),
    size('--clocks', 'the most clocks', 'clocks'),
    size('--max-constant', 'the largest constant', 'maxConstant'),
    new Option('--guards <shapes>', shapes).argParser(someOf(GUARD_SHAPES)),
    new Option('--no-recursion', 'leave out recursive types'),
    new Option('--delegation', 'take in types that delegate a session'),
    engineFlag('both'),
    withoutFlag(),
    queueBoundFlag(2),
    maxStatesFlag(),
    new Option('--count', 'print how many types the scope has, and judge none'),
    new Option('--list [file]', 'write each type and its verdicts as a JSON line').argParser(
      (path) => path === '-' || path,
    ),
    new Option('--jobs <n>', 'threads (default: one for each core)').argParser(
      wholeNumber(1, 1024),
    ),
    new Option('--shard <i/n>', 'take only this share of the work').argParser(shardOf),
    new Option('--checkpoint <file>', 'keep the results here, and resume from it'),
  ];
  const others = flags.map((flag) => flag.attributeName());
  return [
    ...flags,
    theoryFlag(),
    new Option('--merge <files...>', 'add up the shards').conflicts(others),
  ];
}
