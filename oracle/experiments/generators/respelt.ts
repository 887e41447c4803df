import { readBack } from '../../../src/syntax/print/read-back.js';
import type { TypeSyntax } from '../../../src/terms/syntax-tree.js';
import type { Type } from '../../../src/terms/type.js';

/**
 * A tree for a type equal to S, in a spelling that `way` picks: under a `rec` that nothing uses, with
 * a `rec` that hides another of its name, or with its options in reverse and its guards negated twice.
 */
export function respelt(S: Type, way: number): TypeSyntax {
  const tree = readBack(S);
  if (way === 9) return { kind: 'rec', variable: 'unused', body: tree };
  if (way === 10 && tree.kind === 'rec') return { ...tree, body: tree };
  const choice = tree.kind === 'rec' ? tree.body : tree;
  if (way !== 11 || choice.kind !== 'choice') return tree;
  const options = choice.options.toReversed().map((option) => ({
    ...option,
    guard: { kind: 'not', operand: { kind: 'not', operand: option.guard } } as const,
  }));
  return tree.kind === 'rec' ? { ...tree, body: { ...choice, options } } : { ...choice, options };
}
