import { setImmediate } from 'node:timers/promises';
import { counted } from '../../../src/support/catalogue/voice.js';
import { theoryOf, type TheoryOptions } from '../../engines/common/theories/theory.js';
import { PROPERTIES } from '../../experiments/fuzz/index.js';
import { fuzz as fuzzProperties, type Standing } from '../../experiments/fuzz/property.js';
import { propertiesToTry, standingJson, standingLines } from '../../service/commands/fuzz.js';
import { theoryJson } from '../../service/text/report-json.js';
import { variantNote } from '../../service/text/report-text.js';
import { freshSeed } from './flag-values.js';
import { EXIT, type ExitCode } from './io/exit-codes.js';
import { interruption, print, printJson, progressLine, type Terminal } from './io/terminal.js';

export interface FuzzOptions extends TheoryOptions {
  readonly seed?: number;
  readonly runs?: number;
  readonly seconds?: number;
  readonly forever?: boolean;
  readonly property?: readonly string[];
  readonly json?: boolean;
}

const DEFAULT_RUNS = 100;

export async function fuzz(
  options: FuzzOptions,
  terminal: Terminal,
  all = PROPERTIES,
): Promise<ExitCode> {
  const theory = theoryOf(options);
  const properties = propertiesToTry(options.property, all, theory);
  const { seed = freshSeed(), seconds = Infinity } = options;
  const runs = options.runs ?? (options.forever || options.seconds ? Infinity : DEFAULT_RUNS);

  const started = performance.now();
  const progress = progressLine(terminal);
  const stop = interruption();
  print(terminal.stderr, [`fuzzing with --seed ${seed}; Ctrl-C stops and reports`]);
  let standings: readonly Standing[] = [];
  try {
    for (standings of fuzzProperties(properties, seed, runs, theory)) {
      const elapsed = (performance.now() - started) / 1000;
      const cases = standings.reduce((sum, standing) => sum + standing.cases, 0);
      progress.show(`${counted(cases, 'case')} in ${Math.floor(elapsed)} s`);
      // The signal's handler can run only when the event loop does.
      await setImmediate();
      const allTried = standings.every(({ cases }) => cases > 0);
      if (stop.signal.aborted || (elapsed >= seconds && allTried)) break;
    }
  } finally {
    stop.release();
    progress.clear();
  }

  if (options.json) {
    const results = standings.map((standing) => standingJson(standing, theory));
    printJson(terminal, { format: 1, seed, ...theoryJson(theory), results });
  } else {
    const lines = standings.flatMap((standing) => standingLines(standing, theory));
    print(terminal.stdout, [`seed ${seed}${variantNote(theory)}`, ...lines]);
  }
  return standings.some(({ counterexample }) => counterexample) ? EXIT.refuted : EXIT.holds;
}
