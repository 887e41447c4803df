import { linkType } from '../../../src/syntax/link/link-types.js';
import type { OptionOf, TypeSyntax } from '../../../src/terms/syntax-tree.js';
import type { Type } from '../../../src/terms/type.js';
import type { Guard } from '../../../src/time/guard.js';
import { labelAt, reportable } from './generator-scope.js';
import type { ChoicePlan, Plan } from './type-plans.js';

/** What tells the two generators apart. A `target` of `undefined` is `end`. */
export interface GuardPlanner<C, O> {
  ofOption(
    choice: ChoicePlan<C, O>,
    index: number,
    target: ChoicePlan<C, O> | undefined,
  ): Pick<OptionOf<unknown>, 'direction' | 'guard' | 'resets'>;
  ofDelegation(guard: Guard, target: ChoicePlan<C, O> | undefined): Guard;
}

export function build<C, O>(root: Plan<C, O>, timing: GuardPlanner<C, O>): Type {
  interface Enclosing {
    readonly choice: ChoicePlan<C, O>;
    readonly variable: string;
    used: boolean;
  }

  function tree(
    plan: Plan<C, O>,
    path: readonly Enclosing[],
  ): { type: TypeSyntax; target?: ChoicePlan<C, O> } {
    if (plan.kind === 'loop' && path.length > 0) {
      const binder = path[path.length - 1 - (plan.steps % path.length)];
      binder.used = true;
      return { type: { kind: 'name', name: binder.variable }, target: binder.choice };
    }
    if (plan.kind !== 'choice') return { type: { kind: 'end' } };

    const here: Enclosing = { choice: plan, variable: `t${path.length}`, used: false };
    const options = plan.options.map(({ payload, next }, index): OptionOf<TypeSyntax> => {
      const { type, target } = tree(next, [...path, here]);
      return {
        ...timing.ofOption(plan, index, target),
        label: labelAt(index),
        payload: typeof payload === 'string' ? { kind: 'sort', name: payload } : session(payload),
        continuation: type,
      };
    });
    const body: TypeSyntax = { kind: 'choice', options };
    return {
      type: here.used ? { kind: 'rec', variable: here.variable, body } : body,
      target: plan,
    };
  }

  function session({
    guard,
    plan,
  }: {
    guard: Guard;
    plan: Plan<C, O>;
  }): OptionOf<TypeSyntax>['payload'] {
    const { type, target } = tree(plan, []);
    return { kind: 'session', guard: timing.ofDelegation(guard, target), type };
  }

  return reportable(linkType(tree(root, []).type));
}
