import { isCompatible } from '../../src/rules/compatibility.js';
import { isFinished } from '../../src/rules/progress.js';
import { lastState } from '../runs/replay.js';
import type { Move } from '../runs/steps.js';
import { toTrace } from '../runs/trace.js';
import { isSameFile, writeText } from './files.js';
import { prepareRun, type MoveOptions } from './run-moves.js';
import { FAULT_NAMES, faultIn, moveReporter, stateLine } from './run-report.js';
import { load, titleOf } from './sources.js';
import { counted, EXIT, print, printJson, type ExitCode, type Terminal } from './terminal.js';
import { usage } from './usage-error.js';

export interface RunOptions extends MoveOptions {
  readonly save?: string;
  readonly json?: boolean;
}

export async function run(
  path: string,
  options: RunOptions,
  terminal: Terminal,
): Promise<ExitCode> {
  if (path === '-' && (options.interactive || options.replay === '-')) {
    throw usage('standard input cannot hold both the protocol and the steps');
  }
  if (options.save !== undefined && isSameFile(options.save, path)) {
    throw usage(`--save would overwrite the protocol in ${path}`);
  }
  const { declaration, start, theory, manner, seed, moves } = await prepareRun(
    await load([path], terminal),
    options,
    terminal,
  );
  const say = (lines: string[]): void => {
    if (!options.json) print(terminal.stdout, lines);
  };

  say([`${titleOf(declaration, [path], theory.changed)}, ${manner}`, stateLine(start)]);
  const taken: Move[] = [];
  const report = moveReporter();
  const applicable = isCompatible(start);
  let incompatible: string | undefined;
  for await (const move of moves) {
    taken.push(move);
    say(report(move));
    if (!applicable || incompatible) continue;
    incompatible = faultIn(move.derivation.to, 'compatibility', theory);
    if (incompatible) say([`${FAULT_NAMES.compatibility}: ${incompatible}`]);
  }

  const last = lastState(start, taken);
  const stuck = faultIn(last, 'progress', theory);
  const outcome = stuck ? 'stuck' : isFinished(last) ? 'finished' : 'stopped';
  const endings = {
    stuck,
    finished: 'both sides are final',
    stopped: `the run could go on after ${counted(taken.length, 'step')}`,
  };
  say([`${outcome}: ${endings[outcome]}`]);

  const trace = {
    ...toTrace(declaration.name, taken, theory.changed),
    seed,
    outcome,
    reason: stuck,
    incompatible,
  };
  if (options.json) printJson(terminal, trace);
  if (options.save !== undefined) writeText(options.save, `${JSON.stringify(trace, null, 2)}\n`);
  return stuck || incompatible ? EXIT.refuted : EXIT.holds;
}
