import { say, wording, type Diagnostic, type Fix, type Statement } from './diagnostic.js';

/** A range of a source text. Lines and columns count from 1, and columns count code points. */
export interface Position {
  readonly line: number;
  readonly column: number;
  /** Just past its last character. Whatever was read from a `.toast` text has both. */
  readonly endLine?: number;
  readonly endColumn?: number;
  /** In a type with parameters, the instance that is meant, as in `Wait(2, 8)`. */
  readonly instance?: string;
}

export function byPlace({ at: a }: { at?: Position }, { at: b }: { at?: Position }): number {
  return (a?.line ?? 0) - (b?.line ?? 0) || (a?.column ?? 0) - (b?.column ?? 0);
}

/** Stable names for the kinds of bad input. */
export type InputErrorCode =
  | 'syntax'
  | 'number'
  | 'empty-choice'
  | 'duplicate-label'
  | 'duplicate-declaration'
  | 'unbound-name'
  | 'unguarded-recursion'
  | 'unset-timer'
  | 'shared-timer'
  | 'arity'
  | 'constant'
  | 'delay'
  | 'valuation'
  | 'trace'
  | 'certificate'
  | 'log'
  | 'census'
  | 'theory'
  | 'vectors'
  | 'zone'
  | 'unsafe'
  | 'usage'
  | 'limit';

/** A sentence is for callers from outside. Our own code passes a statement. */
function statementOf(message: Statement | string): Statement {
  return typeof message === 'string' ? say('quoted', { text: message }) : message;
}

/** The user's fault. Any other exception, but for a `LimitError`, is ours. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly #diagnostic: Diagnostic<InputErrorCode>;

  constructor(
    readonly code: InputErrorCode,
    message: (Statement & { readonly fix?: Fix }) | string,
    readonly at?: Position,
    /** The errors of the text's other declarations, one for each, in the order of the text. */
    readonly others: readonly InputError[] = [],
  ) {
    const statement = statementOf(message);
    super(wording(statement));
    this.#diagnostic = { ...statement, code, severity: 'error', at };
  }

  /** @internal */
  get diagnostic(): Diagnostic<InputErrorCode> {
    return this.#diagnostic;
  }
}

/** The input is valid, but deciding it takes more work than a stated limit allows. */
export class LimitError extends Error {
  override readonly name = 'LimitError';
  readonly #statement: Statement;

  constructor(message: Statement | string = '', options?: ErrorOptions) {
    const statement = statementOf(message);
    super(wording(statement), options);
    this.#statement = statement;
  }

  /** @internal */
  get statement(): Statement {
    return this.#statement;
  }
}

/** For work that an answer can do without. */
export function unlessPastLimit<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
