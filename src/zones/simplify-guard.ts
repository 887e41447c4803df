// Takes out of a guard what it can do without, and leaves the rest as it was written.
import { LimitError } from '../support/errors.js';
import { comparisonsOf, FALSE, operandsOf, TRUE, type Guard } from '../time/guard.js';
import { entails, EVERYTHING, isEmpty, type Federation } from './federation.js';
import { fromGuard } from './from-guard.js';

/** Tidying is quadratic or worse and changes no meaning, so what is too long to read goes without. */
export const READABLE = 40;

export function means(δ: Guard, meaning: Federation): boolean {
  const own = fromGuard(δ);
  return entails(own, meaning) && entails(meaning, own);
}

/** δ without any operand that its meaning does not need. Later operands go first. */
export function simplify(δ: Guard, known?: Federation): Guard {
  if (operandsOf(δ).length === 0 || comparisonsOf(δ).length > READABLE) return δ;
  let simplest = δ;
  try {
    const meaning = known ?? fromGuard(δ);
    if (isEmpty(meaning)) return FALSE;
    if (entails(EVERYTHING, meaning)) return TRUE;
    for (let next: Guard | undefined = δ; next; next = firstMeaning(shortenings(next), meaning)) {
      simplest = next;
    }
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  return simplest;
}

function firstMeaning(guards: Iterable<Guard>, meaning: Federation): Guard | undefined {
  for (const δ of guards) if (means(δ, meaning)) return δ;
  return undefined;
}

/** δ with one operand left out, in every way. */
export function shortenings(δ: Guard): Iterable<Guard> {
  return variants(δ, function* (part) {
    if (!('operands' in part)) return;
    for (let i = part.operands.length - 1; i >= 0; i--) {
      const operands = part.operands.toSpliced(i, 1);
      yield operands.length === 1 ? operands[0] : { kind: part.kind, operands };
    }
  });
}

/** δ with one part replaced, in every way: outer parts first, and then later ones. */
export function* variants(δ: Guard, instead: (part: Guard) => Iterable<Guard>): Generator<Guard> {
  yield* instead(δ);
  if (δ.kind === 'not') {
    for (const operand of variants(δ.operand, instead)) yield { kind: 'not', operand };
  } else if ('operands' in δ) {
    for (let i = δ.operands.length - 1; i >= 0; i--) {
      for (const operand of variants(δ.operands[i], instead)) {
        yield { kind: δ.kind, operands: δ.operands.with(i, operand) };
      }
    }
  }
}
