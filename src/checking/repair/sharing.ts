// Choices that must get the same guards. A choice and its dual are one text, and the two sides of
// a system that are dual must stay so.
import { memoise } from '../../support/collections.js';
import { reachable } from '../../support/graph.js';
import { dual } from '../../terms/duality.js';
import { equalTypes } from '../../terms/equality.js';
import { type Choice, type Option, type Type } from '../../terms/type.js';
import { choicesAmong, successors } from './backward-fixpoint.js';

export interface Sharing {
  /** The other written choices that systems join to S. Each is equal or dual to it. */
  readonly twinsOf: (S: Choice) => Choice[];
  /** Of S, its twins and their duals, the one that is met first. It decides who keeps an overlap. */
  readonly leaderOf: (S: Choice) => Choice;
}

interface Sides {
  readonly left: Type;
  readonly right: Type;
}

/** The choices are met in the order of the types. */
export function sharingAmong(types: readonly Type[], systems: readonly Sides[] = []): Sharing {
  const families = new Map<Type, Choice[]>();
  function familyOf(S: Choice): Choice[] {
    const family = families.get(S) ?? families.get(dual(S));
    if (family) return family;
    const alone = [S];
    families.set(S, alone);
    return alone;
  }

  const pairs = systems
    .filter(({ left, right }) => equalTypes(left, dual(right)))
    .map(({ left, right }) => [left, right]);
  for (const pair of pairs) {
    const choices = choicesAmong(pair);
    if (choices.length === 0) continue;
    const [smaller, larger] = choices.map(familyOf).sort((a, b) => a.length - b.length);
    if (smaller === larger) continue;
    for (const member of smaller) {
      larger.push(member);
      families.set(member, larger);
    }
    for (const below of pairsBelow(choices[0], choices[1])) pairs.push(below);
  }

  const met = new Set<Choice>();
  const inOrder = types.flatMap((S) => [...reachable(choicesAmong([S]), successors, met)]);
  const ranks = new Map(inOrder.map((S, n) => [S, n]));
  const rank = (S: Choice): number => ranks.get(S) ?? Infinity;
  const leader = memoise((family: Choice[]) =>
    family.flatMap((S) => [S, dual(S) as Choice]).reduce((a, b) => (rank(b) < rank(a) ? b : a)),
  );
  return {
    twinsOf: (S) => familyOf(S).filter((T) => T !== S && T !== dual(S)),
    leaderOf: (S) => leader(familyOf(S)),
  };
}

/** The option of an equal or dual choice that stands for this one. */
export function counterpart({ label }: Option, S: Choice): Option {
  return labelled(S).get(label) as Option;
}

const labelled = memoise((S: Choice) => new Map(S.options.map((i) => [i.label, i])));

function pairsBelow(S: Choice, T: Choice): Type[][] {
  return S.options.flatMap((i) => {
    const j = counterpart(i, T);
    const next = [i.continuation, j.continuation];
    if (i.payload.kind === 'sort' || j.payload.kind === 'sort') return [next];
    return [next, [i.payload.type, j.payload.type]];
  });
}
