import { MIRRORED, type Comparison, type Guard, type Operator } from './guard.js';
import { printLiteral } from './literal.js';

export interface Spelling {
  /** With the blanks around it. */
  readonly infix: (token: Operator | '-' | 'and' | 'or') => string;
  readonly bound: (comparison: Comparison) => string;
}

export const USUAL: Spelling = {
  infix: (token) => ` ${token} `,
  bound: ({ constant }) => printLiteral(constant),
};

/** Text that parses back to the same tree. */
export function printGuard(δ: Guard): string {
  return spellGuard(δ, USUAL);
}

export function spellGuard(δ: Guard, spelling: Spelling): string {
  switch (δ.kind) {
    case 'true':
    case 'false':
      return δ.kind;
    case 'compare': {
      const term = δ.minus === undefined ? δ.clock : δ.clock + spelling.infix('-') + δ.minus;
      return term + spelling.infix(δ.operator) + spelling.bound(δ);
    }
    case 'not':
      return δ.operand.kind === 'compare' || 'operands' in δ.operand
        ? `not (${spellGuard(δ.operand, spelling)})`
        : `not ${spellGuard(δ.operand, spelling)}`;
    case 'and':
    case 'or': {
      if (isRange(δ)) {
        const [lower, upper] = δ.operands as readonly Comparison[];
        const from = spelling.bound(lower) + spelling.infix(MIRRORED[lower.operator]);
        return from + spellGuard(upper, spelling);
      }
      const parts: string[] = [];
      for (const operand of δ.operands) {
        const loose = operand.kind === 'or' || (operand.kind === δ.kind && !isRange(operand));
        const text = spellGuard(operand, spelling);
        parts.push(loose ? `(${text})` : text);
      }
      return parts.join(spelling.infix(δ.kind));
    }
  }
}

/** Whether δ is a lower and then an upper bound on one term, as in `2 < x <= 5`. */
function isRange(δ: Guard): boolean {
  if (δ.kind !== 'and' || δ.operands.length !== 2) return false;
  const [lower, upper] = δ.operands;
  if (lower.kind !== 'compare' || upper.kind !== 'compare') return false;
  const bracketing = lower.operator.startsWith('>') && upper.operator.startsWith('<');
  return bracketing && lower.clock === upper.clock && lower.minus === upper.minus;
}
