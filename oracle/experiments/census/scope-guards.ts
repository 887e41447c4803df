// The guards of a scope. Each has one spelling, so no two mean the same.
import { upTo } from '../../../src/support/collections.js';
import {
  FALSE,
  renameClocks,
  TRUE,
  type Comparison,
  type Guard,
  type Operator,
} from '../../../src/time/guard.js';
import { printGuard } from '../../../src/time/print-guard.js';
import { ratio } from '../../../src/time/rational.js';
import type { Clock } from '../../../src/time/valuation.js';
import { CLOCK_NAMES, GUARD_SHAPES, type CensusScope, type GuardShape } from './census-scope.js';

const OPERATORS = { lt: '<', le: '<=', eq: '=', ne: '!=', ge: '>=', gt: '>' } as const;

function comparison(clock: Clock, operator: Operator, c: number): Comparison {
  return { kind: 'compare', clock, operator, constant: ratio(BigInt(c)) };
}

/** With 0, < and ≥ say nothing, while ≤ is = and ≠ is >. */
function bounds(clock: Clock, operator: Operator, maxConstant: number): Comparison[] {
  const atZero = { '<': null, '>=': null, '<=': '=', '=': '=', '!=': '>', '>': '>' } as const;
  return upTo(maxConstant + 1).flatMap((c) => {
    const spelled = c === 0 ? atZero[operator] : operator;
    return spelled ? [comparison(clock, spelled, c)] : [];
  });
}

function ofShape(shape: GuardShape, { clocks: count, maxConstant }: CensusScope): Guard[] {
  const clocks = CLOCK_NAMES.slice(0, count);
  const pairs = clocks.flatMap((x) => clocks.filter((y) => y !== x).map((y) => [x, y]));
  const of = (clock: Clock, ...operators: Operator[]): Comparison[] =>
    operators.flatMap((operator) => bounds(clock, operator, maxConstant));
  switch (shape) {
    case 'true':
      return [TRUE];
    case 'false':
      return [FALSE];
    case 'interval':
      return clocks.flatMap((x) =>
        of(x, '>', '>=').flatMap((lower) =>
          of(x, '<', '<=')
            .filter((upper) => lower.constant.numerator < upper.constant.numerator)
            .map((upper): Guard => ({ kind: 'and', operands: [lower, upper] })),
        ),
      );
    case 'diagonal':
      return pairs.flatMap(([x, minus]) =>
        upTo(2 * maxConstant + 1).flatMap((c) =>
          (['<', '<='] as const).map((op) => ({ ...comparison(x, op, c - maxConstant), minus })),
        ),
      );
    case 'and':
    case 'or':
      return pairs
        .filter(([x, y]) => x < y)
        .flatMap(([x, y]) =>
          of(x, '<', '<=', '>=', '>').flatMap((a) =>
            of(y, '<', '<=', '>=', '>').map((b) => ({ kind: shape, operands: [a, b] })),
          ),
        );
    default:
      return clocks.flatMap((x) => of(x, OPERATORS[shape]));
  }
}

export function guardsOf(scope: CensusScope): Guard[] {
  const shapes = GUARD_SHAPES.filter((shape) => scope.guards.includes(shape));
  const all = shapes.flatMap((shape) => ofShape(shape, scope));
  return [...new Map(all.map((δ) => [printGuard(δ), δ])).values()];
}

/** The guard of the scope that results from renaming the clocks of another. */
export function withClocks(δ: Guard, rename: (clock: Clock) => Clock): Guard {
  const renamed = renameClocks(δ, rename);
  if (!('operands' in renamed)) return renamed;
  const [a, b] = renamed.operands as Comparison[];
  return { ...renamed, operands: a.clock <= b.clock ? [a, b] : [b, a] };
}
