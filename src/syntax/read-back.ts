import type { OptionOf, TypeSyntax } from './tree.js';
import type { Name, Option, Recursion, Type } from './type.js';

/**
 * A tree for the type. Part way through a `rec`, a variable's binder lies outside the type, and is
 * written in its place as S[μα.S/α] would have it. Only then can the tree outgrow the source.
 */
export function readBack(root: Type): TypeSyntax {
  const scope = new Map<string, Recursion | undefined>();

  function tree(S: Type): TypeSyntax {
    switch (S.kind) {
      case 'end':
        return S;
      case 'name':
        return nameTree(S);
      case 'rec': {
        const hidden = scope.get(S.variable);
        scope.set(S.variable, S);
        const body = tree(S.body);
        scope.set(S.variable, hidden);
        return { kind: 'rec', variable: S.variable, body };
      }
      case 'choice':
        return { kind: 'choice', options: S.options.map(optionTree) };
    }
  }

  function optionTree(option: Option): OptionOf<TypeSyntax> {
    const { payload, continuation } = option;
    return {
      ...option,
      payload: payload.kind === 'sort' ? payload : { ...payload, type: tree(payload.type) },
      continuation: tree(continuation),
    };
  }

  function nameTree({ name, meaning, declared, dualised }: Name): TypeSyntax {
    const binder = scope.get(name);
    if (!binder && !declared) return readBack(meaning);
    const flipped = binder ? binder !== meaning : dualised;
    return flipped ? { kind: 'dual', operand: { kind: 'name', name } } : { kind: 'name', name };
  }

  return tree(root);
}
