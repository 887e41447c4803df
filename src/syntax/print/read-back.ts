import { say } from '../../support/diagnostic.js';
import { LimitError } from '../../support/errors.js';
import { LIMITS } from '../../support/input-limits.js';
import type { OptionOf, TypeSyntax } from '../../terms/syntax-tree.js';
import type { Name, Option, Recursion, Type } from '../../terms/type.js';

/**
 * A tree for the type. Part way through a `rec`, a variable's binder lies outside the type, and is
 * copied in its place as S[μα.S/α] would have it. Only then can the tree outgrow the source.
 */
export function readBack(root: Type): TypeSyntax {
  let scope = new Map<string, Recursion | undefined>();
  let openCopies = 0;
  let copied = 0;

  function tree(S: Type, depth: number): TypeSyntax {
    if (openCopies > 0) checkCopy(++copied, depth);
    switch (S.kind) {
      case 'end':
        return S;
      case 'name':
        return nameTree(S, depth);
      case 'rec': {
        const hidden = scope.get(S.variable);
        scope.set(S.variable, S);
        const body = tree(S.body, depth + 1);
        scope.set(S.variable, hidden);
        return { kind: 'rec', variable: S.variable, body };
      }
      case 'choice':
        return {
          kind: 'choice',
          options: S.options.map((option) => optionTree(option, depth + 1)),
        };
    }
  }

  function optionTree(option: Option, depth: number): OptionOf<TypeSyntax> {
    const { payload: T, continuation } = option;
    return {
      ...option,
      payload: T.kind === 'sort' ? T : { ...T, type: tree(T.type, depth) },
      continuation: tree(continuation, depth),
    };
  }

  function nameTree({ name, meaning, declared, dualised }: Name, depth: number): TypeSyntax {
    const binder = scope.get(name);
    if (!binder && !declared) return copy(meaning, depth);
    const flipped = binder ? binder !== meaning : dualised;
    return flipped ? { kind: 'dual', operand: { kind: 'name', name } } : { kind: 'name', name };
  }

  /** The binders around the copy are not those around the original, so it starts with none. */
  function copy(binder: Type, depth: number): TypeSyntax {
    const outer = scope;
    scope = new Map();
    openCopies++;
    const result = tree(binder, depth);
    openCopies--;
    scope = outer;
    return result;
  }

  return tree(root, 0);
}

function checkCopy(copied: number, depth: number): void {
  if (copied > LIMITS.copies)
    throw new LimitError(say('unfolded-type-limit', { limit: LIMITS.copies, of: 'copies' }));
  if (depth > LIMITS.nesting)
    throw new LimitError(say('unfolded-type-limit', { limit: LIMITS.nesting, of: 'depth' }));
}
