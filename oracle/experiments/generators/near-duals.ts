// Two unrelated types are stuck at once. A type and a slightly wrong dual run on, and fail late.
import fc from 'fast-check';
import { parseTypeSyntax } from '../../../src/syntax/expand/parse-trees.js';
import { linkType } from '../../../src/syntax/link/link-types.js';
import { printType } from '../../../src/syntax/print/print-types.js';
import { dual } from '../../../src/terms/duality.js';
import type { OptionOf, TypeSyntax } from '../../../src/terms/syntax-tree.js';
import { allOptions, type Type } from '../../../src/terms/type.js';
import {
  allOf,
  anyOf,
  mapComparisons,
  TRUE,
  type Guard,
  type Operator,
} from '../../../src/time/guard.js';
import { add, ratio } from '../../../src/time/rational.js';
import { blindTypes } from './blind-types.js';
import { completeScope, reportable, type Scope } from './generator-scope.js';
import { comparisons } from './random-guards.js';
import { wellFormedTypes } from './well-formed-types.js';

type Written = OptionOf<TypeSyntax>;
type Change = (option: Written) => Partial<Written>;

const OTHER_END: Partial<Record<Operator, Operator>> = {
  '<': '<=',
  '<=': '<',
  '>': '>=',
  '>=': '>',
};

/** A type, and its dual with the timing of one to three options changed. */
export function nearDuals(limits: Partial<Scope> = {}): fc.Arbitrary<readonly [Type, Type]> {
  const scope = completeScope(limits);
  const types = fc.oneof(wellFormedTypes(scope), wellFormedTypes(scope), blindTypes(scope));
  return fc.tuple(types, retimings(scope)).map(([S, retime]) => [S, retime(dual(S))]);
}

/** A function that changes the timing of one to three options of a type. */
export function retimings(scope: Scope): fc.Arbitrary<(S: Type) => Type> {
  const edits = fc.array(fc.tuple(fc.nat(20), changes(scope)), { minLength: 1, maxLength: 3 });
  return edits.map((planned) => (S) => {
    const size = allOptions(S).length;
    let count = 0;
    const edited = (tree: TypeSyntax): TypeSyntax => {
      if (tree.kind === 'rec') return { ...tree, body: edited(tree.body) };
      if (tree.kind !== 'choice') return tree;
      const options = tree.options.map((option) => {
        const here = planned.filter(([place]) => place % size === count);
        count++;
        const changed = here.reduce((i, [, change]) => ({ ...i, ...change(i) }), option);
        return { ...changed, continuation: edited(option.continuation) };
      });
      return { ...tree, options };
    };
    return reportable(linkType(edited(parseTypeSyntax(printType(S)))));
  });
}

function changes(scope: Scope): fc.Arbitrary<Change> {
  const ofGuard =
    (change: (δ: Guard) => Guard): Change =>
    ({ guard }) => ({ guard: change(guard) });
  const toggling =
    (clock: string): Change =>
    ({ resets }) => ({
      resets: resets.includes(clock) ? resets.filter((x) => x !== clock) : [...resets, clock],
    });
  return fc.oneof(
    fc.constant(ofGuard(() => TRUE)),
    fc.constantFrom(-1n, 0n, 1n).map((by) => ofGuard((δ) => nudged(δ, by))),
    comparisons(scope).map((extra) => ofGuard((δ) => allOf([δ, extra]))),
    comparisons(scope).map((extra) => ofGuard((δ) => anyOf([δ, extra]))),
    fc.constantFrom(...scope.clocks).map(toggling),
  );
}

/** Moves each boundary by a whole amount. By 0, it opens those that are closed, and the reverse. */
function nudged(δ: Guard, by: bigint): Guard {
  return mapComparisons(δ, (c) =>
    by === 0n
      ? { ...c, operator: OTHER_END[c.operator] ?? c.operator }
      : { ...c, constant: add(c.constant, ratio(by)) },
  );
}
