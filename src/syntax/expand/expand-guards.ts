// From relations between expressions to the guards of Eq. 1.
import { LIMITS } from '../../support/input-limits.js';
import { say } from '../../support/diagnostic.js';
import { InputError, type Position } from '../../support/errors.js';
import { accepts, MIRRORED, type Guard } from '../../time/guard.js';
import { add, compare, subtract, ZERO, type Rational } from '../../time/rational.js';
import { checkDepth } from '../parse/nesting.js';
import {
  relationsOf,
  type Expression,
  type NameUse,
  type Relation,
  type WrittenGuard,
} from '../parse/tree.js';
import { evaluate, namesIn, startOf, unknownName, withinLimit, type Scope } from './expression.js';

/** clocks[0] − clocks[1] + offset, or just the offset. */
interface Side {
  readonly clocks: readonly NameUse[];
  readonly offset: Rational;
}

/** The guard keeps its shape, part for part. */
export function guardIn(scope: Scope, root: WrittenGuard, at?: Position): Guard {
  function expand(δ: WrittenGuard, depth: number): Guard {
    if (scope.later && depth > LIMITS.nesting) return scope.later(() => expand(δ, 1));
    scope.spend?.(1);
    let expanded: Guard;
    if (δ.kind === 'relation') expanded = comparisonIn(scope, δ);
    else if (δ.kind === 'true' || δ.kind === 'false') expanded = { kind: δ.kind };
    else {
      checkDepth(depth, 'operators', at);
      const operands: Guard[] = [];
      for (const part of δ.kind === 'not' ? [δ.operand] : δ.operands)
        operands.push(expand(part, depth + 1));
      expanded =
        δ.kind === 'not' ? { kind: 'not', operand: operands[0] } : { kind: δ.kind, operands };
    }
    return expanded;
  }
  return expand(root, 1);
}

/** The names in e that are neither parameters nor constants. */
export function clocksIn(scope: Scope, e: Expression): NameUse[] {
  return namesIn(e).filter(({ name }) => !scope.valueOf(name));
}

export function checkNoClock(scope: Scope, test: WrittenGuard): void {
  for (const { left, right } of relationsOf(test)) {
    const clock = clocksIn(scope, left).at(0) ?? clocksIn(scope, right).at(0);
    if (clock) unknownName(clock, scope, 'clock-in-test');
  }
}

export function checkResettable(scope: Scope, clocks: readonly string[], at?: Position): void {
  const name = clocks.find((clock) => scope.valueOf(clock));
  if (name === undefined) return;
  throw new InputError('constant', say('constant-reset', { name }), at);
}

function comparisonIn(scope: Scope, { left, operator, right }: Relation): Guard {
  // Most comparisons are of a clock with a literal.
  if (left.kind === 'name' && right.kind === 'number' && !scope.spend && !scope.valueOf(left.name))
    return { kind: 'compare', operator, constant: right.value, clock: left.name };
  const a = sideIn(scope, left);
  const b = sideIn(scope, right);
  if (a.clocks.length + b.clocks.length === 0)
    return { kind: accepts(operator, compare(a.offset, b.offset)) ? 'true' : 'false' };
  if (a.clocks.length > 0 && b.clocks.length > 0 && (left.kind !== 'name' || right.kind !== 'name'))
    inArithmetic(scope, (right.kind === 'name' && a.clocks.length === 1 ? a : b).clocks[0]);
  const [term, bound] = a.clocks.length > 0 ? [a, b] : [b, a];
  const [clock, minus] = [...term.clocks, ...bound.clocks].map(({ name }) => name);
  return {
    kind: 'compare',
    operator: term === a ? operator : MIRRORED[operator],
    constant: withinLimit(subtract(bound.offset, term.offset), startOf(left)),
    clock,
    ...(minus && { minus }),
  };
}

/** A number, `x`, `x - y`, or a clock less a number. */
function sideIn(scope: Scope, e: Expression): Side {
  const clocks = clocksIn(scope, e);
  if (clocks.length === 0) return { clocks, offset: evaluate(e, scope) };
  if (e.kind === 'name') return { clocks, offset: ZERO };
  if (e.kind === 'brackets') return sideIn(scope, e.operand);
  if (e.kind !== 'chain' || e.first !== clocks[0] || e.rest[0].operator !== '-')
    return inArithmetic(scope, clocks[0]);
  const isDiagonal = e.rest[0].operand === clocks[1];
  const stray = clocks.at(isDiagonal ? 2 : 1);
  if (stray) return inArithmetic(scope, stray);
  let offset = ZERO;
  for (const { operator, operand, at } of e.rest.slice(isDiagonal ? 1 : 0))
    offset = withinLimit((operator === '-' ? subtract : add)(offset, evaluate(operand, scope)), at);
  return { clocks, offset };
}

function inArithmetic(scope: Scope, clock: NameUse): never {
  return unknownName(clock, scope, 'clock-in-arithmetic');
}
