// Def. 5 as conditions on the clocks of both sides.
import { SIDES, type Side } from '../../../src/rules/types/systems.js';
import { dual } from '../../../src/terms/duality.js';
import { equalTypes } from '../../../src/terms/equality.js';
import { ZERO } from '../../../src/time/rational.js';
import type { Constraint } from '../../../src/zones/zone-algebra.js';
import { equation, renamed, type Condition } from './conditions.js';
import type { Party } from './party.js';
import { receiverOf, type QueueLocation } from './queue-locations.js';

type Parties = Readonly<Record<Side, Party>>;

const NEVER: Condition = [];

/** ν₁ = ν₂ */
export function agreementOf({ left, right }: Parties): Constraint[] {
  return [...left.numbering].flatMap(([clock, i]) => {
    const j = right.numbering.get(clock);
    return j === undefined ? [] : equation(i, j, ZERO);
  });
}

/** The location is compatible at the valuations that meet all of these. */
export function compatibleWhen(
  location: QueueLocation,
  parties: Parties,
  agreement: readonly Constraint[],
): Condition[] {
  if (SIDES.every((side) => location[side].queue.length > 0)) return [NEVER];

  const conditions: Condition[] = [];
  const zeroed = new Set<number>();
  const demand = (condition: Condition): void => {
    conditions.push(renamed(condition, (clock) => (zeroed.has(clock) ? 0 : clock)));
  };
  const [left, right] = SIDES.map((side) => {
    let { control, queue } = location[side];
    for (; queue.length > 0; queue = queue.slice(1)) {
      const branch = receiverOf({ control, queue });
      if (!branch) return null;
      demand(branch.guard.now);
      for (const clock of branch.resets) zeroed.add(clock);
      control = parties[side].controls[branch.to];
    }
    return control.type;
  });
  if (!left || !right || !equalTypes(left, dual(right))) return [NEVER];
  demand([agreement]);
  return conditions;
}
