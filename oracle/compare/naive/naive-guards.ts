// Guards at points, by trying the few delays and old values that can differ. Each method is a place
// where an implementer may go wrong, and where a fault can be planted.
import {
  comparisonsOf,
  type Comparison,
  type Guard,
  type Operator,
} from '../../../src/time/guard.js';
import {
  add,
  compare,
  midpoint,
  ONE,
  subtract,
  ZERO,
  type Rational,
} from '../../../src/time/rational.js';
import type { Clock, Valuation } from '../../../src/time/valuation.js';

export class NaiveGuards {
  plus(a: Rational, b: Rational): Rational {
    return add(a, b);
  }

  relates(a: Rational, operator: Operator, b: Rational): boolean {
    const order = compare(a, b);
    if (operator === '!=') return order !== 0;
    return operator.includes(order < 0 ? '<' : order > 0 ? '>' : '=');
  }

  term(ν: Valuation, { clock, minus }: Comparison): Rational {
    return subtract(ν.get(clock) ?? ZERO, ν.get(minus ?? '') ?? ZERO);
  }

  holds(ν: Valuation, δ: Guard): boolean {
    if (δ.kind === 'compare') return this.relates(this.term(ν, δ), δ.operator, δ.constant);
    if (δ.kind === 'not') return !this.holds(ν, δ.operand);
    if (!('operands' in δ)) return δ.kind === 'true';
    const truths = δ.operands.map((operand) => this.holds(ν, operand));
    return δ.kind === 'and' ? !truths.includes(false) : truths.includes(true);
  }

  later(ν: Valuation, t: Rational): Valuation {
    return new Map([...ν].map(([clock, value]) => [clock, this.plus(value, t)]));
  }

  zeroed(ν: Valuation, λ: readonly Clock[]): Valuation {
    return new Map([...ν].map(([clock, value]) => [clock, λ.includes(clock) ? ZERO : value]));
  }

  /** 0, each of the marks above it, a point between each two, and one after the last. */
  samples(marks: readonly Rational[]): Rational[] {
    const sorted = [ZERO, ...marks.filter((mark) => mark.numerator > 0n).sort(compare)];
    return sorted.flatMap((mark, i) => [mark, midpoint(mark, sorted.at(i + 1) ?? add(mark, ONE))]);
  }

  /** The delays at which a clock of δ meets its constant. */
  marks(ν: Valuation, δ: Guard): Rational[] {
    return comparisonsOf(δ).map((c) => subtract(c.constant, this.term(ν, c)));
  }

  eventually(ν: Valuation, δ: Guard): boolean {
    return this.samples(this.marks(ν, δ)).some((t) => this.holds(this.later(ν, t), δ));
  }
}
