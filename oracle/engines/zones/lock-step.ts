// A type against its dual, where each message is received as it is sent. No queue and no second
// set of clocks is left. spec/internals/symbolic-search.md proves that this decides both claims.
import type { System } from '../../../src/rules/types/systems.js';
import { concatMap } from '../../../src/support/collections.js';
import { head, optionsOf, type Option, type Type } from '../../../src/terms/type.js';
import { avoiding, inside } from './conditions.js';
import { controlsOf, enabling, partyOf, persistency, type Control } from './party.js';
import type { Exchange, Model } from './system-model.js';
import type { Edge } from './timed-automaton.js';

/** The right side's type is dual to the control's, but may have been written apart. */
export interface LockStepLocation {
  readonly control: Control;
  readonly right: Type;
}

/** The system must be compatible, with empty queues. `incompatible` finds clashes, which lead there. */
export function lockStep({ left, right }: System): Model<LockStepLocation> {
  const { controls } = partyOf(controlsOf(left.type, left.valuation));
  const pairs = controls.map(() => new Map<Type, LockStepLocation>());

  function pairOf(index: number, S: Type): LockStepLocation {
    const type = head(S);
    const pair = pairs[index].get(type) ?? { control: controls[index], right: type };
    pairs[index].set(type, pair);
    return pair;
  }

  function edges(pair: LockStepLocation): Edge<LockStepLocation, Exchange>[] {
    const mirrors = new Map(optionsOf(pair.right).map((option) => [option.label, option]));
    return pair.control.branches.map(({ option, guard, resets, to }) => {
      const { label, direction } = option;
      const mirror = mirrors.get(label) as Option;
      const steps = [
        { kind: 'send', side: direction === '!' ? 'left' : 'right', label },
        { kind: 'receive', side: direction === '!' ? 'right' : 'left', label },
      ] as const;
      const target = (): LockStepLocation => pairOf(to, mirror.continuation);
      return { label: { steps, options: [option, mirror] }, guard: guard.now, resets, target };
    });
  }

  return {
    start: pairOf(0, right.type),
    valuation: [...left.valuation.values()],
    edges,
    deadlines: ({ control }) => persistency(control),
    bounds: ({ control }) => control.bounds,
    stuck: ({ control }, zone) =>
      control.type.kind === 'end' ? null : avoiding(zone, control.futureEnabled),
    // Each option is a send of one side or of the other.
    sending:
      (labels) =>
      ({ control }, zone) =>
        inside(zone, enabling(control.branches, labels)).at(0) ?? null,
    incompatible({ control }, zone) {
      const receives = control.enabled['?'];
      if (receives.length === 0) return null;
      const sending = inside(zone, control.enabled['!']);
      return concatMap(sending, (part) => inside(part, receives)).at(0) ?? null;
    },
  };
}
