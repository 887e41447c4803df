import { InputError, type Position } from '../support/errors.js';
import { LIMITS } from '../support/input-limits.js';
import { suggestion } from '../support/suggest.js';
import type { OptionOf, TypeSyntax } from '../terms/syntax-tree.js';
import { clocksRead, type Guard } from '../time/guard.js';
import type { Clock } from '../time/valuation.js';
import { checkDepth, checkGuardDepth } from './nesting.js';

export interface Slip {
  readonly message: string;
  readonly at?: Position;
}

/** For each clock, `null` once a guard has tested it, and until then the first option that resets it. */
type Clocks = Map<Clock, OptionOf<TypeSyntax> | null>;

/** Checks what needs no names resolved: the shape of each choice, and the limits. */
export function validate(trees: readonly TypeSyntax[]): Slip[] {
  const clocks: Clocks = new Map();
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
  const tested = [...clocks.keys()].filter((clock) => !clocks.get(clock));
  return [...clocks].flatMap(([clock, option]) => {
    const message = `clock "${clock}" is reset but never tested${suggestion(clock, tested)}`;
    return option ? [{ message, at: option.at }] : [];
  });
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
function checkTiming(option: OptionOf<TypeSyntax>, clocks: Clocks, guards: Set<Guard>): void {
  const { guard, resets, payload, at } = option;
  for (const δ of payload.kind === 'session' ? [payload.guard, guard] : [guard]) {
    if (guards.has(δ)) continue;
    guards.add(δ);
    checkGuardDepth(δ, at);
    for (const clock of clocksRead(δ)) clocks.set(clock, null);
  }
  for (const clock of resets) if (!clocks.has(clock)) clocks.set(clock, option);
  if (clocks.size > LIMITS.clocks) {
    throw new InputError('limit', `past the limit of ${LIMITS.clocks} clocks in one file`, at);
  }
}
