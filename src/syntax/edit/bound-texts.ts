// The expression that a number in a repaired guard came from.
import { groupBy, memoise } from '../../support/collections.js';
import { InputError } from '../../support/errors.js';
import type { Comparison } from '../../time/guard.js';
import { equals, printRational, type Rational } from '../../time/rational.js';
import { clocksIn } from '../expand/expand-guards.js';
import { evaluate, namesIn, printExpression, type Scope } from '../expand/expression.js';
import { guardsOfWritten } from '../expand/written-parts.js';
import { relationsOf, type Expression, type WrittenType } from '../parse/tree.js';

/** A text that has, in each scope, the value that goes with it. None if digits are as good as any. */
export type BoundText = (
  bounded: Comparison,
  wanted: readonly { scope: Scope; value: Rational }[],
) => string | undefined;

/** A side of a relation, with the other side; or an argument. */
interface Origin {
  readonly e: Expression;
  readonly against?: Expression;
}

/** Sums and differences are tried of this many expressions. */
const PAIRED = 24;

/** What the new expressions have for a place. */
const NOWHERE = { start: 0, end: 0, at: { line: 1, column: 1 } };

/** Draws on the expressions in these parts of types. What bounds the same clock comes first. */
export function boundTextsIn(parts: readonly WrittenType[], hasNames: boolean): BoundText {
  const origins = originsIn(parts);
  if (!hasNames && origins.every(({ e }) => namesIn(e).length > 0 || isDigits(e)))
    return () => undefined;
  const numbersIn = memoise((scope: Scope) => {
    const all = origins.filter(({ e }) => clocksIn(scope, e).length === 0);
    const keyOf = ({ e }: Origin): string | undefined => {
      const value = valueIn(scope, e);
      return value && printRational(value);
    };
    return { all, byValue: groupBy(all, keyOf) };
  });

  return ({ clock, minus }, wanted) => {
    if (wanted.every(({ value }) => value.numerator === 0n)) return '0';
    const fits = (e: Expression): boolean =>
      wanted.every(({ scope, value }) => {
        const actual = valueIn(scope, e);
        return actual !== undefined && equals(actual, value);
      });
    const isOwn = ({ against }: Origin): boolean =>
      !!against && namesIn(against).some(({ name }) => name === clock || name === minus);
    const ownFirst = (some: readonly Origin[]): Expression[] =>
      [...some.filter(isOwn), ...some.filter((origin) => !isOwn(origin))].map(({ e }) => e);
    const [{ scope, value }] = wanted;
    const { all, byValue } = numbersIn(scope);
    const found =
      ownFirst(byValue.get(printRational(value)) ?? []).find(fits) ??
      combinations(ownFirst(all).slice(0, PAIRED)).find(fits);
    if (found) return printExpression(found);
    // Where no digits can serve, a part of an expression may: the `n` of `n + 1`.
    if (wanted.every((one) => equals(one.value, value))) return undefined;
    return all.flatMap(({ e }) => namesIn(e)).find(fits)?.name;
  };
}

function originsIn(parts: readonly WrittenType[]): Origin[] {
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

/** A number with no unit, perhaps negative or a fraction. */
function isDigits(e: Expression): boolean {
  if (e.kind === 'number') return /\d$/.test(e.text);
  if (e.kind === 'negative') return isDigits(e.operand);
  if (e.kind !== 'chain' || e.rest.length > 1) return false;
  return e.rest[0].operator === '/' && isDigits(e.first) && isDigits(e.rest[0].operand);
}

function valueIn(scope: Scope, e: Expression): Rational | undefined {
  try {
    return evaluate(e, scope);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Digits alone say more than `5 - 2` does, so each has a name in it. */
function combinations(all: readonly Expression[]): Expression[] {
  const whole = (e: Expression): Expression =>
    e.kind === 'negative' || (e.kind === 'chain' && '+-'.includes(e.rest[0].operator))
      ? { kind: 'brackets', operand: e, ...NOWHERE }
      : e;
  const pairs = (['-', '+'] as const).flatMap((operator) =>
    all.flatMap((first) =>
      all.map((b): Expression => ({
        kind: 'chain',
        first,
        rest: [{ operator, operand: whole(b), ...NOWHERE }],
        ...NOWHERE,
      })),
    ),
  );
  const negated = all.map((e): Expression => ({ kind: 'negative', operand: whole(e), ...NOWHERE }));
  return [...negated, ...pairs].filter((e) => namesIn(e).length > 0);
}
