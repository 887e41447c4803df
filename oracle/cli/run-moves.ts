// Where the moves of `toast run` come from: a seed, the user, or a saved trace.
import type { System } from '../../src/rules/systems.js';
import { randomRun } from '../runs/random.js';
import type { Move } from '../runs/steps.js';
import type { PremiseName } from '../variants/premises.js';
import { without, type Theory } from '../variants/theory.js';
import { freshSeed } from './arguments.js';
import { interactiveRun } from './interactive.js';
import { select, systemOf, type Loaded } from './sources.js';
import type { Terminal } from './terminal.js';

export interface MoveOptions {
  readonly name?: string;
  readonly seed?: number;
  readonly steps: number;
  readonly interactive?: boolean;
  readonly replay?: string;
  readonly without?: readonly PremiseName[];
}

interface Run {
  readonly declaration: Loaded;
  readonly start: System;
  readonly theory: Theory;
  readonly manner: string;
  readonly seed?: number;
  readonly moves: Iterable<Move> | AsyncIterable<Move>;
}

export async function prepareRun(
  declarations: Loaded[],
  options: MoveOptions,
  terminal: Terminal,
): Promise<Run> {
  if (options.replay !== undefined) {
    const { savedRun } = await import('./saved-run.js');
    const run = await savedRun(options.replay, declarations, options, terminal);
    return { ...run, manner: `replaying ${options.replay}` };
  }
  const candidates = select(declarations, options.name);
  const declaration = candidates.find(({ kind }) => kind === 'system') ?? candidates[0];
  const start = systemOf(declaration);
  const theory = without(options.without);
  if (options.interactive) {
    return {
      declaration,
      start,
      theory,
      manner: 'interactive',
      moves: interactiveRun(start, theory, terminal),
    };
  }
  const seed = options.seed ?? freshSeed();
  return {
    declaration,
    start,
    theory,
    manner: `seed ${seed}`,
    seed,
    moves: first(options.steps, randomRun(start, seed, theory)),
  };
}

function* first<T>(count: number, items: Iterable<T>): Generator<T> {
  for (const item of items) {
    if (count-- === 0) return;
    yield item;
  }
}
