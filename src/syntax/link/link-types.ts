import { dual } from '../../terms/duality.js';
import type { OptionOf, TypeSyntax } from '../../terms/syntax-tree.js';
import { END, Name, type Option, type Recursion, type Type } from '../../terms/type.js';
import { unboundType } from '../expand/survey.js';
import { guardednessCheck } from './guarded-recursion.js';
import { validate } from './validate-types.js';

type NameSyntax = Extract<TypeSyntax, { kind: 'name' }>;

/** Says what a name that no `rec` binds stands for, or throws. */
export type LookUp = (name: NameSyntax, variables: () => string[]) => () => Type;

/** The type that a closed tree stands for. */
export function linkType(tree: TypeSyntax): Type {
  validate([tree]);
  const names: Name[] = [];
  const type = linker(({ name, at }, variables) => unboundType(name, at, variables()))(tree, names);
  guardednessCheck()(names);
  return type;
}

/** A function that points each name in a valid tree at its meaning, and adds it to a list. */
export function linker(lookUp: LookUp): (root: TypeSyntax, names: Name[]) => Type {
  let names: Name[] = [];
  const scope = new Map<string, (() => Type) | undefined>();

  function linkTree(tree: TypeSyntax): Type {
    switch (tree.kind) {
      case 'end':
        return END;
      case 'dual':
        return dual(linkTree(tree.operand));
      case 'name':
        return linkName(tree);
      case 'rec': {
        const hidden = scope.get(tree.variable);
        scope.set(tree.variable, () => binder);
        const binder: Recursion = {
          kind: 'rec',
          variable: tree.variable,
          body: linkTree(tree.body),
        };
        scope.set(tree.variable, hidden);
        return binder;
      }
      case 'choice':
        return { kind: 'choice', options: tree.options.map(linkOption), at: tree.at };
    }
  }

  function linkOption(option: OptionOf<TypeSyntax>): Option {
    const { direction, label, payload, guard, resets, continuation, at } = option;
    return {
      direction,
      label,
      payload: payload.kind === 'sort' ? payload : { ...payload, type: linkTree(payload.type) },
      guard,
      resets,
      continuation: linkTree(continuation),
      at,
    };
  }

  function variables(): string[] {
    return [...scope.keys()].filter((variable) => scope.get(variable));
  }

  function linkName(tree: NameSyntax): Name {
    const binder = scope.get(tree.name);
    const fields = { name: tree.name, declared: !binder, dualised: false, at: tree.at };
    const name = new Name(fields, binder ?? lookUp(tree, variables));
    names.push(name);
    return name;
  }

  return (root, list) => {
    names = list;
    if (scope.size > 0) scope.clear();
    return linkTree(root);
  };
}
