import type { ReadingName } from '../../../src/rules/processes/repaired.js';
import { say } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import type { Choices } from '../../../src/syntax/expand/read-choices.js';
import type { Theory } from '../../engines/common/theories/theory.js';
import type { PremiseName } from '../../engines/common/timing.js';
import {
  otherLatency,
  otherSettings,
  runDocument,
  simulationOf,
} from '../../service/commands/run.js';
import type { AskedAssumptions } from '../../service/load/assumptions.js';
import { selectToRun } from '../../service/load/declarations.js';
import type { Saved } from '../../service/load/saved-run.js';
import { reading, settingsNote, usage, type Source } from '../../service/load/sources.js';
import { chartOf, stateLine, type AnyMove } from '../../service/simulate/run-view.js';
import type { Simulation } from '../../service/simulate/simulation.js';
import { SteppedRun } from '../../service/simulate/stepped-run.js';
import { remarkLine } from '../../service/text/diagnostic-lines.js';
import { voiceOf } from '../../service/text/voices.js';
import { freshSeed } from './flag-values.js';
import { interactiveRun } from './interactive-run.js';
import { exitCodeFor, type ExitCode } from './io/exit-codes.js';
import { isSameFile } from './io/paths.js';
import { DOCUMENT_SIZE, load, readSource } from './io/read-files.js';
import { print, printJson, type Terminal } from './io/terminal.js';
import { outputsBeside, type OutputFile } from './io/write-files.js';

export interface RunOptions extends Choices, AskedAssumptions {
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
    throw usage(say('stdin-for-steps-too'));
  }
  const claimOutput = outputsBeside([path, replay, options.theory?.own?.file]);
  const files = {
    chart: claimOutput('--chart', options.chart, 'svg'),
    save: claimOutput('--save', options.save, 'trace'),
  };
  const saved = replay === undefined ? undefined : await readRun(replay, path, options, terminal);
  const declaration =
    saved?.declaration ?? selectToRun(await load([path], terminal, options), name);
  const simulation = simulationOf(declaration, options, saved?.trace);
  return simulate(simulation, declaration.source, saved, files, options, terminal);
}

async function readRun(
  path: string,
  protocol: string,
  choices: Choices & AskedAssumptions,
  terminal: Terminal,
): Promise<Saved> {
  const { savedRun } = await import('../../service/load/saved-run.js');
  const tooLarge = new InputError('limit', say('trace-too-large', { bytes: DOCUMENT_SIZE }));
  const source = await readSource(path, terminal, DOCUMENT_SIZE, tooLarge);
  const saved = await savedRun(
    source,
    (chosen) => load([protocol], terminal, chosen),
    choices,
    (file) => isSameFile(file, protocol === '-' ? '<stdin>' : protocol),
  );
  const doubt = otherSettings(saved.trace, saved.declaration.source);
  if (doubt) print(terminal.stderr, [remarkLine('warning', doubt)]);
  const note = otherLatency(saved.trace, saved.declaration, choices);
  if (note)
    print(terminal.stderr, [`note: ${voiceOf(saved.declaration.source, 'terminal').say(note)}`]);
  return saved;
}

async function simulate(
  simulation: Simulation<AnyMove>,
  source: Source,
  saved: Saved | undefined,
  files: { readonly chart?: OutputFile; readonly save?: OutputFile },
  options: RunOptions,
  terminal: Terminal,
): Promise<ExitCode> {
  let seed: number | undefined;
  let manner = 'interactive';
  let moves: Iterable<AnyMove> | null = null;
  if (saved) {
    manner = `replaying ${options.replay}`;
    moves = reading(saved.source, () => simulation.replay(saved.trace));
  } else if (!options.interactive) {
    seed = options.seed ?? freshSeed();
    manner = `seed ${seed}`;
    moves = first(options.steps, simulation.random(seed));
  }

  const report = (lines: string[]): void => {
    if (!options.json) print(terminal.stdout, lines);
  };
  const { view } = simulation;
  const title = `${view.title}${settingsNote(source)}, ${manner}`;
  const stepped = new SteppedRun(simulation, voiceOf(source, 'terminal'));
  report([title, stateLine(view)]);
  if (moves) for (const move of moves) report(stepped.take(move));
  else for await (const lines of interactiveRun(stepped, terminal)) report(lines);
  const taken = stepped.moves;
  const { verdict, fields, lines, remarks } = stepped.conclude();
  report(lines);

  const document = runDocument(simulation, source, taken, { ...fields, seed });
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
