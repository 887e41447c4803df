// The shape that both generators draw and fast-check shrinks. Every plan, shrunk or not, makes a
// closed and guarded type, so no value is ever thrown away.
import fc from 'fast-check';
import type { Guard } from '../../../src/time/guard.js';
import type { Clock } from '../../../src/time/valuation.js';
import type { Scope } from './generator-scope.js';
import { guards } from './random-guards.js';

export type Plan<ChoiceDetail, OptionDetail> =
  | { readonly kind: 'end' }
  /** Goes back to an enclosing choice, counting outwards. That choice then gets a `rec`. */
  | { readonly kind: 'loop'; readonly steps: number }
  | ChoicePlan<ChoiceDetail, OptionDetail>;

export interface ChoicePlan<ChoiceDetail, OptionDetail> {
  readonly kind: 'choice';
  readonly detail: ChoiceDetail;
  readonly options: readonly OptionPlan<ChoiceDetail, OptionDetail>[];
}

export interface OptionPlan<ChoiceDetail, OptionDetail> {
  readonly detail: OptionDetail;
  readonly resets: readonly Clock[];
  readonly payload:
    string | { readonly guard: Guard; readonly plan: Plan<ChoiceDetail, OptionDetail> };
  readonly next: Plan<ChoiceDetail, OptionDetail>;
}

export function plans<C, O>(
  scope: Scope,
  choiceDetails: fc.Arbitrary<C>,
  optionDetails: fc.Arbitrary<O>,
): fc.Arbitrary<Plan<C, O>> {
  const shrinking = { withCrossShrink: true };
  const leaves = [
    { arbitrary: fc.constant({ kind: 'end' } as const), weight: 4 },
    {
      arbitrary: fc.record({ kind: fc.constant('loop' as const), steps: fc.nat(scope.maxDepth) }),
      weight: 2,
    },
  ];
  const sorts = { arbitrary: fc.constantFrom('None', 'None', 'Nat', 'Bool'), weight: 11 };

  let continuations: fc.Arbitrary<Plan<C, O>> = fc.oneof(shrinking, ...leaves);
  let payloads: fc.Arbitrary<OptionPlan<C, O>['payload']> = sorts.arbitrary;
  for (let depth = 1; ; depth++) {
    const options = fc.record({
      detail: optionDetails,
      resets: fc.subarray([...scope.clocks]),
      payload: payloads,
      next: continuations,
    });
    const choices: fc.Arbitrary<Plan<C, O>> = fc.record({
      kind: fc.constant('choice' as const),
      detail: choiceDetails,
      options: fc.array(options, { minLength: 1, maxLength: scope.maxOptions, size: 'max' }),
    });
    if (depth >= scope.maxDepth) return choices;
    continuations = fc.oneof(shrinking, ...leaves, { arbitrary: choices, weight: 5 });
    const sessions = fc.record({ guard: guards(scope, 1), plan: choices });
    payloads = fc.oneof(shrinking, sorts, { arbitrary: sessions, weight: 1 });
  }
}
