import type { ReadingName } from '../../../../src/rules/processes/repaired.js';
import { CLAIM_NAMES } from '../../../engines/runs/invariants.js';
import type { PremiseName } from '../../../engines/runs/timing.js';
import type { Bounds, Engine } from '../../../engines/runs/verdict.js';
import { without } from '../../../experiments/variants/theory.js';
import { ENGINES } from '../../../service/engines.js';
import { checkOutputs } from '../io/check-outputs.js';
import { exitCodeFor, type ExitCode } from '../io/exit-codes.js';
import { counted, indented } from '../io/report-text.js';
import { select, systemOf, titleOf, type LoadedSystem } from '../io/selection.js';
import { load } from '../io/sources.js';
import { print, printHeadline, printJson, type Terminal } from '../io/terminal.js';
import { processTitle } from '../run/process-report.js';
import { writeChart, type Run } from '../run/run-charts.js';
import { judgeProcess } from './process-verdicts.js';
import { verifyCharts, verifyJson, verifyLines, type Judged } from './verify-report.js';

export interface VerifyOptions extends Bounds {
  readonly name?: string;
  readonly engine: Engine;
  readonly without?: readonly PremiseName[];
  readonly rules?: ReadingName;
  readonly chart?: string;
  readonly json?: boolean;
}

export async function verify(
  paths: string[],
  options: VerifyOptions,
  terminal: Terminal,
): Promise<ExitCode> {
  const { engine, queueBound, maxStates, chart } = options;
  checkOutputs({ '--chart': chart }, paths);
  const theory = without(options.without);
  const { rules = 'repaired' } = options;
  const declarations = select(await load(paths, terminal), options.name);
  if (
    declarations.some(({ kind }) => kind === 'process') &&
    (engine === 'regions' || options.without)
  ) {
    print(terminal.stderr, [
      'warning: processes are searched on zones, and with no premise dropped',
    ]);
  }

  function judgeSystem(declaration: LoadedSystem): Judged {
    const start = systemOf(declaration);
    const result = ENGINES[engine](start, { queueBound, maxStates, theory });
    return {
      verdicts: CLAIM_NAMES.map((claim) => [claim, result[claim].verdict]),
      states: result.states,
      json: () => verifyJson(declaration, start, result, engine, theory),
      lines: () => verifyLines(declaration.source, start, result, theory),
      charts: () => verifyCharts(start, result, theory),
    };
  }

  const verdicts: string[] = [];
  const results: object[] = [];
  const refutations: Refutation[] = [];
  for (const declaration of declarations) {
    const [title, judged] =
      declaration.kind === 'process'
        ? [
            processTitle(declaration, paths, rules),
            judgeProcess(declaration, rules, { queueBound, maxStates }),
          ]
        : [titleOf(declaration, paths, options.without), judgeSystem(declaration)];
    verdicts.push(...judged.verdicts.map(([, verdict]) => verdict));
    if (chart !== undefined) {
      for (const { claim, run } of judged.charts())
        refutations.push({ title: `${title}: ${claim} fails`, run });
    }
    if (options.json) {
      results.push(judged.json());
    } else {
      const parts = judged.verdicts.map((pair) => pair.join(' '));
      printHeadline(terminal, title, [...parts, counted(judged.states, 'state')]);
      print(terminal.stdout, indented(judged.lines()));
    }
  }
  if (options.json) printJson(terminal, { format: 1, without: options.without, results });
  if (chart !== undefined) print(terminal.stderr, chartFirst(chart, refutations));
  return exitCodeFor(verdicts);
}

interface Refutation {
  readonly title: string;
  readonly run: Run;
}

/** Draws the first counterexample, and gives a note unless there was exactly one. */
function chartFirst(path: string, refutations: readonly Refutation[]): string[] {
  const { length } = refutations;
  if (length === 0) return [`note: no counterexample was found, so ${path} is not written`];
  const [{ title, run }] = refutations;
  writeChart(path, title, run);
  return length > 1
    ? [`note: ${path} shows the first of ${length} counterexamples (${title})`]
    : [];
}
