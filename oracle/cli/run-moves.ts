// Where the moves of `toast run` come from: a seed, the user, or a saved trace.
import { InputError } from '../../src/errors.js';
import type { System } from '../../src/rules/systems.js';
import { randomRun } from '../runs/random.js';
import { replay } from '../runs/replay.js';
import type { Move } from '../runs/steps.js';
import { freshSeed } from './arguments.js';
import { readText } from './files.js';
import { interactiveRun } from './interactive.js';
import { select, systemOf, type Loaded } from './sources.js';
import type { Terminal } from './terminal.js';
import { UsageError } from './usage-error.js';

export interface MoveOptions {
  readonly name?: string;
  readonly seed?: number;
  readonly steps: number;
  readonly interactive?: boolean;
  readonly replay?: string;
}

interface Run {
  readonly declaration: Loaded;
  readonly start: System;
  readonly manner: string;
  readonly seed?: number;
  readonly moves: Iterable<Move> | AsyncIterable<Move>;
}

const TRACE_SIZE = 64 * 1024 * 1024;

export async function prepareRun(
  declarations: Loaded[],
  options: MoveOptions,
  terminal: Terminal,
): Promise<Run> {
  if (options.replay !== undefined)
    return replayed(declarations, options.replay, options.name, terminal);
  const candidates = select(declarations, options.name);
  const declaration = candidates.find(({ kind }) => kind === 'system') ?? candidates[0];
  const start = systemOf(declaration);
  if (options.interactive) {
    return { declaration, start, manner: 'interactive', moves: interactiveRun(start, terminal) };
  }
  const seed = options.seed ?? freshSeed();
  return {
    declaration,
    start,
    manner: `seed ${seed}`,
    seed,
    moves: first(options.steps, randomRun(start, seed)),
  };
}

function* first<T>(count: number, items: Iterable<T>): Generator<T> {
  for (const item of items) {
    if (count-- === 0) return;
    yield item;
  }
}

async function replayed(
  declarations: Loaded[],
  path: string,
  name: string | undefined,
  terminal: Terminal,
): Promise<Run> {
  const { readTraces } = await import('../runs/read-trace.js');
  const text = await readText(path, terminal, TRACE_SIZE);
  try {
    if (text === null)
      throw new InputError('limit', `past the limit of ${TRACE_SIZE} bytes for a trace`);
    const traces = readTraces(text);
    const trace =
      traces.length === 1 ? traces[0] : traces.find((t) => name === undefined || t.name === name);
    if (!trace)
      throw new InputError(
        'trace',
        `it holds no trace${name === undefined ? '' : ` of "${name}"`}`,
      );
    // A bare type is named after its file, which may have been renamed since.
    const [declaration] =
      declarations.length === 1 && name === undefined
        ? declarations
        : select(declarations, name ?? trace.name);
    const start = systemOf(declaration);
    return { declaration, start, manner: `replaying ${path}`, moves: replay(start, trace.steps) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new UsageError(`${path}: error: ${error.message} [${error.code}]`);
  }
}
