// Types that satisfy Fig. 5 by the way they are made. Nothing here asks the checker, so the two can
// be tested against each other.
//
// - (mixed-choice) Each choice has a guard that splits the valuations. The first option's direction
//   gets one side of it, and the other direction the other.
// - Each choice has a deadline on one clock. Until the deadline, the first option can
//   still be taken, so the deadline entails ↓⋁δᵢ. ν₀ meets every deadline, which gives (initial).
// - (feasibility) An option resets the clock of the next deadline, or has that deadline in its guard.
// - (delegation) δ′ has the deadline of S′ in it.
import fc from 'fast-check';
import type { Direction } from '../../../src/terms/syntax-tree.js';
import type { Type } from '../../../src/terms/type.js';
import { allOf, TRUE, type Comparison, type Guard } from '../../../src/time/guard.js';
import { ratio } from '../../../src/time/rational.js';
import type { Clock } from '../../../src/time/valuation.js';
import { build, type GuardPlanner } from './build-from-plan.js';
import { completeScope, type Scope } from './generator-scope.js';
import { guards } from './random-guards.js';
import { plans, type ChoicePlan } from './type-plans.js';

interface ChoiceDetail {
  readonly direction: Direction;
  readonly clock: Clock;
  /** The first option's window on the clock. A missing end is 0 or ∞. */
  readonly from: number | null;
  readonly to: number | null;
  readonly open: readonly [boolean, boolean];
  /** If present, the first option's direction has this part of the valuations too. */
  readonly extra: Guard | null;
}

interface OptionDetail {
  readonly opposite: boolean;
  readonly narrowing: Guard;
  /** Whether to meet the next deadline by a reset, even where a guard would do. */
  readonly preferReset: boolean;
}

type Planned = ChoicePlan<ChoiceDetail, OptionDetail>;

export function wellFormedTypes(limits: Partial<Scope> = {}): fc.Arbitrary<Type> {
  const scope = completeScope(limits);
  const constants = fc.nat(scope.maxConstant);
  const choiceDetails = fc.record({
    direction: fc.constantFrom('!', '?'),
    clock: fc.constantFrom(...scope.clocks),
    from: fc.option(constants, { freq: 2 }),
    to: fc.option(constants, { freq: 5 }),
    open: fc.tuple(fc.boolean(), fc.boolean()),
    extra: fc.oneof(
      { withCrossShrink: true },
      fc.constant(null),
      fc.constant(null),
      guards(scope, 1),
    ),
  });
  const optionDetails = fc.record({
    opposite: fc.constantFrom(false, true, true),
    narrowing: fc.oneof({ withCrossShrink: true }, fc.constant(TRUE), guards(scope, 1)),
    preferReset: fc.boolean(),
  });
  return plans(scope, choiceDetails, optionDetails).map((plan) => build(plan, TIMING));
}

const TIMING: GuardPlanner<ChoiceDetail, OptionDetail> = {
  ofOption(choice, index, target) {
    const { direction: own, clock } = choice.detail;
    const { detail, resets } = choice.options[index];
    const opposite = index > 0 && detail.opposite;
    const direction = opposite === (own === '!') ? '?' : '!';
    const side: Guard = opposite ? { kind: 'not', operand: share(choice) } : share(choice);
    // The first option is left whole, since the choice's deadline rests on it.
    const guard = index === 0 ? side : allOf([side, detail.narrowing]);

    const deadline = target && windowOf(target).upper;
    if (!deadline || resets.includes(deadline.clock)) return { direction, guard, resets };
    if (index > 0 && !detail.preferReset)
      return { direction, guard: allOf([guard, deadline]), resets };
    const { upper } = windowOf(choice);
    const early =
      upper && clock === deadline.clock && !choice.detail.extra && within(upper, deadline);
    return { direction, guard, resets: early && !opposite ? resets : [...resets, deadline.clock] };
  },

  ofDelegation: (guard, target) => allOf([guard, (target && windowOf(target).upper) ?? TRUE]),
};

/** The valuations that belong to the first option's direction. */
function share(choice: Planned): Guard {
  const { lower, upper } = windowOf(choice);
  const window = allOf([lower ?? TRUE, upper ?? TRUE]);
  const { extra } = choice.detail;
  return extra ? { kind: 'or', operands: [window, extra] } : window;
}

/** The ends of a window that is never empty. The upper one is the deadline. */
function windowOf({ detail }: Planned): { lower?: Comparison; upper?: Comparison } {
  const { clock, from, to, open } = detail;
  const low = Math.min(from ?? 0, to ?? Infinity);
  const high = Math.max(from ?? 0, to ?? Infinity);
  const end = (operator: '<' | '>', value: number, strict: boolean): Comparison => ({
    kind: 'compare',
    clock,
    operator: strict && low < high ? operator : `${operator}=`,
    constant: ratio(BigInt(value)),
  });
  return {
    lower: from === null ? undefined : end('>', low, open[0]),
    upper: to === null ? undefined : end('<', high, open[1]),
  };
}

/** Whether one upper bound entails another. Their constants are whole numbers. */
function within(a: Comparison, b: Comparison): boolean {
  const these = a.constant.numerator;
  const those = b.constant.numerator;
  return these < those || (these === those && (a.operator === '<' || b.operator === '<='));
}
