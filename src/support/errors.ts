/** A place in a source text. Both count from 1, and columns count code points. */
export interface Position {
  readonly line: number;
  readonly column: number;
  /** In a type with parameters, the instance that is meant, as in `Wait(2, 8)`. */
  readonly instance?: string;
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
  | 'census'
  | 'theory'
  | 'vectors'
  | 'zone'
  | 'usage'
  | 'limit';

/** The user's fault. Any other exception, but for a `LimitError`, is ours. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly code: InputErrorCode,
    message: string,
    readonly at?: Position,
  ) {
    super(message);
  }
}

/** The input is valid, but deciding it takes more work than a stated limit allows. */
export class LimitError extends Error {
  override readonly name = 'LimitError';
}
