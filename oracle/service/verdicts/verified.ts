// What a search found for one declaration, and its forms as JSON and as lines.
import type { Difference } from '../../../src/checking/first-difference.js';
import { rangesOf, type Warning } from '../../../src/checking/option-warning.js';
import type { SideNames } from '../../../src/checking/system-diagnosis.js';
import type { Latency } from '../../../src/rules/pairs/network.js';
import type { ReadingName } from '../../../src/rules/processes/repaired.js';
import { say, voiceFor, wording, type Statement } from '../../../src/support/diagnostic.js';
import type { Position } from '../../../src/support/errors.js';
import { printRational, type Notation } from '../../../src/support/number-text.js';
import { optionJson } from '../../../src/syntax/print/short-forms.js';
import type { Rational } from '../../../src/time/rational.js';
import type { ClaimName } from '../../engines/common/invariants.js';
import type { NetworkClaim } from '../../engines/common/network-verdict.js';
import type { Engine, Limit, Verdict } from '../../engines/common/verdict.js';
import type { Margin } from '../../engines/pairs/find-margin.js';
import type { ProcessClaim } from '../../engines/processes/ending.js';
import type { Trace } from '../../formats/write-trace.js';
import type { Loaded } from '../load/declarations.js';
import { placeIn } from '../load/sources.js';
import {
  counterexampleLines,
  readingNote,
  type AnyMove,
  type Counterexample,
  type RunView,
} from '../simulate/run-view.js';
import { excerptLines, warningLines } from '../text/diagnostic-lines.js';
import {
  limitJson,
  warningJson,
  type ReportedLimit,
  type ReportedWarning,
} from '../text/report-json.js';
import { timeNotationOf, voiceOf } from '../text/voices.js';

export type Field = ClaimName | NetworkClaim | ProcessClaim;
type ByClaim<Value> = Readonly<Partial<Record<Field, Value>>>;
type AnyVerdict = Verdict['verdict'] | 'not-applicable';

/** `field` names the claim in JSON, and `claim` in text. */
export interface Answer<Move = AnyMove> {
  readonly field: Field;
  readonly claim: string;
  readonly verdict: AnyVerdict;
  readonly counterexample?: Counterexample<Move>;
}

/** The fields that say what was searched, and how. */
interface Search {
  /** A type is verified against its dual. */
  readonly against?: 'dual';
  /** The types that a system names as its sides. */
  readonly sides?: SideNames;
  readonly engine: Engine;
  readonly rules?: ReadingName;
}

export interface Verified<Move = AnyMove> {
  readonly declaration: Loaded;
  readonly title: string;
  readonly search: Search;
  readonly latency?: Latency;
  /** With a margin, the other fields are those of its best latency, but for the limits. */
  readonly margin?: Margin;
  /** The verdicts at the least latency that the margin found to fail. */
  readonly broken?: Verified<Move>;
  readonly answers: readonly Answer<Move>[];
  readonly states: number;
  readonly limits: readonly Limit[];
  readonly warnings?: readonly Warning[];
  /** Why a system does not start compatible. */
  readonly difference?: Difference;
  view(notation?: Notation): RunView<Move>;
}

export type ReportedTrace = Trace &
  Partial<Position> & {
    readonly reason: string;
    readonly mends?: readonly string[];
    readonly asPrinted?: 'holds' | 'unknown';
    readonly note?: string;
  };

export interface VerifyResult extends ByClaim<AnyVerdict>, Search {
  readonly name: string;
  readonly file: string;
  readonly set?: Trace['set'];
  readonly latency?: { readonly min: string; readonly max: string | null };
  readonly tolerates?: {
    readonly holds: string | null;
    readonly fails: string | null;
    /** Every latency holds. */
    readonly unbounded?: true;
    /** A search above `holds` was cut short, so more may be tolerated. */
    readonly cutShort?: true;
  };
  readonly states: number;
  readonly limits: readonly ReportedLimit[];
  readonly traces: ByClaim<ReportedTrace>;
  readonly warnings?: readonly ReportedWarning[];
  /** Why a system does not start compatible. */
  readonly difference?: Omit<ReportedWarning, 'warning'>;
}

export function titleOf({ kind, name }: Loaded): string {
  return kind === 'type' ? `${name} against its dual` : name;
}

export function neverClaim(labels: readonly string[] = []): string {
  return `never ${labels.join(' or ')}`;
}

/** All that decides the exit code. */
export function verdictsIn({ answers, margin }: Verified): AnyVerdict[] {
  const verdicts = answers.map(({ verdict }) => verdict);
  return margin?.undecided ? [...verdicts, 'unknown'] : verdicts;
}

/** The verdicts in one line. A margin stands in place of its claims. */
export function summaryOf({ declaration, answers, margin }: Verified): string[] {
  if (!margin) return answers.map(({ claim, verdict }) => `${claim} ${verdict}`);
  const { best, holds, failing, undecided, isUnbounded } = margin;
  const fails = failing?.latency.max ?? null;
  const tolerance = {
    min: best.latency.min,
    holds,
    fails,
    unknown: undecided?.latency.max,
    isUnbounded,
  };
  return [
    wording(say('tolerance', tolerance), voiceFor('library', timeNotationOf(declaration.source))),
  ];
}

/** That the sides are not dual is of use only where they get stuck. */
export function tellingDifference(verified: Verified): Difference | undefined {
  return verdictOn(verified, 'progress') === 'fails' ? verified.difference : undefined;
}

export function verdictOn({ answers }: Verified, field: Field): AnyVerdict | undefined {
  return answers.find((answer) => answer.field === field)?.verdict;
}

export function counterexamplesOf({ answers }: Verified): Counterexample<AnyMove>[] {
  return answers.flatMap(({ counterexample }) => counterexample ?? []);
}

export function traceJson(verified: Verified, run: Counterexample<AnyMove>): ReportedTrace {
  const { moves, reason, at, mends = [], asPrinted } = run;
  const note = readingNote(run);
  return {
    ...verified.view().traceOf(moves),
    set: verified.declaration.source.set,
    reason: wording(reason),
    ...at,
    mends: mends.length > 0 ? mends.map((mend) => wording(mend)) : undefined,
    ...(note && { asPrinted, note: wording(note) }),
  };
}

export function verifyResult(verified: Verified): VerifyResult {
  const { declaration, search, answers, states, limits, warnings, difference } = verified;
  const { latency, margin, broken = verified } = verified;
  const traces = broken.answers.flatMap(({ field, counterexample }) =>
    counterexample ? [[field, traceJson(broken, counterexample)] as const] : [],
  );
  return {
    name: declaration.name,
    file: declaration.source.path,
    set: declaration.source.set,
    ...search,
    ...Object.fromEntries(answers.map(({ field, verdict }) => [field, verdict])),
    ...(latency && {
      compatibility: 'not-applicable',
      latency: { min: printRational(latency.min), max: orNull(latency.max) },
    }),
    tolerates: margin && {
      holds: orNull(margin.holds),
      fails: orNull(margin.failing?.latency.max),
      ...(margin.isUnbounded && { unbounded: true }),
      ...(margin.undecided && { cutShort: true }),
    },
    states,
    limits: limits.map(limitJson),
    traces: Object.fromEntries(traces),
    warnings: warnings?.map(warningJson),
    difference: difference && {
      message: wording(difference),
      options: difference.options.map(optionJson),
    },
  };
}

function orNull(value?: Rational | null): string | null {
  return value ? printRational(value) : null;
}

export function cutShort(limit: Limit): Statement {
  return say('cut-short', { limit: limit.limit, why: limit });
}

export function verifyLines(verified: Verified, isWhole = false): string[] {
  const { declaration, limits, warnings = [], broken = verified } = verified;
  const difference = tellingDifference(verified);
  const { source } = declaration;
  const voice = voiceOf(source, 'terminal');
  const apart = difference && rangesOf(difference.options);
  const view = broken.view(voice.number);
  return [
    ...(apart
      ? [
          `${placeIn(source, apart.at)}: ${voice.say(say('not-dual', { why: difference }))}`,
          ...excerptLines(source, apart),
        ]
      : []),
    ...counterexampleLines(source, view, counterexamplesOf(broken), isWhole),
    ...limits.map((limit) => voice.say(cutShort(limit))),
    ...warningLines(source, warnings),
  ];
}
