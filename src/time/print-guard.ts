import type { Comparison, Guard } from './guard.js';
import { printLiteral } from './literal.js';

/** Text that parses back to the same tree. */
export function printGuard(δ: Guard): string {
  switch (δ.kind) {
    case 'true':
    case 'false':
      return δ.kind;
    case 'compare':
      return `${printTerm(δ)} ${δ.operator} ${printLiteral(δ.constant)}`;
    case 'not':
      return δ.operand.kind === 'compare' || 'operands' in δ.operand
        ? `not (${printGuard(δ.operand)})`
        : `not ${printGuard(δ.operand)}`;
    case 'and':
    case 'or': {
      const range = printRange(δ);
      if (range) return range;
      const parts: string[] = [];
      for (const operand of δ.operands) {
        const loose = operand.kind === 'or' || (operand.kind === δ.kind && !printRange(operand));
        parts.push(loose ? `(${printGuard(operand)})` : printGuard(operand));
      }
      return parts.join(` ${δ.kind} `);
    }
  }
}

function printTerm({ clock, minus }: Comparison): string {
  return minus === undefined ? clock : `${clock} - ${minus}`;
}

/** `2 < x <= 5`, if δ is a lower and then an upper bound on one term. */
function printRange(δ: Guard): string | undefined {
  if (δ.kind !== 'and' || δ.operands.length !== 2) return undefined;
  const [lower, upper] = δ.operands;
  if (lower.kind !== 'compare' || upper.kind !== 'compare') return undefined;
  const bracketing = lower.operator.startsWith('>') && upper.operator.startsWith('<');
  if (!bracketing || printTerm(lower) !== printTerm(upper)) return undefined;
  return `${printLiteral(lower.constant)} ${lower.operator.replace('>', '<')} ${printGuard(upper)}`;
}
