import type { ReadingName } from '../../../src/rules/processes/repaired.js';
import { InputError } from '../../../src/support/errors.js';
import type { Choices } from '../../../src/syntax/expand/read-choices.js';
import type { PremiseName } from '../../engines/common/timing.js';
import { theoryOf, type Theory } from '../../engines/common/theories/theory.js';
import { selectToRun } from '../../service/load/declarations.js';
import { chartOf, stateLine, type AnyMove } from '../../service/simulate/run-view.js';
import type { Saved } from '../../service/load/saved-run.js';
import {
  processSimulation,
  systemSimulation,
  type Simulation,
} from '../../service/simulate/simulation.js';
import { reading, settingsNote, usage, type Source } from '../../service/load/sources.js';
import { SteppedRun } from '../../service/simulate/stepped-run.js';
import { freshSeed } from './flag-values.js';
import { interactiveRun } from './interactive-run.js';
import { exitCodeFor, type ExitCode } from './io/exit-codes.js';
import { isSameFile } from './io/paths.js';
import { DOCUMENT_SIZE, load, readSource } from './io/read-files.js';
import { print, printJson, type Terminal } from './io/terminal.js';
import { outputsBeside, type OutputFile } from './io/write-files.js';

export interface RunOptions extends Choices {
  readonly seed?: number;
  readonly steps: number;
  readonly interactive?: boolean;
  readonly replay?: string;
  readonly without?: readonly PremiseName[];
  readonly theory?: Theory;
  readonly rules?: ReadingName;
  readonly save?: string;
  readonly chart?: string;
  readonly json?: boolean;
}

export async function run(
  path: string,
  options: RunOptions,
  terminal: Terminal,
): Promise<ExitCode> {
  const { name, replay } = options;
  if (path === '-' && (options.interactive || replay === '-')) {
    throw usage('standard input cannot hold both the protocol and the steps');
  }
  const claimOutput = outputsBeside([path, replay, options.theory?.own?.file]);
  const files = {
    chart: claimOutput('--chart', options.chart, 'svg'),
    save: claimOutput('--save', options.save, 'trace'),
  };
  const saved = replay === undefined ? undefined : await readRun(replay, path, options, terminal);
  const declaration =
    saved?.declaration ?? selectToRun(await load([path], terminal, options), name);
  const { source } = declaration;

  if (declaration.kind === 'process') {
    if (options.theory) throw usage('--theory does not change processes');
    const rules = options.rules ?? saved?.trace.rules ?? 'repaired';
    return simulate(processSimulation(declaration, rules), source, saved, files, options, terminal);
  }
  // A trace names its theory, but only the command line may have code run.
  const needed = saved?.trace.theory;
  if (needed && !options.theory)
    throw usage(`the trace was made under ${needed.file ?? 'another theory'}: give it as --theory`);
  const theory = theoryOf({ ...options, without: options.without ?? saved?.trace.without });
  return simulate(systemSimulation(declaration, theory), source, saved, files, options, terminal);
}

async function readRun(
  path: string,
  protocol: string,
  choices: Choices,
  terminal: Terminal,
): Promise<Saved> {
  const { savedRun } = await import('../../service/load/saved-run.js');
  const tooLarge = new InputError('limit', `past the limit of ${DOCUMENT_SIZE} bytes for a trace`);
  const source = await readSource(path, terminal, DOCUMENT_SIZE, tooLarge);
  const saved = await savedRun(
    source,
    (chosen) => load([protocol], terminal, chosen),
    choices,
    (file) => isSameFile(file, protocol === '-' ? '<stdin>' : protocol),
  );
  const [then, now] = [saved.trace, saved.declaration.source].map(
    (one) => settingsNote(one) || ' (with nothing set)',
  );
  if (then !== now)
    print(terminal.stderr, [`warning: the trace was made${then}, but is replayed${now}`]);
  return saved;
}

async function simulate<Move extends AnyMove>(
  simulation: Simulation<Move>,
  source: Source,
  saved: Saved | undefined,
  files: { readonly chart?: OutputFile; readonly save?: OutputFile },
  options: RunOptions,
  terminal: Terminal,
): Promise<ExitCode> {
  let seed: number | undefined;
  let manner: string = 'interactive';
  let moves: Iterable<Move> | null = null;
  if (saved) {
    manner = `replaying ${options.replay}`;
    moves = reading(saved.source, () => simulation.replay(saved.trace));
  } else if (!options.interactive) {
    seed = options.seed ?? freshSeed();
    [manner, moves] = [`seed ${seed}`, first(options.steps, simulation.random(seed))];
  }

  const say = (lines: string[]): void => {
    if (!options.json) print(terminal.stdout, lines);
  };
  const { view } = simulation;
  const title = `${view.title}${settingsNote(source)}, ${manner}`;
  const stepped = new SteppedRun(simulation);
  say([title, stateLine(view)]);
  if (moves) for (const move of moves) say(stepped.take(move));
  else for await (const lines of interactiveRun(stepped, terminal)) say(lines);
  const taken = stepped.moves;
  const { verdict, fields, lines, remarks } = stepped.conclude();
  say(lines);

  const document = { ...view.traceOf(taken), set: source.set, ...fields, seed };
  if (options.json) printJson(terminal, document);
  await files.save?.writeLines([JSON.stringify(document, null, 2)]);
  await files.chart?.writeLines(chartOf(view, title, taken, remarks));
  return exitCodeFor([verdict]);
}

function* first<T>(count: number, items: Iterable<T>): Generator<T> {
  for (const item of items) {
    if (count-- === 0) return;
    yield item;
  }
}
