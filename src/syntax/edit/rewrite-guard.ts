// A new text for one written guard. It stands for a guard in each instance, so it is only a guess
// until each of them expands to what is wanted.
import { InputError, LimitError } from '../../support/errors.js';
import { equivalentGuards } from '../../time/guard-equivalence.js';
import { comparisonsOf, operandsOf, type Comparison, type Guard } from '../../time/guard.js';
import { printGuard, spellGuard, USUAL } from '../../time/print-guard.js';
import { guardIn } from '../expand/expand-guards.js';
import type { Scope } from '../expand/expression.js';
import { parseGuardText } from '../parse/parse.js';
import type { Source, WrittenGuard, WrittenOption } from '../parse/tree.js';
import type { BoundText } from './bound-texts.js';
import { guardPatches } from './guard-patches.js';
import { placedGuard, styleOf } from './placed-guard.js';
import { harmless, patched, type Patch } from './text-edits.js';

/** What the written guard must come to in one instance. */
export interface Target {
  readonly scope: Scope;
  readonly to: Guard;
  readonly isChanged: boolean;
}

export interface Rewrite {
  readonly from: string;
  readonly to: string;
  readonly patches: readonly Patch[];
}

/** The instances whose change is tried as the model for all. */
const MODELS = 8;

/** `guard` is one of the option's, or none if the option is yet to have its own. */
export function rewriteGuard(
  source: Source,
  option: WrittenOption,
  guard: WrittenGuard | null,
  targets: readonly Target[],
  boundText: BoundText,
): Rewrite | undefined {
  /** The least change first. */
  function* guesses({ scope, to }: Target, fitted: readonly Target[]): Generator<Rewrite, void> {
    const bounds = boundsFor(to, fitted, boundText);
    const whole = spellGuard(to, { ...USUAL, bound: (c) => bounds.get(c) ?? USUAL.bound(c) });
    if (!guard) {
      const patches = to.kind === 'true' ? [] : [firstGuard(option, whole)];
      yield { from: 'true', to: whole, patches };
      return;
    }
    const { start, end } = guard;
    const placed = placedGuard(scope, guard);
    const bracket = (δ: { kind: string }, half: string): string => (δ.kind === 'or' ? half : '');
    const narrowed = `${bracket(guard, ')')} and ${bracket(to, '(')}${whole}${bracket(to, ')')}`;
    for (const plan of [
      guardPatches(placed, to, styleOf(source, placed, bounds)),
      [{ start, end, text: whole }],
      [
        { start, end: start, text: bracket(guard, '(') },
        { start: end, end, text: narrowed },
      ],
    ]) {
      const patches = harmless(source, plan);
      const text = patched(source.text, patches, guard).trim();
      yield { from: source.text.slice(start, end), to: text, patches };
    }
  }

  const models = targets.filter(({ isChanged }) => isChanged);
  // The ends of a range of instances are often special, and may fall together by chance.
  const stride = Math.ceil(models.length / MODELS);
  // A new bound need not fit the instances in which the old one is the tighter, if that stays.
  const turns = (models.length < targets.length ? [targets, models] : [targets]).flatMap((fitted) =>
    models.filter((_, i) => i % stride === 0).map((model) => guesses(model, fitted)),
  );
  // Each model makes one guess in its turn, and goes to the back of the queue.
  for (const turn of turns) {
    const { done, value } = turn.next();
    if (done) continue;
    if (serves(value.to, targets)) return value;
    turns.push(turn);
  }
  return undefined;
}

/** Brackets that the option already has hold its resets. */
function firstGuard({ timing, gap }: WrittenOption, guard: string): Patch {
  const start = timing ? timing.start + 1 : gap;
  return { start, end: start, text: timing ? `${guard}, ` : `(${guard})` };
}

function serves(text: string, targets: readonly Target[]): boolean {
  try {
    const { tree } = parseGuardText(text);
    return targets.every(({ scope, to }) => meanTheSame(guardIn(scope, tree), to));
  } catch (error) {
    if (error instanceof InputError || error instanceof LimitError) return false;
    throw error;
  }
}

/** Texts for the numbers of the model, which fit the instances whose guards differ from it only in numbers. */
function boundsFor(
  model: Guard,
  targets: readonly Target[],
  boundText: BoundText,
): Map<Comparison, string> {
  const shapeOf = (δ: Guard): string => spellGuard(δ, { ...USUAL, bound: () => '' });
  const shape = shapeOf(model);
  const alike = targets
    .filter(({ to }) => shapeOf(to) === shape)
    .map(({ scope, to }) => ({ scope, comparisons: comparisonsOf(to) }));
  return new Map(
    comparisonsOf(model).flatMap((c, i) => {
      const values = alike.map(({ scope, comparisons }) => ({
        scope,
        value: comparisons[i].constant,
      }));
      const text = boundText(c, values);
      return text === undefined ? [] : [[c, text] as const];
    }),
  );
}

export function meanTheSame(a: Guard, b: Guard): boolean {
  return outline(a) === outline(b) || equivalentGuards(a, b);
}

/** The same for guards that differ only in the order and grouping of operands, however large. */
function outline(δ: Guard): string {
  if (operandsOf(δ).length === 0) return printGuard(δ);
  const spread = (part: Guard): string[] =>
    part.kind === δ.kind && 'operands' in part ? part.operands.flatMap(spread) : [outline(part)];
  return `${δ.kind}(${operandsOf(δ).flatMap(spread).sort().join()})`;
}
