// What Fig. 5 and Def. 3 ask of a type, read off its syntax. Nothing is decided here.
import type { Position } from '../support/errors.js';
import { components, reachable } from '../support/graph.js';
import {
  head,
  optionsOf,
  type Choice,
  type NamedType,
  type Option,
  type TypeState,
} from '../terms/type.js';
import type { Guard } from '../time/guard.js';

export type Goal =
  /** ν₀ ⊨ γ */
  | { readonly kind: 'starts'; readonly state: TypeState }
  /** δ[λ ↦ 0] ⊨ γ */
  | { readonly kind: 'enters'; readonly from: Entry; readonly state: TypeState }
  /** No valuation satisfies both a guard of the sends and a guard of the receives. */
  | { readonly kind: 'disjoint'; readonly sends: Guard[]; readonly receives: Guard[] }
  /** ∅; γ′ ⊢ S′, where S′ has a free variable. It never holds. */
  | { readonly kind: 'closed' };

export type Entry = Pick<Option, 'guard' | 'resets'>;

export interface Obligation {
  readonly premise: 'initial' | 'feasibility' | 'mixed-choice' | 'delegation';
  /** The type or the action that it is about. */
  readonly subject: string;
  readonly at?: Position;
  readonly goal: Goal;
}

function statesAfter(state: TypeState): TypeState[] {
  return optionsOf(state).flatMap(({ payload, continuation }) =>
    payload.kind === 'session' ? [head(payload.type), head(continuation)] : [head(continuation)],
  );
}

/** They all hold exactly when each type is well-formed. A choice is visited once, however shared. */
export function obligationsOf(types: readonly NamedType[]): Obligation[] {
  const roots = types.map(({ type }) => head(type));
  const componentOf = components(roots, statesAfter);
  const initial = roots.map((state, n): Obligation => ({
    premise: 'initial',
    subject: types[n].name,
    at: state.kind === 'choice' ? state.at : undefined,
    goal: { kind: 'starts', state },
  }));
  const premises = [...reachable(roots, statesAfter)].flatMap((S) => {
    if (S.kind === 'end') return [];
    // Only a variable that is bound outside can lead a delegated type back to its own choice.
    const leadsBack = (state: TypeState): boolean => componentOf.get(state) === componentOf.get(S);
    return [
      ...S.options.map(feasibility),
      ...mixedChoice(S),
      ...S.options.flatMap((option) => delegation(option, leadsBack)),
    ];
  });
  return [...initial, ...premises];
}

function feasibility(i: Option): Obligation {
  const goal: Goal = { kind: 'enters', from: i, state: head(i.continuation) };
  return { premise: 'feasibility', subject: i.direction + i.label, at: i.at, goal };
}

/** One goal stands for all the pairs of a send and a receive, of which there can be very many. */
function mixedChoice({ options, at }: Choice): Obligation[] {
  const guardsOf = (direction: Option['direction']): Guard[] =>
    options.flatMap((i) => (i.direction === direction ? [i.guard] : []));
  const goal: Goal = { kind: 'disjoint', sends: guardsOf('!'), receives: guardsOf('?') };
  if (goal.sends.length === 0 || goal.receives.length === 0) return [];
  return [{ premise: 'mixed-choice', subject: 'the choice', at, goal }];
}

function delegation(i: Option, leadsBack: (state: TypeState) => boolean): Obligation[] {
  if (i.payload.kind === 'sort') return [];
  const subject = i.direction + i.label;
  const state = head(i.payload.type);
  const goal: Goal = leadsBack(state)
    ? { kind: 'closed' }
    : { kind: 'enters', from: { guard: i.payload.guard, resets: [] }, state };
  return [{ premise: 'delegation', subject, at: i.at, goal }];
}
