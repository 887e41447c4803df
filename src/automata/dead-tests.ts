// How an automaton can tell that a choice is dead: no delay leads into any piece of its guards.
import { allOf, anyOf, comparisonsOf, type Guard } from '../time/guard.js';
import { fromGuard, past, toGuard } from '../zones/guard-algebra.js';
import { hasDiagonal, piecesOf, type Conjunction } from './convex.js';

/** The ways to see that one piece is missed. Any one is enough. */
export interface Miss {
  readonly onEntry: readonly Conjunction[];
  readonly anyTime: readonly Conjunction[];
}

/** The choice is dead if one of `onEntry` holds as it is entered, and each miss is then seen. */
export interface DeadTest {
  readonly onEntry: readonly Conjunction[];
  readonly misses: readonly Miss[];
}

export function deadTest(pieces: readonly Conjunction[]): DeadTest {
  const pasts: Guard[] = [];
  const misses: Miss[] = [];
  for (const piece of pieces) {
    const before = toGuard(past(fromGuard(allOf(piece))));
    if (hasDiagonal(comparisonsOf(before)) && !hasDiagonal(piece)) misses.push(missOf(piece));
    else pasts.push(before);
  }
  const onEntry = piecesOf({ kind: 'not', operand: anyOf(pasts) });
  return { onEntry, misses: onEntry.length > 0 ? misses : [] };
}

/**
 * The past of x ≥ a ∧ y ≤ b has a diagonal, which TChecker refuses. But a delay misses a box just if
 * an upper bound has passed at its start, or there is an instant when one runs out too early for a
 * lower bound. Neither test needs a diagonal.
 */
function missOf(box: Conjunction): Miss {
  const lowers = box.filter(({ operator }) => !operator.startsWith('<'));
  const uppers = box.filter(({ operator }) => !operator.startsWith('>'));
  const passed = uppers.map((upper): Guard => {
    return { ...upper, operator: upper.operator === '<' ? '>=' : '>' };
  });
  const tooEarly = uppers.flatMap((upper) =>
    lowers.map((lower) => {
      const mayTouch = upper.operator !== '<' && lower.operator !== '>';
      return allOf([
        { ...upper, operator: '>=' },
        { ...lower, operator: mayTouch ? '<' : '<=' },
      ]);
    }),
  );
  return { onEntry: piecesOf(anyOf(passed)), anyTime: piecesOf(anyOf(tooEarly)) };
}
