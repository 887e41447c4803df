// One set of valuations for each choice, worked backwards until none changes. Each set is a union of
// regions, so this ends with no extrapolation.
import { zonesOf } from '../../rules/types/formation.js';
import { components, reachable } from '../../support/graph.js';
import { head, type Choice, type Option, type Type } from '../../terms/type.js';
import { and, beforeReset, entails, type Federation } from '../../zones/federation.js';
import { workMeter } from './work-meter.js';

export type Sets = (S: Type) => Federation;

export function choicesAmong(types: readonly Type[]): Choice[] {
  return types.map(head).filter((S) => S.kind === 'choice');
}

export function continuations({ options }: Choice): Choice[] {
  return choicesAmong(options.map(({ continuation }) => continuation));
}

/** With the first choices of the delegated types. */
export function successors(S: Choice): Choice[] {
  const delegated = S.options.flatMap(({ payload: T }) => (T.kind === 'session' ? [T.type] : []));
  return [...continuations(S), ...choicesAmong(delegated)];
}

/** Every choice of the type, and of those that it delegates, nearest first. */
export function allChoices(root: Type): Choice[] {
  return [...reachable(choicesAmong([root]), successors)];
}

/** Where option i is enabled, and leads into the set of its continuation. */
export function leadingInto(sets: Sets, i: Option, δ = zonesOf(i.guard)): Federation {
  return and(δ, beforeReset(sets(i.continuation), i.resets));
}

export interface Equations<Node = Choice, Key = Type> {
  readonly next: (S: Node) => Node[];
  /** Where each set starts, and where that of `end` stays. */
  readonly start: Federation;
  /** It must be monotone in the sets. */
  readonly step: (S: Node, sets: (S: Key) => Federation) => Federation;
}

export function fixpoint(root: Type, equations: Equations, effort: number): Sets {
  const ofTypes =
    (sets: (S: Choice) => Federation): Sets =>
    (S) => {
      const state = head(S);
      return state.kind === 'end' ? equations.start : sets(state);
    };
  const step = (S: Choice, sets: (S: Choice) => Federation): Federation =>
    equations.step(S, ofTypes(sets));
  return ofTypes(solve(choicesAmong([root]), { ...equations, step }, effort));
}

/** The same on any graph, such as that of the pairs of choices of two types. */
export function solve<Node>(
  roots: readonly Node[],
  { next, start, step }: Equations<Node, Node>,
  effort: number,
): (S: Node) => Federation {
  const found = new Map<Node, Federation>();
  const sets = (S: Node): Federation => found.get(S) ?? start;
  const componentOf = components(roots, next);
  const { charge } = workMeter(effort, componentOf.size);

  // A component comes after all that it leads to, so a choice outside any loop is visited once.
  for (const component of new Set(componentOf.values())) {
    const users = new Map(component.map((S) => [S, new Array<Node>()]));
    for (const S of component) for (const T of next(S)) users.get(T)?.push(S);
    const pending = new Set(component.toReversed());
    for (const S of pending) {
      pending.delete(S);
      const before = sets(S);
      const after = step(S, sets);
      charge(after);
      found.set(S, after);
      const affected = users.get(S) ?? [];
      if (affected.length === 0 || (entails(before, after) && entails(after, before))) continue;
      for (const user of affected) pending.add(user);
    }
  }
  return sets;
}
