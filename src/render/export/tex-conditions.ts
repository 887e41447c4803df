// The side conditions of [choice], in LaTeX.
import { constraintOf } from '../../rules/types/formation.js';
import { optionsOf, type Option, type Type } from '../../terms/type.js';
import { anyOf } from '../../time/guard.js';
import { texResets, type Notation } from './tex-notation.js';
import { texGuard } from './tex-terms.js';

const WIDEST_RESETS = 10;

const tagged = (goal: string, premise: string): string =>
  `${goal}\\ \\textrm{\\scriptsize(${premise})}`;

export function texConditions(S: Type, notation: Notation): string[] {
  const options = optionsOf(S);
  const γ = (type: Type): string => notation.constraint(constraintOf(type));
  const union = (some: readonly Option[]): string => {
    const distinct = new Map(some.map(({ guard }) => [texGuard(guard), guard]));
    return `(${notation.guard(anyOf([...distinct.values()]))})`;
  };
  const feasibility = options.map((i) => {
    const λ = notation.abbreviate('\\lambda', texResets(i), WIDEST_RESETS);
    return tagged(`${union([i])}[${λ} \\mapsto 0] \\models ${γ(i.continuation)}`, 'feasibility');
  });
  const sides = ['!', '?'].map((direction) => options.filter((i) => i.direction === direction));
  const mixed = sides.every((side) => side.length > 0)
    ? [tagged(`${sides.map(union).join(' \\land ')} \\models \\mathtt{false}`, 'mixed-choice')]
    : [];
  const delegation = options.flatMap(({ payload: T }) =>
    T.kind === 'session'
      ? [tagged(`${notation.guard(T.guard)} \\models ${γ(T.type)}`, 'delegation')]
      : [],
  );
  const past = `{\\downarrow}${union(options)} \\equiv ${γ(S)}`;
  return [...new Set([...feasibility, ...mixed, ...delegation, past])];
}
