import { say } from '../../support/diagnostic.js';
import { InputError, type Position } from '../../support/errors.js';
import { LIMITS } from '../../support/input-limits.js';
import { NONE, type OptionOf, type TypeSyntax } from '../../terms/syntax-tree.js';
import { clocksRead, type Guard } from '../../time/guard.js';
import type { Clock } from '../../time/valuation.js';
import { FollowOn } from '../expand/faults.js';
import { checkDepth, checkGuardDepth } from '../parse/nesting.js';
import type { FirstUses } from './slips.js';

/** What the types of one file have shown so far. */
interface Seen {
  readonly uses: FirstUses;
  readonly clocks: Set<Clock>;
  readonly guards: Set<Guard>;
}

export function nothingSeen(): Seen {
  const uses: FirstUses = { tested: new Map(), reset: new Map(), sorts: new Map() };
  return { uses, clocks: new Set(), guards: new Set() };
}

/** Checks what needs no names resolved: the shape of each choice, and the limits of one file. */
export function validate(trees: readonly TypeSyntax[], seen = nothingSeen()): void {
  if (seen.clocks.size > LIMITS.clocks) throw new FollowOn();
  for (const tree of trees) visit(tree, 0, 0, seen);
}

function visit(root: TypeSyntax, actions: number, recs: number, seen: Seen): void {
  let tree = root;
  while (tree.kind === 'dual' || tree.kind === 'rec') {
    if (tree.kind === 'rec') checkDepth(++recs, 'recs', tree.at);
    tree = tree.kind === 'rec' ? tree.body : tree.operand;
  }
  if (tree.kind !== 'choice') return;
  checkDepth(actions + 1, 'actions', tree.at);
  checkLabels(tree.options, tree.at);
  for (const option of tree.options) checkOption(option, seen);
  for (const { payload, continuation } of tree.options) {
    if (payload.kind === 'session') visit(payload.type, actions + 1, recs, seen);
    visit(continuation, actions + 1, recs, seen);
  }
}

function checkLabels(options: readonly OptionOf<TypeSyntax>[], choiceAt?: Position): void {
  if (options.length === 0) {
    throw new InputError('empty-choice', say('choice-without-options'), choiceAt);
  }
  const labels = new Set<string>();
  for (const { label, at } of options) {
    if (labels.has(label)) {
      throw new InputError('duplicate-label', say('label-twice', { label, within: 'choice' }), at);
    }
    labels.add(label);
  }
}

function checkOption(option: OptionOf<TypeSyntax>, seen: Seen): void {
  const { guard, resets, payload, at } = option;
  if (payload.kind === 'session') checkGuard(payload.guard, option, seen);
  else if (payload.name !== NONE.name) use('sorts', payload.name, option, seen);
  checkGuard(guard, option, seen);
  for (const clock of resets) use('reset', clock, option, seen);
  if (seen.clocks.size > LIMITS.clocks) {
    throw new InputError('limit', say('clocks-in-file-limit', { limit: LIMITS.clocks }), at);
  }
}

function checkGuard(δ: Guard, option: OptionOf<TypeSyntax>, seen: Seen): void {
  if (seen.guards.has(δ)) return;
  seen.guards.add(δ);
  checkGuardDepth(δ, option.at);
  for (const clock of clocksRead(δ)) use('tested', clock, option, seen);
}

function use(as: keyof FirstUses, name: string, option: OptionOf<TypeSyntax>, seen: Seen): void {
  if (seen.uses[as].has(name)) return;
  seen.uses[as].set(name, option);
  if (as !== 'sorts') seen.clocks.add(name);
}
