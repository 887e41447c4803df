import type { System } from '../../src/rules/systems.js';
import { verifyByRegions } from '../regions/verify.js';
import { lastState, replay } from '../runs/replay.js';
import type { Move } from '../runs/steps.js';
import { toTrace } from '../runs/trace.js';
import type { Bounds, Limit, Verification } from '../verdict.js';
import { FAULT_NAMES, faultIn, moveReporter, stateLine } from './run-report.js';
import { load, select, systemOf, titleOf, type Loaded } from './sources.js';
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

export interface VerifyOptions extends Bounds {
  readonly name?: string;
  readonly engine: 'regions';
  readonly json?: boolean;
}

const REMEDIES: Record<Limit['limit'], string> = {
  'queue-bound': ' (--queue-bound)',
  'max-states': ' (--max-states)',
  memory: ' (NODE_OPTIONS=--max-old-space-size)',
  'guard-size': '',
};

const CLAIMS = ['progress', 'compatibility'] as const;

export async function verify(
  paths: string[],
  options: VerifyOptions,
  terminal: Terminal,
): Promise<ExitCode> {
  const verdicts: string[] = [];
  const results: object[] = [];
  for (const declaration of select(await load(paths, terminal), options.name)) {
    const start = systemOf(declaration);
    const { queueBound, maxStates } = options;
    const result = verifyByRegions(start, { queueBound, maxStates });
    verdicts.push(result.progress.verdict, result.compatibility.verdict);
    if (options.json) {
      results.push(verifyJson(declaration, start, result, options));
    } else {
      const parts = CLAIMS.map((claim) => `${claim} ${result[claim].verdict}`);
      printHeadline(terminal, titleOf(declaration, paths), [
        ...parts,
        counted(result.states, 'state'),
      ]);
      print(terminal.stdout, indented(verifyLines(start, result)));
    }
  }
  if (options.json) printJson(terminal, { format: 1, results });
  return exitCodeFor(verdicts);
}

interface Counterexample {
  readonly claim: (typeof CLAIMS)[number];
  readonly moves: readonly Move[];
  readonly reason?: string;
}

function counterexamples(start: System, result: Verification): Counterexample[] {
  return CLAIMS.flatMap((claim) => {
    const outcome = result[claim];
    if (outcome.verdict !== 'fails') return [];
    const moves = replay(start, outcome.trace);
    return [{ claim, moves, reason: faultIn(lastState(start, moves), claim) }];
  });
}

function verifyJson(
  declaration: Loaded,
  start: System,
  result: Verification,
  { engine }: VerifyOptions,
): object {
  const { name, source } = declaration;
  const traces = counterexamples(start, result).map(
    ({ claim, moves, reason }) => [claim, { ...toTrace(name, moves), reason }] as const,
  );
  return {
    name,
    file: source.path,
    engine,
    progress: result.progress.verdict,
    compatibility: result.compatibility.verdict,
    states: result.states,
    limits: result.limits,
    traces: Object.fromEntries(traces),
  };
}

function verifyLines(start: System, result: Verification): string[] {
  const traces = counterexamples(start, result).flatMap(({ claim, moves, reason }) => [
    `${claim} fails ${moves.length > 0 ? `after ${counted(moves.length, 'step')}` : 'at the start'}:`,
    ...indented([
      stateLine(start),
      ...moves.flatMap(moveReporter()),
      `${FAULT_NAMES[claim]}: ${reason}`,
    ]),
  ]);
  const limits = result.limits.map(
    ({ limit, message }) => `cut short: ${message}${REMEDIES[limit]}`,
  );
  return [...traces, ...limits];
}
