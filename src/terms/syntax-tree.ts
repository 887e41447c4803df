// What was written, as a plain tree. `link` turns it into the types that the rules run on.
import type { Position } from '../support/errors.js';
import type { Guard } from '../time/guard.js';
import type { Rational } from '../time/rational.js';
import type { Clock } from '../time/valuation.js';
import type { Process } from './process.js';

export type Direction = '!' | '?';

/** T of Eq. 2: a sort, or a delegated session (δ, S). */
export type PayloadOf<S, G = Guard> =
  | { readonly kind: 'sort'; readonly name: string }
  | { readonly kind: 'session'; readonly guard: G; readonly type: S };

/** □ l⟨T⟩(δ, λ).S */
export interface OptionOf<S, G = Guard> {
  readonly direction: Direction;
  readonly label: string;
  readonly payload: PayloadOf<S, G>;
  readonly guard: G;
  readonly resets: readonly Clock[];
  readonly continuation: S;
  readonly at?: Position;
}

export const NONE = { kind: 'sort', name: 'None' } as const;

export type TypeSyntax = { readonly at?: Position } & (
  | { readonly kind: 'end' }
  | { readonly kind: 'choice'; readonly options: readonly OptionOf<TypeSyntax>[] }
  | { readonly kind: 'rec'; readonly variable: string; readonly body: TypeSyntax }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'dual'; readonly operand: TypeSyntax }
);

/** Ours: what a system assumes and claims. Each is absent unless it is written. */
export interface Clauses {
  /** The least and the most time that a message takes. */
  readonly latency?: { readonly min: Rational; readonly max: Rational };
  /** The labels that neither side ever sends. */
  readonly never?: readonly string[];
}

export type DeclarationOf<S> = { readonly name: string; readonly at?: Position } & (
  | { readonly kind: 'type'; readonly type: S }
  | ({ readonly kind: 'system'; readonly left: S; readonly right: S } & Clauses)
  | {
      readonly kind: 'process';
      readonly process: Process;
      /** `: S on p` */
      readonly claim: { readonly type: S; readonly endpoint: string } | null;
    }
);

export interface FileSyntax {
  readonly declarations: readonly DeclarationOf<TypeSyntax>[];
  /** The text is one bare type or system, whose name came from outside. */
  readonly bare: boolean;
}

/** The types that stand in a declaration. */
export function typesIn<S>(declaration: DeclarationOf<S>): S[] {
  if (declaration.kind === 'process') return declaration.claim ? [declaration.claim.type] : [];
  return declaration.kind === 'type' ? [declaration.type] : [declaration.left, declaration.right];
}
