// What a declaration is judged under: the clauses of its text, and those of the request.
import { say } from '../../../src/support/diagnostic.js';
import { scopeOf } from '../../../src/syntax/expand/constant-values.js';
import { boundsOf, delayIn, latencyIn } from '../../../src/syntax/expand/expand-clauses.js';
import { evaluate, type Scope } from '../../../src/syntax/expand/expression.js';
import { habitsIn } from '../../../src/syntax/expand/inventory.js';
import { asRequest } from '../../../src/syntax/expand/read-choices.js';
import {
  parseExpressionText,
  parseLabelText,
  parseLatencyText,
} from '../../../src/syntax/parse/parse.js';
import type { Clauses } from '../../../src/terms/syntax-tree.js';
import type { Rational } from '../../../src/time/rational.js';
import type { Loaded } from './declarations.js';
import { usage } from './sources.js';

export interface AskedAssumptions {
  /** `[MIN..]MAX`, which may have units and name the constants of the file. */
  readonly latency?: string;
  readonly never?: readonly string[];
}

export interface Assumptions extends Clauses {
  readonly never: readonly string[];
}

/** A latency that is asked for replaces that of the text. The labels add up. */
export function assumptionsOf(declaration: Loaded, asked: AskedAssumptions = {}): Assumptions {
  const written: Clauses = declaration.kind === 'system' ? declaration : {};
  const latency =
    asked.latency === undefined
      ? written.latency
      : inOption('latency', asked.latency, (text) =>
          latencyIn(constantsOf(declaration), parseLatencyText(text).tree),
        );
  const never = [...new Set([...(written.never ?? []), ...labelsOf(asked)])];
  return { ...(latency && { latency }), never };
}

/** The latencies to try are `min..MAX`, where MAX is `min` and a whole number of steps. */
export interface MarginSearch {
  readonly min: Rational;
  readonly step: Rational;
}

type AskedMargin = AskedAssumptions & { readonly step?: string };

const DEFAULT_STEP = '0.001';
/** `max`, or `MIN..max`. A constant of that name is written `(max)`. */
const MOST = /^(?:(.*)\.\.)?\s*max\s*$/s;

/** What `max` asks for, if that is the latency. */
export function marginSearchOf(declaration: Loaded, asked: AskedMargin): MarginSearch | undefined {
  const { latency = '', step = DEFAULT_STEP } = asked;
  const found: (string | undefined)[] | null = MOST.exec(latency);
  if (!found && asked.step !== undefined) throw usage(say('step-without-max'));
  if (!found) return undefined;
  const scope = constantsOf(declaration);
  return {
    min: inOption('latency', latency, () =>
      delayIn(scope, parseExpressionText(found[1] ?? '0').tree),
    ),
    step: inOption('step', step, (text) => {
      const value = evaluate(parseExpressionText(text).tree, scope);
      if (value.numerator > 0n) return value;
      throw usage(say('step-not-positive'));
    }),
  };
}

/** The declaration, with numbers written as the request writes them too. The request must be valid. */
export function inHabitsOf<One extends Loaded>(declaration: One, asked: AskedMargin): One {
  const { source } = declaration;
  const { expansion } = source;
  const { latency, step = DEFAULT_STEP } = asked;
  if (latency === undefined || !expansion) return declaration;
  const texts = MOST.test(latency) ? [latency, step] : [latency];
  const habits = habitsIn(texts.flatMap((text) => boundsOf(parseLatencyText(text).tree)));
  const writesDecimals = expansion.writesDecimals || habits.writesDecimals;
  const writesUnits = expansion.writesUnits || habits.writesUnits;
  return {
    ...declaration,
    source: { ...source, expansion: { ...expansion, writesDecimals, writesUnits } },
  };
}

/** A duration that an option gives, which may have units and name the constants of the file. */
export function durationIn(
  declaration: Pick<Loaded, 'source'>,
  option: string,
  given: string,
): Rational {
  return inOption(option, given, (text) =>
    evaluate(parseExpressionText(text).tree, constantsOf(declaration)),
  );
}

export function labelsOf({ never = [] }: AskedAssumptions): string[] {
  return never.map((label) => inOption('never', label, (text) => parseLabelText(text).tree.name));
}

function constantsOf({ source }: Pick<Loaded, 'source'>): Scope {
  return scopeOf(source.expansion?.constants ?? new Map());
}

/** An error in reading the text is one of the option that gave it. */
function inOption<T>(option: string, text: string, read: (text: string) => T): T {
  return asRequest(
    () => read(text),
    (fault) => say('in-option', { option, text, fault }),
  );
}
