// All that an option can carry besides its label and what follows it, numbered.
import { orders, upTo } from '../../../src/support/collections.js';
import type { Direction } from '../../../src/terms/syntax-tree.js';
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
import { product, type Permutation } from './permutations.js';

export interface OptionHead {
  readonly direction: Direction;
  readonly guard: Guard;
  readonly resets: readonly Clock[];
}

export interface Alphabet {
  readonly letters: readonly OptionHead[];
  /** What each renaming of the clocks does to the letters. The first changes nothing. */
  readonly renamings: readonly Permutation[];
}

/** The letters of options, and those of delegated sessions, which have only a guard. */
export function alphabetsOf(scope: CensusScope): { option: Alphabet; session: Alphabet } {
  const clocks = CLOCK_NAMES.slice(0, scope.clocks);
  const guards = guardsOf(scope);
  const subsets = product(clocks.toReversed().map((x) => [[], [x]])).map((λ) => λ.flat().reverse());

  const alphabet = (directions: Direction[], resetSets: Clock[][]): Alphabet => {
    const letters = resetSets.flatMap((resets) =>
      guards.flatMap((guard) => directions.map((direction) => ({ direction, guard, resets }))),
    );
    const keyOf = ({ direction, guard, resets }: OptionHead, rename: (x: Clock) => Clock): string =>
      `${direction}${printGuard(withClocks(guard, rename))};${resets.map(rename).sort().join()}`;
    const numbers = new Map(letters.map((letter, n) => [keyOf(letter, (x) => x), n]));
    const renamings = Array.from(orders(clocks), (order) =>
      letters.map(
        (letter) => numbers.get(keyOf(letter, (x) => order[clocks.indexOf(x)])) as number,
      ),
    );
    return { letters, renamings };
  };
  return { option: alphabet(['!', '?'], subsets), session: alphabet(['!'], [[]]) };
}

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
