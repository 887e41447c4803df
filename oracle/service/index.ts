// Text in, and plain data out, with no I/O. Whatever is exported here is kept in every later release.
import { READING_NAMES } from '../../src/rules/processes/repaired.js';
import { suggestion } from '../../src/support/suggest.js';
import { canonicalName } from '../../src/syntax/lookalikes.js';
import type { Exact } from '../../src/time/literal.js';
import { valuation } from '../../src/time/valuation.js';
import { PREMISES } from '../engines/runs/timing.js';
import { theoryOf } from '../experiments/variants/theory.js';
import { checkType, typesToCheck, type CheckOptions, type CheckResult } from './check-types.js';
import { declarationsIn, select, type Loaded } from './declarations.js';
import { reportOf, type Report } from './report-text.js';
import { sourceOf, usage } from './sources.js';
import {
  ENGINES,
  verifyDeclaration,
  type VerifyOptions,
  type VerifyResult,
} from './verify-declarations.js';

export type { CheckResult, Report, VerifyResult };

interface Named {
  /** What the results call the text. A bare type is named after it. */
  readonly file?: string;
}

export type CheckRequest = Named &
  Omit<CheckOptions, 'at'> & { readonly at?: Readonly<Record<string, Exact>> };
export type VerifyRequest = Named & VerifyOptions;

/** The document of `toast check --json`. */
export function check(text: string, request: CheckRequest = {}): Report<CheckResult> {
  const declarations = read(text, request, { at: ofType('object'), proof: ofType('boolean') });
  const clocks =
    request.at &&
    Object.entries(request.at).map(([x, value]) => [canonicalName(x), value] as const);
  const options = { ...request, at: clocks && valuation(Object.fromEntries(clocks)) };
  const results = typesToCheck(declarations, options).map((type) => checkType(type, options));
  return documentOf(results, request);
}

/** The document of `toast verify --json`. */
export function verify(text: string, request: VerifyRequest = {}): Report<VerifyResult> {
  const declarations = read(text, request, {
    engine: oneOf(Object.keys(ENGINES)),
    rules: oneOf(READING_NAMES),
    queueBound: atLeast(0),
    maxStates: atLeast(1),
    warnings: ofType('boolean'),
    isMemoryShort: ofType('function'),
    onProgress: ofType('function'),
  });
  const results = select(declarations, request.name).map(
    (d) => verifyDeclaration(d, request).result,
  );
  return documentOf(results, request);
}

type Expected = readonly [what: string, fits: (value: unknown) => boolean];

const ofType = (type: string): Expected => [
  `of type ${type}`,
  (v) => typeof v === type && v !== null,
];
const oneOf = (names: readonly unknown[]): Expected => [
  `one of ${names.join(', ')}`,
  (v) => names.includes(v),
];
const listOf = ([what, fits]: Expected): Expected => [
  `a list, each ${what}`,
  (v) => Array.isArray(v) && v.every(fits),
];
const atLeast = (min: number): Expected => [
  `a whole number of at least ${min}`,
  (v) => Number.isSafeInteger(v) && (v as number) >= min,
];

/** A misspelt option would answer another question, so each is checked before the text is read. */
function read(text: unknown, request: Named, own: Record<string, Expected>): Loaded[] {
  const common = {
    file: ofType('string'),
    name: ofType('string'),
    without: listOf(oneOf(PREMISES)),
    theory: ofType('object'),
  };
  const known = new Map(Object.entries({ ...common, ...own }));
  for (const [option, value] of Object.entries(request)) {
    const [what, fits] = known.get(option) ?? [];
    if (!fits) throw usage(`there is no option "${option}"${suggestion(option, known.keys())}`);
    if (value !== undefined && !fits(value)) throw usage(`the option ${option} must be ${what}`);
  }
  if (typeof text !== 'string') throw usage('the text must be a string');
  const { file = 'main.toast' } = request;
  const bareName = file.replace(/^.*[\\/]/s, '').replace(/(?!^)\.[^.]*$/, '');
  return declarationsIn(sourceOf(file, text), bareName).declarations;
}

/** Going through JSON leaves out the fields that have no value, as `--json` does. */
function documentOf<Result>(
  results: Result[],
  request: CheckRequest | VerifyRequest,
): Report<Result> {
  const report = reportOf(results, theoryOf(request));
  const without = report.without ?? (request.without && []);
  return JSON.parse(JSON.stringify({ ...report, without })) as Report<Result>;
}
