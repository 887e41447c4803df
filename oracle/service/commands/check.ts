// `check`: Fig. 5 on each type.
import { deadOptions } from '../../../src/checking/dead-options.js';
import { failuresIn } from '../../../src/checking/failures.js';
import type { Warning } from '../../../src/checking/option-warning.js';
import { proofSteps, type ProofStep } from '../../../src/checking/proof-steps.js';
import { showProof } from '../../../src/render/show-proof.js';
import { say } from '../../../src/support/diagnostic.js';
import { LimitError } from '../../../src/support/errors.js';
import type { Choices, Settings } from '../../../src/syntax/expand/read-choices.js';
import { clocksOf, type Type } from '../../../src/terms/type.js';
import type { Valuation } from '../../../src/time/valuation.js';
import { limitOf } from '../../engines/common/search-limits.js';
import { theoryOf, type TheoryOptions } from '../../engines/common/theories/theory.js';
import type { Limit } from '../../engines/common/verdict.js';
import { noteOn, select, strayAmong, type Loaded, type LoadedType } from '../load/declarations.js';
import { distinct, placeIn, reading, settingsNote, usage } from '../load/sources.js';
import { adviceOn } from '../repairs/failure-advice.js';
import { TERMINAL, warningLines } from '../text/diagnostic-lines.js';
import {
  explained,
  failureJson,
  failureLines,
  keyOf,
  type Explained,
  type ReportedFailure,
} from '../text/failure-report.js';
import {
  limitJson,
  remarksOn,
  theoryJson,
  warningJson,
  type Note,
  type Report,
  type ReportedLimit,
  type ReportedWarning,
} from '../text/report-json.js';

export interface CheckOptions extends TheoryOptions, Choices {
  readonly at?: Valuation;
  /** Whether to look for fixes, which need a text with no error. The default is to. */
  readonly advice?: boolean;
  readonly proof?: boolean;
}

export interface CheckResult {
  readonly name: string;
  readonly file: string;
  readonly set?: Settings;
  readonly verdict: 'well-formed' | 'ill-formed' | 'unknown';
  readonly failures: readonly ReportedFailure[];
  readonly limits: readonly ReportedLimit[];
  readonly warnings?: readonly ReportedWarning[];
  readonly proof?: readonly ProofStep[];
}

export interface Checked extends Pick<CheckResult, 'verdict' | 'proof'> {
  readonly declaration: LoadedType;
  readonly failures: readonly Explained[];
  /** For each failure in a part that an earlier type shares, the name of that type. */
  readonly repeats: ReadonlyMap<Explained, string>;
  readonly limits: readonly Limit[];
  readonly warnings?: readonly Warning[];
}

/** `show` gets each type as soon as it is judged. */
export function check(
  declarations: readonly Loaded[],
  options: CheckOptions,
  show?: (checked: Checked) => void,
): { checked: Checked[]; notes: Note[]; report: () => Report<CheckResult> } {
  const firstUsers = new Map<string, string>();
  const checked = typesToCheck(declarations, options).map((declaration) => {
    const one = { ...judge(declaration, options), declaration, repeats: new Map() };
    for (const failure of one.failures) {
      const key = `${keyOf(failure)},${declaration.source.path}${settingsNote(declaration.source)}`;
      if (firstUsers.has(key)) one.repeats.set(failure, firstUsers.get(key));
      else firstUsers.set(key, declaration.name);
    }
    show?.(one);
    return one;
  });
  const notes = options.name === undefined ? distinct(skipped(declarations)) : [];
  return {
    checked,
    notes,
    report: () => ({
      format: 1,
      ...theoryJson(theoryOf(options)),
      results: checked.map(resultOf),
      ...remarksOn(declarations, notes),
    }),
  };
}

function typesToCheck(declarations: readonly Loaded[], { name, at }: CheckOptions): LoadedType[] {
  const types = select(declarations, name).filter((d) => d.kind === 'type');
  if (name !== undefined && types.length === 0) throw usage(say('no-type', { name, use: 'check' }));
  if (!at) return types;
  // A misspelt clock would otherwise leave the meant one at 0, and answer another question.
  const clocks = new Set(types.flatMap(({ type }) => clocksOf(type)));
  const stray = [...at.keys()].find((clock) => !clocks.has(clock));
  if (stray === undefined) return types;
  throw usage(say('stray-clock', strayAmong(clocks, stray)));
}

function skipped(declarations: readonly Loaded[]): Note[] {
  const judged = select(declarations, undefined);
  const others = judged.filter(({ kind }) => kind !== 'type');
  const notes = others.map((one) =>
    noteOn(one, 'skipped', say('skipped-by-check', { kind: one.kind, name: one.name })),
  );
  if (others.length < judged.length || others.length === 0) return notes;
  return [
    ...notes,
    { ...noteOn(others[0], 'no-type', say('no-type', { use: 'check' })), at: undefined },
  ];
}

function judge(
  declaration: LoadedType,
  options: CheckOptions,
): Omit<Checked, 'declaration' | 'repeats'> {
  const { source, type } = declaration;
  const theory = theoryOf(options);
  const inForce = (step: ProofStep): ProofStep => ({
    ...step,
    conditions: step.conditions.filter(({ premise }) => theory.changed.every((p) => p !== premise)),
  });
  try {
    const judged = reading(source, () => theory.wellFormedness(type, options.at));
    const derived = options.proof && judged.formation.kind === 'derivation';
    // A repair is for the paper's rules, and for ν₀.
    const isAdvised =
      options.advice !== false && !judged.holds && !options.at && theory.changed.length === 0;
    const advice = isAdvised ? adviceOn(source, type) : undefined;
    return {
      verdict: judged.holds ? 'well-formed' : 'ill-formed',
      failures: failuresIn(judged, type, options.at).map((one) => explained(one, advice)),
      limits: [],
      warnings: warningsOn(type, options.at),
      proof: derived ? proofSteps(judged.formation).map(inForce) : undefined,
    };
  } catch (error) {
    return { verdict: 'unknown', failures: [], limits: [limitOf(error)] };
  }
}

function warningsOn(S: Type, start?: Valuation): Warning[] {
  try {
    return deadOptions(S, start);
  } catch (error) {
    // The verdict stands without them.
    if (error instanceof LimitError) return [];
    throw error;
  }
}

function resultOf({
  declaration,
  verdict,
  failures,
  limits,
  warnings,
  proof,
}: Checked): CheckResult {
  const { name, source } = declaration;
  return {
    name,
    file: source.path,
    set: source.set,
    verdict,
    failures: failures.map(failureJson),
    limits: limits.map(limitJson),
    warnings: warnings?.map(warningJson),
    proof,
  };
}

export function checkLines(checked: Checked): string[] {
  const { declaration, failures, repeats, proof, limits, warnings = [] } = checked;
  const { source, name } = declaration;
  return [
    ...failures.flatMap((failure) => {
      const first = repeats.get(failure);
      if (first === undefined) return failureLines(source, name, failure);
      const what = TERMINAL.say(say('failure-as-for', { name: first }));
      return [`${placeIn(source, failure.instances[0].at)}: ${failure.premise}: ${what}`];
    }),
    ...(proof ? showProof(proof) : []),
    ...limits.map(TERMINAL.say),
    ...warningLines(source, warnings),
  ];
}
