// The nesting limit, which keeps every recursion over one declaration within the call stack.
import { InputError, type Position } from '../../support/errors.js';
import { LIMITS } from '../../support/input-limits.js';
import { operandsOf, type Guard } from '../../time/guard.js';
import { verbatim } from './comment-styles.js';

export const PROCESS_STEPS = 'steps in one process; give some of its parts names';

export function checkDepth(depth: number, what: string, at: Position | undefined): void {
  if (depth <= LIMITS.nesting) return;
  throw new InputError('limit', `past the nesting limit of ${LIMITS.nesting} ${what}`, at);
}

/** Runs before the parser, which recurses on brackets. Square ones count, for `(0, 1]`. */
export function checkBrackets(text: string, locate: (offset: number) => Position): void {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(verbatim(text, /[(){}[\]]/))) {
    if (token === '(' || token === '{' || token === '[') depth++;
    if (token === ')' || token === '}' || token === ']') depth--;
    if (depth > LIMITS.nesting) checkDepth(depth, 'open brackets', locate(index));
  }
}

export function checkGuardDepth(guard: Guard, at: Position | undefined): void {
  let level = operandsOf(guard);
  for (let depth = 1; level.length > 0; depth++) {
    checkDepth(depth, 'operators in a guard', at);
    level = level.flatMap(operandsOf);
  }
}
