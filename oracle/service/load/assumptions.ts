// What a declaration is judged under: the clauses of its text, and those of the request.
import { say } from '../../../src/support/diagnostic.js';
import { scopeOf } from '../../../src/syntax/expand/constant-values.js';
import { latencyIn } from '../../../src/syntax/expand/expand-clauses.js';
import type { Scope } from '../../../src/syntax/expand/expression.js';
import { asRequest } from '../../../src/syntax/expand/read-choices.js';
import { parseLabelText, parseLatencyText } from '../../../src/syntax/parse/parse.js';
import type { Clauses } from '../../../src/terms/syntax-tree.js';
import type { Loaded } from './declarations.js';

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

export function labelsOf({ never = [] }: AskedAssumptions): string[] {
  return never.map((label) => inOption('never', label, (text) => parseLabelText(text).tree.name));
}

export function constantsOf({ source }: Pick<Loaded, 'source'>): Scope {
  return scopeOf(source.expansion?.constants ?? new Map());
}

/** An error in reading the text is one of the option that gave it. */
export function inOption<T>(option: string, text: string, read: (text: string) => T): T {
  return asRequest(
    () => read(text),
    (fault) => say('in-option', { option, text, fault }),
  );
}
