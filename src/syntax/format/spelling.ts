// The text of guards and of the steps of processes, which keeps each number, name and unit.
import { printLists } from '../../terms/process-spelling.js';
import { NOTHING } from '../../terms/process.js';
import { textOf } from '../../terms/substitution.js';
import { MIRRORED } from '../../time/guard.js';
import { boundsOf } from '../expand/expand-clauses.js';
import { printExpression } from '../expand/expression.js';
import type {
  Relation,
  Word,
  WrittenBranch,
  WrittenClause,
  WrittenGuard,
  WrittenLists,
  WrittenProcess,
  WrittenTimeout,
  WrittenValue,
} from '../parse/tree.js';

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
      const range = rangeOf(δ);
      if (range) return range;
      const parts: string[] = [];
      for (const part of δ.operands) {
        const isLoose = part.kind === 'or' || (part.kind === δ.kind && !rangeOf(part));
        parts.push(isLoose ? `(${printWrittenGuard(part)})` : printWrittenGuard(part));
      }
      return parts.join(` ${δ.kind} `);
    }
  }
}

/** `a < x < b`, if δ is written so, or as an interval. Both its halves then lie over its term. */
function rangeOf(δ: WrittenGuard): string | undefined {
  if (δ.kind !== 'and' || δ.operands[0].end <= δ.operands[1].start) return undefined;
  const [first, second] = δ.operands as readonly Relation[];
  if (δ.isRange) return printWrittenGuard(first) + afterLeft(second);
  return `${printExpression(first.right)} ${MIRRORED[first.operator]} ${printWrittenGuard(second)}`;
}

function afterLeft({ operator, right }: Relation): string {
  return ` ${operator} ${printExpression(right)}`;
}

/** The text of P up to the first process below it. */
export function headOf(P: Exclude<WrittenProcess, { kind: 'stop' | 'par' }>): string {
  switch (P.kind) {
    case 'error':
      return 'error';
    case 'set':
      return `set(${P.timer.name}) . `;
    case 'send': {
      const value = P.value ? printValue(P.value) : textOf(NOTHING);
      return `${P.endpoint.name}!${P.label.name}${value === textOf(NOTHING) ? '' : `<${value}>`} . `;
    }
    case 'receive':
      return P.branches.length === 1 && !P.timeout
        ? `${P.endpoint.name}?${patternOf(P.branches[0])} . `
        : `${P.endpoint.name}?{`;
    case 'if':
      return `if ${printWrittenGuard(P.guard)} then `;
    case 'vague-delay':
      return `delay(${printWrittenGuard(P.guard)}) . `;
    case 'delay':
      return `delay(${printExpression(P.duration)}) . `;
    case 'def':
      return `def ${P.name.name}${listsOf(P.parameters, nameOf)} = `;
    case 'call':
      return P.name.name + listsOf(P.actual, printValue);
    case 'new':
      return `new ${P.ends.map(nameOf).join(' ')} . `;
  }
}

export function patternOf({ label, binder }: WrittenBranch): string {
  return binder ? `${label.name}<${binder.name}>` : label.name;
}

export function afterOf({ after, inclusive }: WrittenTimeout): string {
  return `after ${inclusive ? '<= ' : ''}${after ? printExpression(after) : 'inf'}`;
}

export function printClause(clause: WrittenClause): string {
  if (clause.kind === 'never') return `never ${clause.label.name}`;
  return `latency ${boundsOf(clause).map(printExpression).join('..')}`;
}

function nameOf({ name }: Word): string {
  return name;
}

function printValue(value: WrittenValue): string {
  if (value.kind === 'datum') return value.text;
  const text = printExpression(value.expression);
  return value.sort ? `${value.sort}(${text})` : text;
}

function listsOf<Item>(lists: WrittenLists<Item>, print: (item: Item) => string): string {
  return printLists({
    values: lists.values.map(print),
    timers: lists.timers.map(nameOf),
    endpoints: lists.endpoints.map(nameOf),
  });
}
