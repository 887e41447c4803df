import { clocksRead, type Comparison, type Guard, type Operator } from '../time/guard.js';
import { negate } from '../time/rational.js';
import type { Clock } from '../time/valuation.js';
import { Constraint } from './constraint.js';
import type { Federation } from './federation.js';
import { checkSize, pruned } from './pruned.js';
import { constrainAll, universe, type Zone } from './zone.js';

export const NEGATED: Record<Operator, Operator> = {
  '<': '>=',
  '<=': '>',
  '=': '!=',
  '!=': '=',
  '>=': '<',
  '>': '<=',
};

export function fromGuard(δ: Guard): Federation {
  const clocks = clocksRead(δ);

  /** The part of `zones` where the guard has the given truth. Negation goes down to the leaves. */
  function restrict(zones: readonly Zone[], guard: Guard, truth: boolean): readonly Zone[] {
    switch (guard.kind) {
      case 'true':
      case 'false':
        return (guard.kind === 'true') === truth ? zones : [];
      case 'compare': {
        const cases = convexCases(clocks, guard, truth ? guard.operator : NEGATED[guard.operator]);
        const inhabited: Zone[] = [];
        for (const zone of zones) {
          for (const constraints of cases) {
            const part = constrainAll(zone, constraints);
            if (part) inhabited.push(part);
          }
        }
        checkSize(inhabited);
        return inhabited;
      }
      case 'not':
        return restrict(zones, guard.operand, !truth);
      case 'and':
      case 'or':
        if ((guard.kind === 'and') === truth) {
          return guard.operands.reduce((rest, operand) => restrict(rest, operand, truth), zones);
        }
        return pruned(guard.operands.flatMap((operand) => restrict(zones, operand, truth)));
    }
  }

  return { clocks, zones: restrict([universe(clocks.length)], δ, true) };
}

/** The comparison as a disjunction of conjunctions of constraints. */
function convexCases(
  clocks: readonly Clock[],
  { clock, minus, constant }: Comparison,
  operator: Operator,
): Constraint[][] {
  const i = clocks.indexOf(clock) + 1;
  const j = minus === undefined ? 0 : clocks.indexOf(minus) + 1;
  const below = (strict: boolean): Constraint => new Constraint(i, j, { value: constant, strict });
  const above = (strict: boolean): Constraint =>
    new Constraint(j, i, { value: negate(constant), strict });
  switch (operator) {
    case '<':
    case '<=':
      return [[below(operator === '<')]];
    case '>':
    case '>=':
      return [[above(operator === '>')]];
    case '=':
      return [[below(false), above(false)]];
    case '!=':
      return [[below(true)], [above(true)]];
  }
}
