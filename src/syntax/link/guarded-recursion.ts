import { say } from '../../support/diagnostic.js';
import { InputError } from '../../support/errors.js';
import { components } from '../../support/graph.js';
import { partsOf, type Definition, type Process } from '../../terms/process.js';
import type { Name, Type } from '../../terms/type.js';
import { FollowOn } from '../expand/faults.js';
import { checkDepth } from '../parse/nesting.js';

/** A check for one file, which refuses a name that leads back to itself before any action. */
export function guardednessCheck(): (names: readonly Name[]) => void {
  const unfoldsToAction = new Map<Type, number>();
  // A step that is visited, but has no count, lies on a path that was refused.
  const visited = new Set<Type>();

  function check(name: Name): void {
    const path: Type[] = [];
    let S: Type = name;
    let last = name;
    while ((S.kind === 'name' || S.kind === 'rec') && !unfoldsToAction.has(S)) {
      if (S.kind === 'name') last = S;
      if (visited.has(S)) {
        if (!path.includes(S)) throw new FollowOn();
        const unguarded = say('unguarded-type', { name: last.name });
        throw new InputError('unguarded-recursion', unguarded, last.at);
      }
      visited.add(S);
      path.push(S);
      S = S.kind === 'name' ? S.meaning : S.body;
    }
    // [unfold] recurses once for each `rec`, and names can chain those across declarations.
    let unfolds = unfoldsToAction.get(S) ?? 0;
    for (const step of path.reverse()) {
      if (step.kind === 'rec') checkDepth(++unfolds, 'unfoldings', name.at);
      unfoldsToAction.set(step, unfolds);
    }
  }

  return (names) => {
    for (const name of names) {
      // Most names are one step from an action.
      const { meaning } = name;
      if ((meaning.kind === 'rec' ? meaning.body : meaning).kind !== 'choice') check(name);
    }
  };
}

/**
 * An error for each cycle of calls with no prefix on the way, and the declaration that it is in.
 * `delay(0)` is no prefix.
 */
export function* unguardedCalls(declared: readonly Definition[]): Generator<[string, InputError]> {
  const homes = new Map<Definition, string>();
  let home = '';
  const exposed = new Map<Definition, { call: Process & { name: string }; callee: Definition }[]>();

  function visit(
    P: Process,
    scope: ReadonlyMap<string, Definition>,
    owner: Definition | null,
  ): void {
    if (P.kind === 'call' || P.kind === 'name') {
      const callee = P.kind === 'name' ? P.meaning() : (scope.get(P.name) as Definition);
      if (owner) exposed.get(owner)?.push({ call: P, callee });
    } else if (P.kind === 'def') {
      const inner = new Map(scope).set(P.definition.name, P.definition);
      enter(P.definition, inner);
      visit(P.next, inner, owner);
    } else {
      const isPrefix =
        P.kind === 'delay' ? P.duration.numerator > 0n : !['par', 'new'].includes(P.kind);
      for (const part of partsOf(P)) visit(part, scope, isPrefix ? null : owner);
    }
  }
  function enter(definition: Definition, scope: ReadonlyMap<string, Definition>): void {
    exposed.set(definition, []);
    homes.set(definition, home);
    visit(definition.body, scope, definition);
  }

  for (const definition of declared) {
    home = definition.name;
    enter(definition, new Map());
  }
  const cycleOf = components(exposed.keys(), (d) =>
    (exposed.get(d) ?? []).map(({ callee }) => callee),
  );
  const told = new Set<unknown>();
  for (const [caller, calls] of exposed) {
    const { call } = calls.find(({ callee }) => cycleOf.get(callee) === cycleOf.get(caller)) ?? {};
    if (!call || told.has(cycleOf.get(caller))) continue;
    told.add(cycleOf.get(caller));
    const unguarded = say('unguarded-call', { name: call.name });
    yield [homes.get(caller) as string, new InputError('unguarded-recursion', unguarded, call.at)];
  }
}
