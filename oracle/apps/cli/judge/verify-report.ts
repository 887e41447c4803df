import type { System } from '../../../../src/rules/types/systems.js';
import { groupBy } from '../../../../src/support/collections.js';
import { optionJson } from '../../../../src/syntax/short-forms.js';
import { CLAIM_NAMES, type ClaimName } from '../../../engines/runs/invariants.js';
import { lastState, replay } from '../../../engines/runs/replay.js';
import type { Move } from '../../../engines/runs/system-steps.js';
import type { Engine, Limit, Verification, Warning } from '../../../engines/runs/verdict.js';
import type { Theory } from '../../../experiments/variants/theory.js';
import { toTrace } from '../../../formats/write-trace.js';
import { counted, indented } from '../io/report-text.js';
import { placeIn, type Loaded, type Source } from '../io/sources.js';
import { ending, systemRun, type Run } from '../run/run-charts.js';
import { FAULT_NAMES, faultIn, moveReporter, stateLine } from '../run/run-report.js';

const REMEDIES: Record<Limit['limit'], string> = {
  'queue-bound': ' (--queue-bound)',
  'max-states': ' (--max-states)',
  memory: ' (NODE_OPTIONS=--max-old-space-size)',
  'guard-size': '',
  fragment: '',
};

const WARNINGS_OF_A_KIND = 10;

/** What `verify` found of one declaration. */
export interface Judged {
  readonly verdicts: readonly (readonly [claim: string, verdict: string])[];
  readonly states: number;
  json(): object;
  lines(): string[];
  /** One for each claim that fails. */
  charts(): { claim: string; run: Run }[];
}

export function failureHeading(claim: string, steps: number): string {
  return `${claim} fails ${steps > 0 ? `after ${counted(steps, 'step')}` : 'at the start'}:`;
}

export function limitLines(limits: readonly Limit[]): string[] {
  return limits.map(({ limit, message }) => `cut short: ${message}${REMEDIES[limit]}`);
}

interface Counterexample {
  readonly claim: ClaimName;
  readonly moves: readonly Move[];
  readonly reason?: string;
}

function counterexamples(start: System, result: Verification, theory: Theory): Counterexample[] {
  return CLAIM_NAMES.flatMap((claim) => {
    const outcome = result[claim];
    if (outcome.verdict !== 'fails') return [];
    const moves = replay(start, outcome.trace, theory);
    return [{ claim, moves, reason: faultIn(lastState(start, moves), claim, theory) }];
  });
}

export function verifyJson(
  { name, source }: Loaded,
  start: System,
  result: Verification,
  engine: Engine,
  theory: Theory,
): object {
  const traces = counterexamples(start, result, theory).map(
    ({ claim, moves, reason }) =>
      [claim, { ...toTrace(name, moves, theory.changed), reason }] as const,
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
    warnings: (result.warnings ?? []).map(({ warning, message, options }) => ({
      warning,
      message,
      options: options.map(optionJson),
    })),
  };
}

export function verifyLines(
  source: Source,
  start: System,
  result: Verification,
  theory: Theory,
): string[] {
  const traces = counterexamples(start, result, theory).flatMap(({ claim, moves, reason }) => [
    failureHeading(claim, moves.length),
    ...indented([
      stateLine(start),
      ...moves.flatMap(moveReporter()),
      `${FAULT_NAMES[claim]}: ${reason}`,
    ]),
  ]);
  return [...traces, ...limitLines(result.limits), ...warningLines(source, result.warnings ?? [])];
}

export function verifyCharts(
  start: System,
  result: Verification,
  theory: Theory,
): ReturnType<Judged['charts']> {
  return counterexamples(start, result, theory).map(({ claim, moves, reason = '' }) => ({
    claim,
    run: systemRun(start, moves, [ending(FAULT_NAMES[claim], { reason })]),
  }));
}

function warningLines(source: Source, warnings: readonly Warning[]): string[] {
  return [...groupBy(warnings, ({ warning }) => warning)].flatMap(([kind, all]) => {
    const shown = all.slice(0, WARNINGS_OF_A_KIND);
    const lines = shown.map(
      ({ message, options }) =>
        `${placeIn(source, options.at(0)?.at)}: warning: ${message} [${kind}]`,
    );
    const more = all.length - shown.length;
    return more > 0 ? [...lines, `and ${more} more like these, which --json lists`] : lines;
  });
}
