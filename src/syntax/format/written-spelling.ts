// The text of guards and times that have expressions in them, which keeps each name and unit.
import { piecesOf } from '../../terms/process-spelling.js';
import type { Process, Timeout } from '../../terms/process.js';
import { printExpression } from '../expand/expression.js';
import { inProcess, type Relation, type WrittenGuard } from '../expand/written-tree.js';

export function printWrittenGuard(δ: WrittenGuard): string {
  switch (δ.kind) {
    case 'true':
    case 'false':
      return δ.kind;
    case 'relation':
      return printExpression(δ.left) + afterLeft(δ);
    case 'not':
      return δ.operand.kind === 'relation' || 'operands' in δ.operand
        ? `not (${printWrittenGuard(δ.operand)})`
        : `not ${printWrittenGuard(δ.operand)}`;
    default: {
      if (δ.isRange) return printWrittenGuard(δ.operands[0]) + afterLeft(δ.operands[1] as Relation);
      const parts: string[] = [];
      for (const part of δ.operands) {
        const isLoose =
          part.kind === 'or' || (part.kind === 'and' && δ.kind === 'and' && !part.isRange);
        parts.push(isLoose ? `(${printWrittenGuard(part)})` : printWrittenGuard(part));
      }
      return parts.join(` ${δ.kind} `);
    }
  }
}

function afterLeft({ operator, right }: Relation): string {
  return ` ${operator} ${printExpression(right)}`;
}

/** The text of P up to the first process below it. */
export function writtenHead(P: Process): string {
  if (P.kind === 'if') return `if ${printWrittenGuard(inProcess.guard(P.guard))} then `;
  if (P.kind === 'vague-delay') return `delay(${printWrittenGuard(inProcess.guard(P.guard))}) . `;
  if (P.kind === 'delay') return `delay(${printExpression(inProcess.time(P.duration))}) . `;
  return P.kind === 'receive' && P.timeout ? `${P.endpoint}?{` : (piecesOf(P)[0] as string);
}

export function writtenAfter({ after, inclusive }: Timeout): string {
  return `after ${inclusive ? '<= ' : ''}${after ? printExpression(inProcess.time(after)) : 'inf'}`;
}

/** Whether two written trees differ only in their places. */
export function sameTrees(one: object, other: object): boolean {
  const pending: [unknown, unknown][] = [[one, other]];
  for (const [a, b] of pending) {
    if (a === b) continue;
    if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
    for (const key of new Set([...Object.keys(a), ...Object.keys(b)]))
      if (key !== 'at') pending.push([Reflect.get(a, key), Reflect.get(b, key)]);
  }
  return true;
}
