// Types as plain trees, unfolded by substitution.
import { printTypeSyntax } from '../../../src/syntax/print/print-types.js';
import type { OptionOf, TypeSyntax } from '../../../src/terms/syntax-tree.js';
import { equivalentGuards } from '../../../src/time/guard-equivalence.js';
import type { Guard } from '../../../src/time/guard.js';
import { NaiveGuards } from './naive-guards.js';

export type NaiveOption = OptionOf<TypeSyntax>;
export type NaiveMessage = Pick<NaiveOption, 'label' | 'payload'>;

export class NaiveTypes extends NaiveGuards {
  dual(S: TypeSyntax): TypeSyntax {
    if (S.kind === 'rec') return { ...S, body: this.dual(S.body) };
    return S.kind === 'choice' ? { ...S, options: S.options.map((i) => this.dualOption(i)) } : S;
  }

  dualOption(i: NaiveOption): NaiveOption {
    return {
      ...i,
      direction: i.direction === '!' ? '?' : '!',
      continuation: this.dual(i.continuation),
    };
  }

  /** S[μ/t]. Delegated types are closed, so there is nothing to do in them. */
  put(S: TypeSyntax, t: string, μ: TypeSyntax): TypeSyntax {
    if (S.kind === 'name') return S.name === t ? μ : S;
    if (S.kind === 'rec') return S.variable === t ? S : { ...S, body: this.put(S.body, t, μ) };
    if (S.kind !== 'choice') return S;
    return {
      ...S,
      options: S.options.map((i) => ({ ...i, continuation: this.put(i.continuation, t, μ) })),
    };
  }

  options(S: TypeSyntax): readonly NaiveOption[] {
    if (S.kind === 'rec') return this.options(this.put(S.body, S.variable, S));
    return S.kind === 'choice' ? S.options : [];
  }

  sameGuard(a: Guard, b: Guard): boolean {
    return equivalentGuards(a, b);
  }

  sameType(a: TypeSyntax, b: TypeSyntax, assumed = new Set<string>()): boolean {
    if (assumed.size === assumed.add(`${printTypeSyntax(a)} | ${printTypeSyntax(b)}`).size)
      return true;
    const these = this.options(a);
    const those = this.options(b);
    const matches = (i: NaiveOption, j: NaiveOption): boolean =>
      i.direction === j.direction &&
      this.sameMessage(i, j) &&
      this.sameGuard(i.guard, j.guard) &&
      [...new Set(i.resets)].sort().join() === [...new Set(j.resets)].sort().join() &&
      this.sameType(i.continuation, j.continuation, assumed);
    return this.pairsUp(these, those, matches);
  }

  pairsUp(
    these: readonly NaiveOption[],
    those: readonly NaiveOption[],
    matches: (i: NaiveOption, j: NaiveOption) => boolean,
  ): boolean {
    return these.length === those.length && these.every((i) => those.some((j) => matches(i, j)));
  }

  sameMessage({ label, payload: a }: NaiveMessage, other: NaiveMessage): boolean {
    const b = other.payload;
    if (label !== other.label) return false;
    if (a.kind === 'sort') return b.kind === 'sort' && a.name === b.name;
    return (
      b.kind === 'session' && this.sameGuard(a.guard, b.guard) && this.sameType(a.type, b.type)
    );
  }
}
