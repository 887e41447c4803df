// Applies the rules of Fig. 5 to a whole type. Fig. 5 would unroll a type that is used twice, and
// could double at each step. No premise depends on the path to a choice, so each is judged once.
import {
  choice,
  constraintOf,
  end,
  extend,
  rec,
  variable,
  weaken,
} from '../rules/types/formation.js';
import { judge, type Environment, type Formation } from '../rules/types/judgement.js';
import { wellFormednessOf, type WellFormedness } from '../rules/types/well-formedness.js';
import { memoise } from '../support/collections.js';
import { components } from '../support/graph.js';
import {
  delegates,
  resolve,
  type Choice,
  type Option,
  type Recursion,
  type Type,
} from '../terms/type.js';
import type { Valuation } from '../time/valuation.js';

/** Yields each goal `[A, S]` that it needs. `derive` keeps the stack, so no chain is too long. */
type Search = Generator<readonly [Environment, Type], Formation, Formation>;

function continuationsOf(S: Type): Type[] {
  if (S.kind === 'rec') return [resolve(S.body)];
  return S.kind === 'choice' ? S.options.map(({ continuation }) => resolve(continuation)) : [];
}

function partsOf(S: Type): Type[] {
  const parts = continuationsOf(S);
  if (S.kind !== 'choice') return parts;
  for (const { payload } of S.options)
    if (payload.kind === 'session') parts.push(resolve(payload.type));
  return parts;
}

/** The derivation of ∅; δ ⊢ S, or its refusal. A variant of the theory brings its own [choice]. */
export function derive(root: Type, choiceRule: typeof choice = choice): Formation {
  // Types that lead to each other: in a component by any path, in a cycle by continuations alone.
  const componentOf = components<Type>([resolve(root)], partsOf);
  const types = [...componentOf.keys()];
  const cycleOf = types.some(delegates) ? components(types, continuationsOf) : componentOf;
  const entrances = new Map<unknown, number>();
  for (const S of types) {
    for (const part of partsOf(S)) {
      const cycle = cycleOf.get(part);
      if (cycle !== cycleOf.get(S)) entrances.set(cycle, (entrances.get(cycle) ?? 0) + 1);
    }
  }
  const entered = new Set<unknown>();
  const assumed = new Map<Type, Environment>();
  const known = new Map<Type, Formation>();
  // For each A, α:δ that the search has left, a step that discharges α.
  const exits = new Map<Environment, Formation>();

  function* search(A: Environment, goal: Type): Search {
    const S = resolve(goal);
    if (S.kind === 'end') return end(A);
    // [var] gets A as it stood when α was bound, where α is found without a search.
    if (S.kind === 'rec' && assumed.has(S)) return variable(assumed.get(S) as Environment, S);
    const earlier = known.get(S);
    if (earlier) return earlier;

    const cycle = cycleOf.get(S) as Type[];
    const isEntry = !entered.has(cycle);
    entered.add(cycle);
    // An entry cannot lead back to A. In ∅, its derivation serves every use.
    const mayBeShared = goal.kind === 'name' || entrances.get(cycle) !== 1;
    const environment = isEntry && mayBeShared ? null : A;
    const result = yield* S.kind === 'rec'
      ? searchRec(environment, S)
      : searchChoice(environment, S);
    known.set(S, result);
    if (isEntry && result.kind === 'refusal') withdraw(cycle, result);
    return result;
  }

  /** The premise as A needs it. It may rest on variables that the search has since left. */
  function cite(A: Environment, premise: Formation): Formation {
    let B = premise.conclusion.environment;
    if (B === A || premise.kind === 'refusal') return premise;
    const path: [Environment, Formation][] = [];
    for (let exit = exits.get(B); exit; exit = exits.get(B)) {
      path.push([B, exit]);
      B = exit.conclusion.environment;
    }
    // Path compression: each exit now leads all the way out, or dense cycles would be quadratic.
    let onward: Formation[] = [];
    for (const [inner, exit] of path.reverse()) {
      onward = [onward.length > 0 ? weaken(B, exit.premises[0], exit, ...onward) : exit];
      exits.set(inner, onward[0]);
    }
    return weaken(A, premise, ...onward);
  }

  function* searchRec(A: Environment, μ: Recursion): Search {
    const extended = extend(A, μ);
    assumed.set(μ, extended);
    const result = rec(A, μ, cite(extended, yield [extended, μ.body]));
    assumed.delete(μ);
    exits.set(extended, result);
    return result;
  }

  function* searchChoice(A: Environment, S: Choice): Search {
    const continuations: Formation[] = [];
    const delegated = new Map<Option, Formation>();
    for (const option of S.options) {
      const T = option.payload;
      if (T.kind === 'session')
        delegated.set(option, unclosed(S, T.type) ?? cite(null, yield [null, T.type]));
      continuations.push(cite(A, yield [A, option.continuation]));
    }
    return choiceRule(A, S, continuations, delegated);
  }

  /** A delegated type can lead back to its own choice only through a variable, which ∅ lacks. */
  function unclosed(S: Choice, type: Type): Formation | undefined {
    const component = componentOf.get(S) as Type[];
    if (componentOf.get(resolve(type)) !== component) return undefined;
    const α = component.find((part) => part.kind === 'rec') as Recursion;
    const conclusion = { environment: null, constraint: constraintOf(type), type };
    return { ...variable(null, α), conclusion };
  }

  /** The rest of a cycle was derived by assuming its entry. Seen from outside, it falls with it. */
  function withdraw(cycle: readonly Type[], entry: Formation): void {
    for (const member of cycle) {
      const own = known.get(member);
      if (!own || own === entry) continue;
      const refusal = judge(own.rule, own.conclusion, { premises: [entry] });
      known.set(member, { ...refusal, isWithdrawn: true });
    }
  }

  const stack = [search(null, root)];
  let step = stack[0].next();
  while (!step.done || stack.length > 1) {
    if (step.done) {
      stack.pop();
      step = stack[stack.length - 1].next(step.value);
    } else {
      stack.push(search(...step.value));
      step = stack[stack.length - 1].next();
    }
  }
  return step.value;
}

// A run asks about one type against many valuations.
const formationOf = memoise((S: Type) => derive(S));

/** Def. 3: ∅; δ ⊢ S and ν ⊨ δ. A clock that ν lacks is 0, so with no ν this is against ν₀. */
export function wellFormedness(S: Type, against?: Valuation): WellFormedness {
  return wellFormednessOf(formationOf(S), against);
}

export function isWellFormed(S: Type, against?: Valuation): boolean {
  return wellFormedness(S, against).holds;
}
