// Fig. 5 on each type, as data and as text.
import { deadOptions } from '../../../src/checking/dead-options.js';
import { failuresIn, type Failure, type Instance } from '../../../src/checking/failures.js';
import { proofSteps, type ProofStep } from '../../../src/checking/proof-steps.js';
import type { Reached } from '../../../src/checking/repair/witness-reach.js';
import { showProof } from '../../../src/render/show-proof.js';
import { wording } from '../../../src/support/diagnostic.js';
import { LimitError, type Position } from '../../../src/support/errors.js';
import { suggestion } from '../../../src/support/suggest.js';
import type { Choices, Settings } from '../../../src/syntax/expand/read-choices.js';
import { optionJson, valuationJson } from '../../../src/syntax/print/short-forms.js';
import { clocksOf, type Type } from '../../../src/terms/type.js';
import type { Valuation } from '../../../src/time/valuation.js';
import { limitOf } from '../../engines/common/search-limits.js';
import type { Limit } from '../../engines/common/verdict.js';
import { theoryOf, type TheoryOptions } from '../../engines/common/theories/theory.js';
import { select, type Loaded, type LoadedType } from '../load/declarations.js';
import { adviceOn, NO_ADVICE, type GuardFix } from './failure-advice.js';
import { notationOf } from '../text/notation.js';
import { indented, shortened } from '../text/report-text.js';
import { placeIn, reading, usage, type Source } from '../load/sources.js';
import { warningLines, type ReportedWarning } from '../text/warning-lines.js';

export interface CheckOptions extends TheoryOptions, Choices {
  readonly at?: Valuation;
  readonly proof?: boolean;
}

export interface CheckResult {
  readonly name: string;
  readonly file: string;
  readonly set?: Settings;
  readonly verdict: 'well-formed' | 'ill-formed' | 'unknown';
  readonly failures: readonly ReportedFailure[];
  readonly limits: readonly Limit[];
  readonly warnings?: readonly ReportedWarning[];
  readonly proof?: readonly ProofStep[];
}

interface ReportedInstance {
  readonly message: string;
  readonly witness: Readonly<Record<string, string>>;
  readonly options: readonly ReturnType<typeof optionJson>[];
  readonly reached?: Reached;
  readonly also?: readonly ReportedInstance[];
}

/** Its message and its witness are those of its first instance. */
interface ReportedFailure extends Omit<ReportedInstance, 'options' | 'also'>, Partial<Position> {
  readonly premise: Failure['premise'];
  readonly instances: readonly ReportedInstance[];
  readonly causes: readonly ReportedFailure[];
  readonly fix?: Pick<GuardFix, 'changes' | 'keep'> & { readonly message: string };
}

export const ONLY_TYPES = 'check judges types, and "toast verify" judges systems and processes';

export function typesToCheck(
  declarations: readonly Loaded[],
  { name, at }: CheckOptions,
): LoadedType[] {
  const types = select(declarations, name).filter((d) => d.kind === 'type');
  if (name !== undefined && types.length === 0)
    throw usage(`"${name}" is not a type: ${ONLY_TYPES}`);
  if (!at) return types;
  // A misspelt clock would otherwise leave the meant one at 0, and answer another question.
  const clocks = new Set(types.flatMap(({ type }) => clocksOf(type)));
  const stray = [...at.keys()].find((clock) => !clocks.has(clock));
  if (stray === undefined) return types;
  const known = [...clocks].join(', ') || 'none';
  throw usage(`--at sets "${stray}", but the clocks are: ${known}${suggestion(stray, clocks)}`);
}

export function checkType({ name, source, type }: LoadedType, options: CheckOptions): CheckResult {
  const theory = theoryOf(options);
  const inForce = (step: ProofStep): ProofStep => ({
    ...step,
    conditions: step.conditions.filter(({ premise }) => theory.changed.every((p) => p !== premise)),
  });
  try {
    const judged = reading(source, () => theory.wellFormedness(type, options.at));
    const derived = options.proof && judged.formation.kind === 'derivation';
    // A repair is for the paper's rules, and for ν₀.
    const isAdvised = !judged.holds && !options.at && theory.changed.length === 0;
    const advice = isAdvised ? adviceOn(source, type) : NO_ADVICE;
    return {
      name,
      file: source.path,
      set: source.set,
      verdict: judged.holds ? 'well-formed' : 'ill-formed',
      failures: failuresIn(judged, type, options.at).map((one) => reportedFailure(one, advice)),
      limits: [],
      warnings: warningsOn(type, options.at),
      proof: derived ? proofSteps(judged.formation).map(inForce) : undefined,
    };
  } catch (error) {
    return {
      name,
      file: source.path,
      set: source.set,
      verdict: 'unknown',
      failures: [],
      limits: [limitOf(error)],
    };
  }
}

function warningsOn(S: Type, start?: Valuation): ReportedWarning[] {
  try {
    return deadOptions(S, start).map(({ option, message }) => ({
      warning: 'dead-option',
      message,
      options: [optionJson(option)],
    }));
  } catch (error) {
    // The verdict stands without them.
    if (error instanceof LimitError) return [];
    throw error;
  }
}

export function reportedFailure(failure: Failure, advice = NO_ADVICE): ReportedFailure {
  const { premise, at, instances, causes } = failure;
  const detailsOf = (instance: Instance): ReportedInstance => ({
    message: instance.message,
    witness: valuationJson(instance.witness),
    options: instance.options.map(optionJson),
    reached: advice.reached(failure, instance),
    also: instance.also?.map(detailsOf),
  });
  const details = instances.map(detailsOf);
  const [{ message, witness, reached }] = details;
  const nested = causes.map((cause) =>
    reportedFailure(cause, { ...advice, reached: NO_ADVICE.reached }),
  );
  const fix = advice.fix(failure);
  return {
    premise,
    witness,
    ...at,
    message,
    reached,
    instances: details,
    causes: nested,
    fix: fix && { message: wording(fix.title), changes: fix.changes, keep: fix.keep },
  };
}

const UNREACHED = {
  witness: [],
  others: ['no run reaches this witness, though some run reaches another'],
  none: ['no run reaches this witness, or any other'],
};

export function checkLines(
  source: Source,
  { failures, proof, limits, warnings }: CheckResult,
): string[] {
  return [
    ...failureLines(source, failures),
    ...(proof ? showProof(proof) : []),
    ...limits.map(({ message }) => message),
    ...warningLines(source, warnings),
  ];
}

export function failureLines(source: Source, failures: readonly ReportedFailure[]): string[] {
  return failures.flatMap((failure) => [
    ...shortened(
      failure.instances
        .flatMap((instance) => [instance, ...(instance.also ?? [])])
        .map((instance) => instanceLines(source, failure, instance).join('\n')),
    ).flatMap((block) => block.split('\n')),
    ...indented(failureLines(source, failure.causes), 4),
    ...indented(failure.fix ? [failure.fix.message] : []),
  ]);
}

/** The heading is at the first option at fault, which has a caret. */
function instanceLines(
  source: Source,
  failure: ReportedFailure,
  { message, options, reached = 'witness' }: ReportedInstance,
): string[] {
  const places: readonly Partial<Position>[] = options.length > 0 ? options : [failure];
  const excerpts = source.excerpt(...places.filter((at): at is Position => 'line' in at));
  return [
    `${placeIn(source, places[0])}: ${failure.premise}: ${notationOf(source)(message)}`,
    ...indented([...excerpts, ...UNREACHED[reached]]),
  ];
}
