import fc from 'fast-check';
import type { Type } from '../../../src/terms/type.js';
import { build } from './build-from-plan.js';
import { completeScope, type Scope } from './generator-scope.js';
import { guards } from './random-guards.js';
import { plans } from './type-plans.js';

/** Closed, guarded types with arbitrary directions, guards and resets. Most are ill-formed. */
export function blindTypes(limits: Partial<Scope> = {}): fc.Arbitrary<Type> {
  const scope = completeScope(limits);
  const details = fc.record({ direction: fc.constantFrom('!', '?'), guard: guards(scope, 1) });
  return plans(scope, fc.constant(null), details).map((plan) =>
    build(plan, {
      ofOption: ({ options }, i) => ({ ...options[i].detail, resets: options[i].resets }),
      ofDelegation: (guard) => guard,
    }),
  );
}
