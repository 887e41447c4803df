// A file with constants, units or parameters, before it is expanded to a `FileSyntax`.
import type { Position } from '../../support/errors.js';
import type { DeclarationOf, OptionOf } from '../../terms/syntax-tree.js';
import type { Operator } from '../../time/guard.js';
import type { Rational } from '../../time/rational.js';
import type { Expression } from './expression.js';

/** Which of its names are clocks is known only once the whole file is read. */
export interface Relation {
  readonly kind: 'relation';
  readonly left: Expression;
  readonly operator: Operator;
  readonly right: Expression;
}

export type WrittenGuard =
  | Relation
  | { readonly kind: 'true' }
  | { readonly kind: 'false' }
  | { readonly kind: 'not'; readonly operand: WrittenGuard }
  /** A range, `a < x < b`, is two relations that share a side. */
  | {
      readonly kind: 'and' | 'or';
      readonly operands: readonly WrittenGuard[];
      readonly isRange?: true;
    };

export type WrittenOption = OptionOf<WrittenType, WrittenGuard>;

export type WrittenType = { readonly at?: Position } & (
  | { readonly kind: 'end' }
  | { readonly kind: 'choice'; readonly options: readonly WrittenOption[] }
  | { readonly kind: 'rec'; readonly variable: string; readonly body: WrittenType }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'dual'; readonly operand: WrittenType }
  | { readonly kind: 'call'; readonly name: string; readonly values: readonly Expression[] }
  | {
      readonly kind: 'if';
      readonly test: WrittenGuard;
      readonly yes: WrittenType;
      readonly no: WrittenType;
    }
);

export type Call = Extract<WrittenType, { kind: 'call' }>;

export type WrittenDeclaration =
  | DeclarationOf<WrittenType>
  | ({ readonly name: string; readonly at: Position } & (
      | { readonly kind: 'const'; readonly value: Expression }
      | {
          readonly kind: 'template';
          readonly parameters: readonly string[];
          readonly type: WrittenType;
        }
      /** `type Wait(2, 8) = …`, as an expanded file is printed. */
      | {
          readonly kind: 'instance';
          readonly values: readonly Rational[];
          readonly type: WrittenType;
        }
    ));

export type Declared<Kind> = Extract<WrittenDeclaration, { kind: Kind }>;

export interface WrittenFile {
  readonly declarations: readonly WrittenDeclaration[];
  readonly bare: boolean;
}

/** A written process has the shape of a `Process`, with these in place of its guards and times. */
export const inProcess = {
  guard: (δ: object) => δ as WrittenGuard,
  time: (t: object) => t as Expression,
};

export function relationsOf(δ: WrittenGuard): Relation[] {
  const parts = [δ];
  for (const part of parts) {
    if (part.kind === 'not') parts.push(part.operand);
    if ('operands' in part) for (const operand of part.operands) parts.push(operand);
  }
  return parts.filter((part) => part.kind === 'relation');
}
