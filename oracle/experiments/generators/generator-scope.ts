import fc from 'fast-check';
import { withDefaults } from '../../../src/support/checked.js';
import { printType } from '../../../src/syntax/print/print-types.js';
import type { Type } from '../../../src/terms/type.js';

/** How large a generated type may be. */
export interface Scope {
  readonly clocks: readonly string[];
  readonly maxConstant: number;
  /** Actions on the longest path. */
  readonly maxDepth: number;
  /** Options in one choice. */
  readonly maxOptions: number;
}

export const DEFAULT_SCOPE: Scope = {
  clocks: ['x', 'y'],
  maxConstant: 3,
  maxDepth: 3,
  maxOptions: 3,
};

export function completeScope(scope: Partial<Scope>): Scope {
  const complete = withDefaults(DEFAULT_SCOPE, scope);
  const { clocks, maxConstant, maxDepth, maxOptions } = complete;
  if (Math.min(clocks.length, maxConstant, maxDepth, maxOptions) < 1) {
    throw new RangeError('a scope needs a clock, and each of its maxima must be at least 1');
  }
  return complete;
}

/** a, b, … z, a1, b1, … */
export function labelAt(index: number): string {
  return (
    String.fromCharCode(97 + (index % 26)) + (index < 26 ? '' : String(Math.floor(index / 26)))
  );
}

/** Makes fast-check report the type in the `.toast` language, ready to paste. */
export function reportable(S: Type): Type {
  if (fc.hasToStringMethod(S) || S.kind === 'end') return S;
  return Object.defineProperty(S, fc.toStringMethod, { value: () => printType(S) });
}
