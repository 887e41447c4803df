// Ours, not the paper's: guards whose bounds are moved outward, and how far a guard is from holding.
import { FALSE, mapComparisons, TRUE, type Comparison, type Guard } from '../time/guard.js';
import { add, compare, negate, subtract, ZERO, type Rational } from '../time/rational.js';
import { valueOf, type Valuation } from '../time/valuation.js';

const NEGATED = { '<': '>=', '<=': '>', '=': '!=', '!=': '=', '>=': '<', '>': '<=' } as const;

/** δ, or ¬δ, with no `not`, `=` or `!=`. Each comparison is then a bound with one outer side. */
function asBounds(δ: Guard, negated = false): Guard {
  switch (δ.kind) {
    case 'true':
    case 'false':
      return (δ.kind === 'true') === negated ? FALSE : TRUE;
    case 'not':
      return asBounds(δ.operand, !negated);
    case 'and':
    case 'or':
      return {
        kind: (δ.kind === 'and') === negated ? 'or' : 'and',
        operands: δ.operands.map((operand) => asBounds(operand, negated)),
      };
    case 'compare': {
      const operator = negated ? NEGATED[δ.operator] : δ.operator;
      const bound = (op: Comparison['operator']): Guard => ({ ...δ, operator: op });
      if (operator === '=') return { kind: 'and', operands: [bound('>='), bound('<=')] };
      if (operator === '!=') return { kind: 'or', operands: [bound('<'), bound('>')] };
      return bound(operator);
    }
  }
}

const isUpper = ({ operator }: Comparison): boolean => operator === '<' || operator === '<=';

/** δ with every bound moved outward by ε. A strict bound stays strict. */
export function widened(δ: Guard, ε: Rational): Guard {
  return mapComparisons(asBounds(δ), (bound) => ({
    ...bound,
    constant: add(bound.constant, isUpper(bound) ? ε : negate(ε)),
  }));
}

/** The tolerances above `by` make a guard hold, and `by` itself does if it is `included`. */
export interface Miss {
  readonly by: Rational;
  readonly included: boolean;
  /** `apart` is a miss of the difference of two clocks, which no other time would have mended. */
  readonly side: 'early' | 'late' | 'apart';
}

const NO_MISS: Miss = { by: ZERO, included: true, side: 'late' };

/** Whether a needs more tolerance than b. `null` needs more than any. */
export function exceeds(a: Miss | null, b: Miss | null): boolean {
  if (!a || !b) return b !== null;
  const order = compare(a.by, b.by);
  return order > 0 || (order === 0 && !a.included && b.included);
}

/** The least ε for which ν ⊨ `widened(δ, ε)`, or `null` if there is none. */
export function missOf(ν: Valuation, δ: Guard): Miss | null {
  const of = (part: Guard): Miss | null => {
    if (part.kind === 'compare') return boundMiss(ν, part);
    if (!('operands' in part)) return part.kind === 'true' ? NO_MISS : null;
    const misses = part.operands.map(of);
    return part.kind === 'and'
      ? misses.reduce((most, miss) => (exceeds(miss, most) ? miss : most), NO_MISS)
      : misses.reduce((least, miss) => (exceeds(least, miss) ? miss : least), null);
  };
  return of(asBounds(δ));
}

function boundMiss(ν: Valuation, bound: Comparison): Miss {
  const { clock, minus, operator, constant } = bound;
  const value = subtract(valueOf(ν, clock), minus === undefined ? ZERO : valueOf(ν, minus));
  const miss: Miss = {
    by: isUpper(bound) ? subtract(value, constant) : subtract(constant, value),
    included: operator === '<=' || operator === '>=',
    side: minus !== undefined ? 'apart' : isUpper(bound) ? 'late' : 'early',
  };
  return exceeds(miss, NO_MISS) ? miss : NO_MISS;
}
