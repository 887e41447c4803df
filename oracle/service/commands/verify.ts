// Searches the runs of a declaration, and reports on them as data, as text and as charts.
import { firstDifference } from '../../../src/checking/first-difference.js';
import { UNNAMED, type SideNames } from '../../../src/checking/system-diagnosis.js';
import type { ReadingName } from '../../../src/rules/processes/repaired.js';
import type { System } from '../../../src/rules/types/systems.js';
import { LimitError, type Position } from '../../../src/support/errors.js';
import { optionJson } from '../../../src/syntax/print/short-forms.js';
import { verifyProcessByRegions } from '../../engines/process-regions/verify-process-by-regions.js';
import { verifyProcess } from '../../engines/process-zones/verify-process.js';
import { CLOSED_CLAIMS, type ProcessClaim } from '../../engines/processes/ending.js';
import { startingState } from '../../engines/processes/monitored-process.js';
import type { Fault } from '../../engines/processes/partners.js';
import type { ProcessMove } from '../../engines/processes/process-steps.js';
import { verifyByRegions } from '../../engines/regions/verify-by-regions.js';
import type { ClaimName } from '../../engines/common/invariants.js';
import { lastState } from '../../engines/common/replay.js';
import type { Move } from '../../engines/common/system-steps.js';
import { ownTimePremises } from '../../engines/common/timing.js';
import type { Engine, Limit, SearchOptions, Verdict } from '../../engines/common/verdict.js';
import { verifyByZones } from '../../engines/zones/verify-by-zones.js';
import { theoryOf, type TheoryOptions } from '../../engines/common/theories/theory.js';
import type { Trace } from '../../formats/write-trace.js';
import { subjectOf, systemOf, type Loaded } from '../load/declarations.js';
import { notationOf } from '../text/notation.js';
import { processView } from '../simulate/process-view.js';
import { indented, variantNote } from '../text/report-text.js';
import { chartOf, counterexampleLines, type AnyMove, type RunView } from '../simulate/run-view.js';
import { placeIn, type Source } from '../load/sources.js';
import { faultIn, sideNamesOf, systemView } from '../simulate/system-view.js';
import { timeoutMends } from '../simulate/timeout-mends.js';
import { warningLines, type ReportedWarning } from '../text/warning-lines.js';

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
  readonly traces: ByClaim<Trace & Partial<Position> & { readonly reason: string } & Mended>;
  readonly warnings?: readonly ReportedWarning[];
  /** A type is verified against its dual. */
  readonly against?: 'dual';
  /** The types that a system names as its sides. */
  readonly sides?: SideNames;
  /** Why a system does not start compatible. */
  readonly difference?: Omit<ReportedWarning, 'warning'>;
}

interface Mended {
  readonly mends?: readonly string[];
}

/** The result, and the means to show it. Text and charts cost time, so they are made on demand. */
export interface Verified {
  readonly result: VerifyResult;
  readonly title: string;
  readonly verdicts: readonly { claim: string; field: ClaimName | ProcessClaim; verdict: string }[];
  readonly counterexamples: readonly { claim: string; chart: (title: string) => string[] }[];
  lines(wholeTrace?: boolean): string[];
}

type Answer<M> =
  | { readonly verdict: 'holds' | 'unknown' | 'not-applicable' }
  | ({ readonly verdict: 'fails'; readonly moves: readonly M[] } & Fault & Mended);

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

export function verifyDeclaration(declaration: Loaded, options: VerifyOptions): Verified {
  const { rules = 'repaired' } = options;
  if (declaration.kind === 'process') {
    const subject = subjectOf(declaration);
    const engine = options.engine ?? 'zones';
    const { claims, ...found } = PROCESS_ENGINES[engine](subject, options);
    const start = startingState(subject, rules);
    const mended = Object.entries(claims).map(([claim, answer]): [string, Answer<ProcessMove>] => {
      if (answer.verdict !== 'fails' || claim === 'noUnread') return [claim, answer];
      const mends = timeoutMends(subject.process, start, answer.moves);
      return [claim, mends.length > 0 ? { ...answer, mends } : answer];
    });
    const view = processView(declaration.name, start, rules);
    return reported(declaration, view, Object.fromEntries(mended), { ...found, engine, rules });
  }
  const start = systemOf(declaration);
  const theory = theoryOf(options);
  const engine = ownTimePremises(theory).length > 0 ? 'regions' : (options.engine ?? 'zones');
  const found = ENGINES[engine](start, { ...options, theory });
  const sides = declaration.kind === 'system' ? sideNamesOf(start) : undefined;
  const answer = (claim: ClaimName): Answer<Move> => {
    const verdict = found[claim];
    if (verdict.verdict !== 'fails') return verdict;
    return {
      ...verdict,
      reason: faultIn(lastState(start, verdict.moves), claim, theory, sides) ?? '',
    };
  };
  const claims = { progress: answer('progress'), compatibility: answer('compatibility') };
  const warnings = (found.warnings ?? []).map(({ warning, message, options }) => ({
    warning,
    message,
    options: options.map(optionJson),
  }));
  const view = systemView(declaration.name, start, theory, sides);
  const summary = { ...found, engine, warnings };
  if (declaration.kind === 'type') {
    const title = `${declaration.name} against its dual${variantNote(theory)}`;
    return { ...reported(declaration, view, claims, { ...summary, against: 'dual' }), title };
  }
  const isApart = found.compatibility.verdict === 'not-applicable';
  const difference = isApart ? differenceIn(start, sides) : undefined;
  return reported(declaration, view, claims, { ...summary, sides, difference });
}

function differenceIn({ left, right }: System, names = UNNAMED): VerifyResult['difference'] {
  try {
    const found = firstDifference([left.type, right.type], [names.left, names.right]);
    return found && { message: found.message, options: found.options.map(optionJson) };
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

function differenceLines(
  source: Source,
  { message, options }: Omit<ReportedWarning, 'warning'>,
): string[] {
  return [
    `${placeIn(source, options[0])}: the sides are not dual, so compatibility does not apply: ${message}`,
    ...indented(
      source.excerpt(...options.filter((at): at is typeof at & Position => 'line' in at)),
    ),
  ];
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
    against,
    sides,
    difference,
  }: Omit<VerifyResult, 'name' | 'file' | 'traces' | ClaimName>,
): Verified {
  const answers = Object.entries(claims).map(([field, answer]) => ({
    ...answer,
    field: field as ClaimName | ProcessClaim,
    claim: CLAIM_WORDS[field] ?? field,
    kind: FAULT_WORDS[field] ?? 'fault',
  }));
  const faults = answers.filter((answer) => answer.verdict === 'fails');
  const verdicts = Object.fromEntries(answers.map(({ field, verdict }) => [field, verdict]));
  const { path: file, set } = source;
  const written = (): RunView<M> => ({ ...view, notation: notationOf(source) });
  const traces = Object.fromEntries(
    faults.map(({ field, moves, reason, at, mends }) => [
      field,
      { ...view.traceOf(moves), set, reason, ...at, mends },
    ]),
  );
  return {
    result: {
      name,
      file,
      set,
      against,
      sides,
      engine,
      rules,
      ...verdicts,
      states,
      limits,
      traces,
      warnings,
      difference,
    },
    title: view.title,
    verdicts: answers,
    counterexamples: faults.map((fault) => ({
      claim: fault.claim,
      chart: (title) => chartOf(written(), title, fault.moves, [fault]),
    })),
    lines: (wholeTrace = false) => [
      ...(difference ? differenceLines(source, difference) : []),
      ...counterexampleLines(source, written(), faults, wholeTrace),
      ...limits.map(({ limit, message }) => `cut short: ${message}${REMEDIES[limit]}`),
      ...warningLines(source, warnings),
    ],
  };
}
