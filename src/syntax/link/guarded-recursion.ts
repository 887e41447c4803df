import { InputError } from '../../support/errors.js';
import { components } from '../../support/graph.js';
import { partsOf, type Definition, type Process } from '../../terms/process.js';
import type { Name, Type } from '../../terms/type.js';
import { checkDepth } from '../parse/nesting.js';

/** Refuses a name that leads back to itself before any action, as in μα.α. */
export function checkGuarded(names: readonly Name[]): void {
  const unfoldsToAction = new Map<Type, number>();
  for (const name of names) {
    // Most names are one step from an action.
    const { meaning } = name;
    if ((meaning.kind === 'rec' ? meaning.body : meaning).kind === 'choice') continue;
    const path = new Set<Type>();
    let S: Type = name;
    let last = name;
    while ((S.kind === 'name' || S.kind === 'rec') && !unfoldsToAction.has(S)) {
      if (S.kind === 'name') last = S;
      if (path.has(S)) {
        const message = `unguarded recursion: "${last.name}" leads back to itself with no action`;
        throw new InputError('unguarded-recursion', message, last.at);
      }
      path.add(S);
      S = S.kind === 'name' ? S.meaning : S.body;
    }
    // [unfold] recurses once for each `rec`, and names can chain those across declarations.
    let unfolds = unfoldsToAction.get(S) ?? 0;
    for (const step of [...path].reverse()) {
      if (step.kind === 'rec') checkDepth(++unfolds, '"rec"s before an action', name.at);
      unfoldsToAction.set(step, unfolds);
    }
  }
}

/** Refuses a call that leads back to itself with no prefix on the way. `delay(0)` is none. */
export function checkGuardedCalls(declared: readonly Definition[]): void {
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
    visit(definition.body, scope, definition);
  }

  for (const definition of declared) enter(definition, new Map());
  const cycleOf = components(exposed.keys(), (d) =>
    (exposed.get(d) ?? []).map(({ callee }) => callee),
  );
  for (const [caller, calls] of exposed) {
    const { call } = calls.find(({ callee }) => cycleOf.get(callee) === cycleOf.get(caller)) ?? {};
    if (!call) continue;
    const message = `unguarded call: "${call.name}" leads back to itself with no step between`;
    throw new InputError('unguarded-recursion', message, call.at);
  }
}
