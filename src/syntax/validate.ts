import { InputError, type Position } from '../errors.js';
import { LIMITS } from '../limits.js';
import { clocksRead, type Guard } from '../time/guard.js';
import type { Clock } from '../time/valuation.js';
import { checkDepth, checkGuardDepth } from './nesting.js';
import type { OptionOf, TypeSyntax } from './tree.js';

/** Checks what needs no names resolved: the shape of each choice, and the limits. */
export function validate(trees: readonly TypeSyntax[]): void {
  const clocks = new Set<Clock>();
  const guards = new Set<Guard>();
  const pending = trees.map((tree) => ({ tree, actions: 0, recs: 0 })).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { tree, actions, recs } = next;
    if (tree.kind === 'dual') pending.push({ tree: tree.operand, actions, recs });
    if (tree.kind === 'rec') {
      checkDepth(recs + 1, '"rec"s', tree.at);
      pending.push({ tree: tree.body, actions, recs: recs + 1 });
    }
    if (tree.kind !== 'choice') continue;
    checkDepth(actions + 1, 'actions in one declaration; give some states names', tree.at);
    checkLabels(tree.options, tree.at);
    for (const option of tree.options) checkTiming(option, clocks, guards);
    for (const { payload, continuation } of tree.options.toReversed()) {
      pending.push({ tree: continuation, actions: actions + 1, recs });
      if (payload.kind === 'session') {
        pending.push({ tree: payload.type, actions: actions + 1, recs });
      }
    }
  }
}

function checkLabels(options: readonly OptionOf<TypeSyntax>[], choiceAt?: Position): void {
  if (options.length === 0) {
    throw new InputError('empty-choice', 'empty choice: it needs at least one option', choiceAt);
  }
  const labels = new Set<string>();
  for (const { label, at } of options) {
    if (labels.has(label)) {
      throw new InputError('duplicate-label', `duplicate label "${label}" in one choice`, at);
    }
    labels.add(label);
  }
}

/** Adds to the clocks and the guards seen so far. */
function checkTiming(option: OptionOf<TypeSyntax>, clocks: Set<Clock>, guards: Set<Guard>): void {
  const { guard, resets, payload, at } = option;
  for (const δ of payload.kind === 'session' ? [payload.guard, guard] : [guard]) {
    if (guards.has(δ)) continue;
    guards.add(δ);
    checkGuardDepth(δ, at);
    for (const clock of clocksRead(δ)) clocks.add(clock);
  }
  for (const clock of resets) clocks.add(clock);
  if (clocks.size > LIMITS.clocks) {
    throw new InputError('limit', `past the limit of ${LIMITS.clocks} clocks in one file`, at);
  }
}
