import { failuresIn } from '../../../../src/checking/failures.js';
import { proofSteps, type ProofStep } from '../../../../src/checking/proof-steps.js';
import { LimitError } from '../../../../src/support/errors.js';
import { suggestion } from '../../../../src/support/suggest.js';
import { clocksOf, type Type } from '../../../../src/terms/type.js';
import type { Valuation } from '../../../../src/time/valuation.js';
import type { PremiseName } from '../../../engines/runs/timing.js';
import { without, type Theory } from '../../../experiments/variants/theory.js';
import { exitCodeFor, usage, type ExitCode } from '../io/exit-codes.js';
import { indented } from '../io/report-text.js';
import { select, titleOf } from '../io/selection.js';
import { load } from '../io/sources.js';
import { print, printHeadline, printJson, type Terminal } from '../io/terminal.js';
import { checkJson, checkLines, type CheckResult } from './check-report.js';

export interface CheckOptions {
  readonly name?: string;
  readonly at?: Valuation;
  readonly proof?: boolean;
  readonly without?: readonly PremiseName[];
  readonly json?: boolean;
}

export async function check(
  paths: string[],
  options: CheckOptions,
  terminal: Terminal,
): Promise<ExitCode> {
  const types = select(await load(paths, terminal), options.name).filter((d) => d.kind === 'type');
  if (types.length === 0) {
    const advice = 'check judges types, and "toast verify" judges systems and processes';
    if (options.name !== undefined) throw usage(`"${options.name}" is not a type: ${advice}`);
    print(terminal.stderr, [`warning: no type is declared: ${advice}`]);
  }
  if (options.at)
    checkClocksExist(
      options.at,
      types.map(({ type }) => type),
    );

  const theory = without(options.without);
  const judged = types.map((declaration) => ({
    declaration,
    result: judge(declaration.type, theory, options),
  }));
  if (options.json) {
    const results = judged.map(({ declaration, result }) => checkJson(declaration, result));
    printJson(terminal, { format: 1, without: options.without, results });
  } else {
    for (const { declaration, result } of judged) {
      printHeadline(terminal, titleOf(declaration, paths, options.without), [result.verdict]);
      print(terminal.stdout, indented(checkLines(declaration.source, result)));
    }
  }
  return exitCodeFor(judged.map(({ result }) => result.verdict));
}

/** A misspelt clock would otherwise leave the meant one at 0, and answer another question. */
function checkClocksExist(ν: Valuation, types: readonly Type[]): void {
  const clocks = new Set(types.flatMap(clocksOf));
  for (const clock of ν.keys()) {
    if (clocks.has(clock)) continue;
    throw usage(
      `--at sets "${clock}", but the clocks are: ${[...clocks].join(', ') || 'none'}${suggestion(clock, clocks)}`,
    );
  }
}

function judge(S: Type, theory: Theory, { at, proof }: CheckOptions): CheckResult {
  try {
    const judged = theory.wellFormedness(S, at);
    const derived = proof && judged.formation.kind === 'derivation';
    const inForce = (step: ProofStep): ProofStep => ({
      ...step,
      conditions: step.conditions.filter(({ premise }) =>
        theory.changed.every((p) => p !== premise),
      ),
    });
    return {
      verdict: judged.holds ? 'well-formed' : 'ill-formed',
      failures: failuresIn(judged, S, at),
      proof: derived ? proofSteps(judged.formation).map(inForce) : undefined,
    };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { verdict: 'unknown', failures: [], limit: error.message };
  }
}
