import { ALWAYS, complement, intersection, NEVER, union, until, type Delays } from './delays.js';
import { satisfies, type Guard, type Operator } from './guard.js';
import { subtract, type Rational } from './rational.js';
import { valueOf, type Valuation } from './valuation.js';

/** { t ≥ 0 | ν + t ⊨ δ }, exactly. The transition rules need nothing else to reason about time. */
export function delaysSatisfying(ν: Valuation, δ: Guard): Delays {
  switch (δ.kind) {
    case 'true':
      return ALWAYS;
    case 'false':
      return NEVER;
    case 'compare':
      // Time does not change the difference of two clocks.
      if (δ.minus !== undefined) return satisfies(ν, δ) ? ALWAYS : NEVER;
      return delaysComparing(δ.operator, subtract(δ.constant, valueOf(ν, δ.clock)));
    case 'not':
      return complement(delaysSatisfying(ν, δ.operand));
    case 'and':
      return intersection(δ.operands.map((operand) => delaysSatisfying(ν, operand)));
    case 'or':
      return union(δ.operands.map((operand) => delaysSatisfying(ν, operand)));
  }
}

/** { t ≥ 0 | t op value } */
function delaysComparing(operator: Operator, value: Rational): Delays {
  switch (operator) {
    case '<':
      return until({ value, closed: false });
    case '<=':
      return until({ value, closed: true });
    case '>':
      return complement(delaysComparing('<=', value));
    case '>=':
      return complement(delaysComparing('<', value));
    case '!=':
      return union([delaysComparing('<', value), delaysComparing('>', value)]);
    case '=':
      return complement(delaysComparing('!=', value));
  }
}
