// One written type, with its numbers worked out and each `if` replaced by the branch that it takes.
import type { Position } from '../../support/errors.js';
import type { OptionOf, TypeSyntax } from '../../terms/syntax-tree.js';
import { satisfies } from '../../time/guard.js';
import type { Rational } from '../../time/rational.js';
import { checkNoClock, checkResettable, guardIn } from './expand-guards.js';
import { evaluate, type Scope } from './expression.js';
import type { WrittenOption, WrittenType } from './written-tree.js';

export interface Setting {
  readonly scope: Scope;
  /** The name of the instance whose text this is. */
  readonly instance?: string;
  /** Gives the name of an instance, and sees to it that it is declared. */
  readonly instantiate: (name: string, values: readonly Rational[], at?: Position) => string;
}

/** The tree is within the nesting limit. */
export function typeIn({ scope, instance, instantiate }: Setting, root: WrittenType): TypeSyntax {
  const place = (at?: Position): Position | undefined =>
    at && instance ? { line: at.line, column: at.column, instance } : at;

  function type(S: WrittenType): TypeSyntax {
    while (S.kind === 'if') {
      checkNoClock(scope, S.test);
      S = satisfies(new Map(), guardIn(scope, S.test, S.at)) ? S.yes : S.no;
    }
    scope.spend?.(1);
    const at = place(S.at);
    switch (S.kind) {
      case 'end':
        return S;
      case 'name':
        return { kind: 'name', name: S.name, at };
      case 'call': {
        const values = S.values.map((value) => evaluate(value, scope));
        return { kind: 'name', name: instantiate(S.name, values, at), at };
      }
      case 'dual':
        return { kind: 'dual', operand: type(S.operand), at };
      case 'rec':
        return { kind: 'rec', variable: S.variable, body: type(S.body), at };
      case 'choice': {
        const options: OptionOf<TypeSyntax>[] = [];
        for (const one of S.options) options.push(option(one));
        return { kind: 'choice', options, at };
      }
    }
  }

  function option({
    direction,
    label,
    payload,
    guard,
    resets,
    continuation,
    at,
  }: WrittenOption): OptionOf<TypeSyntax> {
    checkResettable(scope, resets, at);
    scope.spend?.(resets.length);
    return {
      direction,
      label,
      payload:
        payload.kind === 'sort'
          ? payload
          : { kind: 'session', guard: guardIn(scope, payload.guard, at), type: type(payload.type) },
      guard: guardIn(scope, guard, at),
      resets,
      at: place(at),
      continuation: type(continuation),
    };
  }

  return type(root);
}
