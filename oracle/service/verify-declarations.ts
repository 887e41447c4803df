// Searches the runs of a declaration, and reports on them as data, as text and as charts.
import type { ReadingName } from '../../src/rules/processes/repaired.js';
import { groupBy } from '../../src/support/collections.js';
import type { Position } from '../../src/support/errors.js';
import { optionJson } from '../../src/syntax/short-forms.js';
import { verifyProcessByRegions } from '../engines/process-regions/verify-process-by-regions.js';
import { verifyProcess } from '../engines/process-zones/verify-process.js';
import { CLOSED_CLAIMS, type ProcessClaim } from '../engines/processes/ending.js';
import { startingState } from '../engines/processes/monitored-process.js';
import type { Fault } from '../engines/processes/partners.js';
import { verifyByRegions } from '../engines/regions/verify-by-regions.js';
import type { ClaimName } from '../engines/runs/invariants.js';
import { lastState } from '../engines/runs/replay.js';
import type { Move } from '../engines/runs/system-steps.js';
import { ownTimePremises } from '../engines/runs/timing.js';
import type { Engine, Limit, SearchOptions, Verdict, Warning } from '../engines/runs/verdict.js';
import { verifyByZones } from '../engines/zones/verify-by-zones.js';
import { theoryOf, type TheoryOptions } from '../experiments/variants/theory.js';
import type { Trace } from '../formats/write-trace.js';
import { subjectOf, systemOf, type Loaded } from './declarations.js';
import { processView } from './process-view.js';
import { counted, indented } from './report-text.js';
import {
  chartOf,
  moveReporter,
  remarkLines,
  stateLine,
  type AnyMove,
  type RunView,
} from './run-view.js';
import { placeIn, type Source } from './sources.js';
import { faultIn, systemView } from './system-view.js';

export interface VerifyOptions extends Omit<SearchOptions, 'theory'>, TheoryOptions {
  readonly name?: string;
  readonly engine?: Engine;
  readonly rules?: ReadingName;
  /** Whether to look for what `warnings` reports. The default is to. */
  readonly warnings?: boolean;
}

type ByClaim<Value> = Readonly<Partial<Record<ClaimName | ProcessClaim, Value>>>;

export interface VerifyResult extends ByClaim<Verdict['verdict'] | 'not-applicable'> {
  readonly name: string;
  readonly file: string;
  readonly set?: Trace['set'];
  readonly engine: Engine;
  readonly rules?: ReadingName;
  readonly states: number;
  readonly limits: readonly Limit[];
  readonly traces: ByClaim<Trace & Partial<Position> & { readonly reason: string }>;
  readonly warnings?: readonly (Omit<Warning, 'options'> & {
    readonly options: readonly ReturnType<typeof optionJson>[];
  })[];
}

/** The result, and the means to show it. Text and charts cost time, so they are made on demand. */
export interface Verified {
  readonly result: VerifyResult;
  readonly title: string;
  readonly verdicts: readonly { readonly claim: string; readonly verdict: string }[];
  readonly counterexamples: readonly { claim: string; chart: (title: string) => string[] }[];
  lines(): string[];
}

type Answer<M> =
  | { readonly verdict: 'holds' | 'unknown' | 'not-applicable' }
  | ({ readonly verdict: 'fails'; readonly moves: readonly M[] } & Fault);

export const ENGINES = { zones: verifyByZones, regions: verifyByRegions };
const PROCESS_ENGINES = { zones: verifyProcess, regions: verifyProcessByRegions };

const CLAIM_WORDS: Partial<Record<string, string>> = CLOSED_CLAIMS;
const FAULT_WORDS: Partial<Record<string, string>> = {
  progress: 'stuck',
  compatibility: 'incompatible',
};
const REMEDIES: Record<Limit['limit'], string> = {
  'queue-bound': ' (--queue-bound)',
  'max-states': ' (--max-states)',
  memory: ' (NODE_OPTIONS=--max-old-space-size)',
  'guard-size': '',
  fragment: '',
};

const WARNINGS_OF_A_KIND = 10;

export function verifyDeclaration(declaration: Loaded, options: VerifyOptions): Verified {
  const { rules = 'repaired' } = options;
  if (declaration.kind === 'process') {
    const [subject, engine] = [subjectOf(declaration), options.engine ?? 'zones'];
    const { claims, ...found } = PROCESS_ENGINES[engine](subject, options);
    const view = processView(declaration.name, startingState(subject, rules), rules);
    return reported(declaration, view, claims, { ...found, engine, rules });
  }
  const [start, theory] = [systemOf(declaration), theoryOf(options)];
  const engine = ownTimePremises(theory).length > 0 ? 'regions' : (options.engine ?? 'zones');
  const found = ENGINES[engine](start, { ...options, theory });
  const answer = (claim: ClaimName): Answer<Move> => {
    const verdict = found[claim];
    if (verdict.verdict !== 'fails') return verdict;
    return { ...verdict, reason: faultIn(lastState(start, verdict.moves), claim, theory) ?? '' };
  };
  const claims = { progress: answer('progress'), compatibility: answer('compatibility') };
  const warnings = (found.warnings ?? []).map(({ warning, message, options }) => ({
    warning,
    message,
    options: options.map(optionJson),
  }));
  const view = systemView(declaration.name, start, theory);
  return reported(declaration, view, claims, { ...found, engine, warnings });
}

function reported<M extends AnyMove>(
  { name, source }: Loaded,
  view: RunView<M>,
  claims: ByClaim<Answer<M>>,
  {
    engine,
    rules,
    states,
    limits,
    warnings,
  }: Omit<VerifyResult, 'name' | 'file' | 'traces' | ClaimName>,
): Verified {
  const answers = Object.entries(claims).map(([field, answer]) => ({
    ...answer,
    field,
    claim: CLAIM_WORDS[field] ?? field,
    kind: FAULT_WORDS[field] ?? 'fault',
  }));
  const faults = answers.filter((answer) => answer.verdict === 'fails');
  const verdicts = Object.fromEntries(answers.map(({ field, verdict }) => [field, verdict]));
  const { path: file, set } = source;
  const traces = Object.fromEntries(
    faults.map(({ field, moves, reason, at }) => [
      field,
      { ...view.traceOf(moves), set, reason, ...at },
    ]),
  );
  return {
    result: { name, file, set, engine, rules, ...verdicts, states, limits, traces, warnings },
    title: view.title,
    verdicts: answers,
    counterexamples: faults.map((fault) => ({
      claim: fault.claim,
      chart: (title) => chartOf(view, title, fault.moves, [fault]),
    })),
    lines: () => [
      ...faults.flatMap(({ claim, moves, ...fault }) => [
        `${claim} fails ${moves.length > 0 ? `after ${counted(moves.length, 'step')}` : 'at the start'}:`,
        ...indented([
          stateLine(view),
          ...moves.flatMap(moveReporter(view)),
          ...remarkLines(source, fault),
        ]),
      ]),
      ...limits.map(({ limit, message }) => `cut short: ${message}${REMEDIES[limit]}`),
      ...warningLines(source, warnings),
    ],
  };
}

function warningLines(source: Source, warnings: VerifyResult['warnings'] = []): string[] {
  return [...groupBy(warnings, ({ warning }) => warning)].flatMap(([kind, all]) => {
    const shown = all.slice(0, WARNINGS_OF_A_KIND);
    const lines = shown.map(
      ({ message, options }) => `${placeIn(source, options.at(0))}: warning: ${message} [${kind}]`,
    );
    const more = all.length - shown.length;
    return more > 0 ? [...lines, `and ${more} more like these, which --json lists`] : lines;
  });
}
