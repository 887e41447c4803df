import type { ReadingName } from '../../../../src/rules/processes/repaired.js';
import type { PremiseName } from '../../../engines/runs/timing.js';
import { without } from '../../../experiments/variants/theory.js';
import { freshSeed } from '../flag-values.js';
import { checkOutputs } from '../io/check-outputs.js';
import { usage, type ExitCode } from '../io/exit-codes.js';
import { select } from '../io/selection.js';
import { load, reading } from '../io/sources.js';
import { print, printJson, type Terminal } from '../io/terminal.js';
import { writeText } from '../io/write-files.js';
import { interactiveRun } from './interactive.js';
import { writeChart } from './run-charts.js';
import { processSimulation } from './run-process.js';
import { systemSimulation } from './run-system.js';
import type { Saved } from './saved-run.js';
import type { Simulation } from './simulation.js';

export interface RunOptions {
  readonly name?: string;
  readonly seed?: number;
  readonly steps: number;
  readonly interactive?: boolean;
  readonly replay?: string;
  readonly without?: readonly PremiseName[];
  readonly rules?: ReadingName;
  readonly save?: string;
  readonly chart?: string;
  readonly json?: boolean;
}

const PREFERRED = ['system', 'process', 'type'];

export async function run(
  path: string,
  options: RunOptions,
  terminal: Terminal,
): Promise<ExitCode> {
  const { name, replay, save, chart } = options;
  if (path === '-' && (options.interactive || replay === '-')) {
    throw usage('standard input cannot hold both the protocol and the steps');
  }
  checkOutputs({ '--chart': chart, '--save': save }, [path, replay]);
  const declarations = await load([path], terminal);
  const saved =
    replay === undefined
      ? undefined
      : await (await import('./saved-run.js')).savedRun(replay, declarations, name, terminal);
  const [declaration] = saved
    ? [saved.declaration]
    : select(declarations, name).sort(
        (a, b) => PREFERRED.indexOf(a.kind) - PREFERRED.indexOf(b.kind),
      );

  if (declaration.kind === 'process') {
    const rules = options.rules ?? saved?.trace.rules ?? 'repaired';
    return simulate(processSimulation(declaration, rules), saved, options, terminal);
  }
  const theory = without(options.without ?? saved?.trace.without);
  return simulate(systemSimulation(declaration, theory), saved, options, terminal);
}

async function simulate<Move>(
  simulation: Simulation<Move>,
  saved: Saved | undefined,
  options: RunOptions,
  terminal: Terminal,
): Promise<ExitCode> {
  let seed: number | undefined;
  let [manner, moves]: [string, Iterable<Move> | AsyncIterable<Move>] = ['interactive', []];
  if (saved) {
    manner = `replaying ${options.replay}`;
    moves = reading(saved.source, () => simulation.replay(saved.trace));
  } else if (options.interactive) {
    moves = interactiveRun(simulation, terminal);
  } else {
    seed = options.seed ?? freshSeed();
    [manner, moves] = [`seed ${seed}`, first(options.steps, simulation.random(seed))];
  }

  const say = (lines: string[]): void => {
    if (!options.json) print(terminal.stdout, lines);
  };
  const title = `${simulation.title}, ${manner}`;
  say([title, simulation.startLine]);
  for await (const move of moves) say(simulation.take(move));
  const { lines, trace, code, chart } = simulation.conclude();
  say(lines);

  const document = { ...trace, seed };
  if (options.json) printJson(terminal, document);
  if (options.save !== undefined) writeText(options.save, `${JSON.stringify(document, null, 2)}\n`);
  if (options.chart !== undefined) writeChart(options.chart, title, chart());
  return code;
}

function* first<T>(count: number, items: Iterable<T>): Generator<T> {
  for (const item of items) {
    if (count-- === 0) return;
    yield item;
  }
}
