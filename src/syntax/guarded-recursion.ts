import { InputError } from '../support/errors.js';
import type { Name, Type } from '../terms/type.js';
import { checkDepth } from './nesting.js';

/** Refuses a name that leads back to itself before any action, as in μα.α. */
export function checkGuarded(names: readonly Name[]): void {
  const unfoldsToAction = new Map<Type, number>();
  for (const name of names) {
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
