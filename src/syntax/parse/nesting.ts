// The nesting limit, which keeps every recursion over one declaration within the call stack.
import type { Nested } from '../../support/catalogue/syntax.js';
import { say } from '../../support/diagnostic.js';
import { InputError, type Position } from '../../support/errors.js';
import { LIMITS } from '../../support/input-limits.js';
import { operandsOf, type Guard } from '../../time/guard.js';

export function checkDepth(depth: number, what: Nested, at: Position | undefined): void {
  if (depth <= LIMITS.nesting) return;
  throw new InputError('limit', say('nested-too-deep', { limit: LIMITS.nesting, what }), at);
}

export function checkGuardDepth(guard: Guard, at: Position | undefined): void {
  let level = operandsOf(guard);
  for (let depth = 1; level.length > 0; depth++) {
    checkDepth(depth, 'operators', at);
    level = level.flatMap(operandsOf);
  }
}
