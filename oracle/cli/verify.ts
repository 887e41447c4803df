import { ENGINES, type Engine } from '../engines.js';
import { CLAIM_NAMES } from '../invariants.js';
import type { PremiseName } from '../variants/premises.js';
import { without } from '../variants/theory.js';
import type { Bounds } from '../verdict.js';
import { load, select, systemOf, titleOf } from './sources.js';
import {
  counted,
  exitCodeFor,
  indented,
  print,
  printHeadline,
  printJson,
  type ExitCode,
  type Terminal,
} from './terminal.js';
import { verifyJson, verifyLines } from './verify-report.js';

export interface VerifyOptions extends Bounds {
  readonly name?: string;
  readonly engine: Engine;
  readonly without?: readonly PremiseName[];
  readonly json?: boolean;
}

export async function verify(
  paths: string[],
  options: VerifyOptions,
  terminal: Terminal,
): Promise<ExitCode> {
  const { engine, queueBound, maxStates } = options;
  const theory = without(options.without);
  const verdicts: string[] = [];
  const results: object[] = [];
  for (const declaration of select(await load(paths, terminal), options.name)) {
    const start = systemOf(declaration);
    const result = ENGINES[engine](start, { queueBound, maxStates, theory });
    verdicts.push(result.progress.verdict, result.compatibility.verdict);
    if (options.json) {
      results.push(verifyJson(declaration, start, result, engine, theory));
    } else {
      const parts = CLAIM_NAMES.map((claim) => `${claim} ${result[claim].verdict}`);
      printHeadline(terminal, titleOf(declaration, paths, options.without), [
        ...parts,
        counted(result.states, 'state'),
      ]);
      print(terminal.stdout, indented(verifyLines(declaration.source, start, result, theory)));
    }
  }
  if (options.json) printJson(terminal, { format: 1, without: options.without, results });
  return exitCodeFor(verdicts);
}
