// The expression that a number in a repaired guard came from.
import { InputError } from '../../support/errors.js';
import type { Comparison } from '../../time/guard.js';
import { printLiteral } from '../../time/literal.js';
import { equals, type Rational } from '../../time/rational.js';
import { clocksIn } from '../expand/expand-guards.js';
import {
  evaluate,
  namesIn,
  printExpression,
  startOf,
  type Expression,
  type Scope,
} from '../expand/expression.js';
import { guardsOfWritten, partsIn } from '../expand/survey.js';
import { relationsOf, type WrittenFile } from '../expand/written-tree.js';

/** A side of a relation, with the other side; or an argument. */
export interface Origin {
  readonly e: Expression;
  readonly against?: Expression;
}

/** Sums and differences are tried of this many expressions. */
const PAIRED = 24;

export function originsIn({ declarations }: WrittenFile): Origin[] {
  const parts = declarations.flatMap(partsIn);
  const all = [
    ...parts
      .flatMap(guardsOfWritten)
      .flatMap(relationsOf)
      .flatMap(({ left, right }) => [
        { e: right, against: left },
        { e: left, against: right },
      ]),
    ...parts.flatMap((S): Origin[] => (S.kind === 'call' ? S.values.map((e) => ({ e })) : [])),
  ];
  const keyOf = ({ e, against }: Origin): string =>
    `${printExpression(e)}:${against ? printExpression(against) : ''}`;
  return [...new Map(all.map((origin) => [keyOf(origin), origin])).values()];
}

/** A text that has, in each scope, the value that goes with it. What bounds the same clock comes first. */
export function boundText(
  origins: readonly Origin[],
  { clock, minus }: Comparison,
  wanted: readonly { scope: Scope; value: Rational }[],
): string | undefined {
  const [{ scope: first, value }] = wanted;
  const isFixed = wanted.every((one) => equals(one.value, value));
  if (isFixed && value.numerator === 0n) return '0';
  const fits = (e: Expression): boolean => {
    try {
      return wanted.every((one) => equals(evaluate(e, one.scope), one.value));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return false;
    }
  };
  const numbers = origins.filter(({ e }) => clocksIn(first, e).length === 0);
  const isOwn = ({ against }: Origin): boolean =>
    !!against && namesIn(against).some(({ name }) => name === clock || name === minus);
  const own = numbers.filter(isOwn).map(({ e }) => e);
  const others = numbers.filter((origin) => !isOwn(origin)).map(({ e }) => e);
  const found =
    [...own, ...others].find(fits) ?? combinations([...own, ...others].slice(0, PAIRED)).find(fits);
  if (found) return printExpression(found);
  return isFixed ? printLiteral(value) : undefined;
}

/** Digits alone say more than `5 - 2` does, so each has a name in it. */
function combinations(all: readonly Expression[]): Expression[] {
  const whole = (e: Expression): Expression =>
    e.kind === 'negative' || (e.kind === 'chain' && '+-'.includes(e.rest[0].operator))
      ? { kind: 'brackets', operand: e, at: startOf(e) }
      : e;
  const pairs = (['-', '+'] as const).flatMap((operator) =>
    all.flatMap((first) =>
      all.map((b): Expression => ({
        kind: 'chain',
        first,
        rest: [{ operator, operand: whole(b), at: startOf(b) }],
      })),
    ),
  );
  const negated = all.map((e): Expression => ({
    kind: 'negative',
    operand: whole(e),
    at: startOf(e),
  }));
  return [...negated, ...pairs].filter((e) => namesIn(e).length > 0);
}
