// The guard of one instance, with where each of its parts is written, and how.
import { comparisonsOf, MIRRORED, type Comparison, type Guard } from '../../time/guard.js';
import { printLiteral } from '../../time/literal.js';
import type { Spelling } from '../../time/print-guard.js';
import { clocksIn, guardIn } from '../expand/expand-guards.js';
import type { Scope } from '../expand/expression.js';
import { withoutLookalikes } from '../parse/lookalikes.js';
import type { Range, Relation, Source, WrittenGuard } from '../parse/tree.js';
import { commentsWithin, patched } from './text-edits.js';

export interface Tokens {
  readonly sign: Range;
  /** `x < y` and `x - 1 < 3` have no constant to change. */
  readonly constant?: Range;
  /** The constant comes first. */
  readonly isMirrored: boolean;
}

export interface Place extends Range {
  readonly brackets?: Range;
  readonly comparison?: Tokens;
}

export interface PlacedGuard {
  readonly guard: Guard;
  /** The parts of `x in [0, 1]` have no text of their own, and so no place. */
  readonly places: ReadonlyMap<Guard, Place>;
}

export interface Style extends Spelling {
  /** Without blanks. */
  readonly token: Spelling['infix'];
}

const SYMBOLS = { '<=': '≤', '>=': '≥', '!=': '≠', and: '∧', or: '∨' };

export function placedGuard(scope: Scope, root: WrittenGuard): PlacedGuard {
  const places = new Map<Guard, Place>();
  function expand(δ: WrittenGuard, parent?: WrittenGuard): Guard {
    let guard: Guard;
    if (δ.kind === 'not') guard = { kind: 'not', operand: expand(δ.operand, δ) };
    else if ('operands' in δ) {
      const operands: Guard[] = [];
      for (const operand of δ.operands) operands.push(expand(operand, δ));
      guard = { kind: δ.kind, operands };
    } else guard = { ...guardIn(scope, δ) };
    const { start, end, brackets } = δ;
    const hasTokens = δ.kind === 'relation' && guard.kind === 'compare' && !δ.inInterval;
    if (start !== parent?.start || end !== parent.end)
      places.set(guard, {
        start,
        end,
        brackets,
        ...(hasTokens && { comparison: tokensOf(scope, δ) }),
      });
    return guard;
  }
  return { guard: expand(root), places };
}

function tokensOf(scope: Scope, { left, sign, right }: Relation): Tokens {
  const isMirrored = clocksIn(scope, left).length === 0;
  const term = isMirrored ? right : left;
  const bound = isMirrored ? left : right;
  const isBare =
    clocksIn(scope, bound).length === 0 &&
    term.kind !== 'brackets' &&
    (term.kind !== 'chain' || clocksIn(scope, term).length > term.rest.length);
  return { sign, isMirrored, constant: isBare ? bound : undefined };
}

/** Writes new tokens as the guard writes its own. `bounds` has the text for some numbers. */
export function styleOf(
  source: Source,
  { guard, places }: PlacedGuard,
  bounds: ReadonlyMap<Comparison, string>,
): Style {
  const typed = ({ start, end }: Range): string => source.text.slice(start, end);
  const whole = places.get(guard) as Place;
  const blanks = commentsWithin(source, whole).map((comment) => ({ ...comment, text: ' ' }));
  const code = withoutLookalikes(patched(source.text, blanks, whole));

  const spellings = new Map<string, string>();
  const learn = (...tokens: (keyof typeof SYMBOLS)[]): void => {
    for (const token of tokens) spellings.set(token, SYMBOLS[token]);
  };
  if (/[≤≥≠]/.test(code) || (/[∧∨¬]/.test(code) && !/[<>!]=/.test(code))) learn('<=', '>=', '!=');
  if (/[∧∨¬]/.test(code)) learn('and', 'or');
  if (/&&|\|\|/.test(code)) spellings.set('and', '&&').set('or', '||');

  const comparisons = comparisonsOf(guard).filter((c) => places.get(c)?.comparison);
  for (const c of comparisons) {
    const { sign, constant, isMirrored } = places.get(c)?.comparison as Tokens;
    spellings.set(isMirrored ? MIRRORED[c.operator] : c.operator, typed(sign));
    if (constant) spellings.set(printLiteral(c.constant), typed(constant));
  }
  const isDense = comparisons.length > 0 && !/\s[<>=≤≥≠!\\]|[<>=≤≥≠]\s/.test(code);
  const token = (usual: string): string => spellings.get(usual) ?? usual;
  return {
    token,
    infix: (usual) =>
      isDense && usual !== 'and' && usual !== 'or' ? token(usual) : ` ${token(usual)} `,
    bound: (c) => bounds.get(c) ?? token(printLiteral(c.constant)),
  };
}
