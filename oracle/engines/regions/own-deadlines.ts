// Regions are drawn from the guards, so they cannot follow a premise that has other constants.
import type { QueuedConfiguration } from '../../../src/rules/types/queues.js';
import { SIDES, type System } from '../../../src/rules/types/systems.js';
import { memoise } from '../../../src/support/collections.js';
import { say } from '../../../src/support/diagnostic.js';
import { optionsOf, statesOf, type Type } from '../../../src/terms/type.js';
import { comparisonsOf, signAt } from '../../../src/time/guard.js';
import type { Rational } from '../../../src/time/rational.js';
import { advance } from '../../../src/time/valuation.js';
import { ownTimePremises, type Timing } from '../common/timing.js';
import type { Limit } from '../common/verdict.js';

const boundsIn = memoise((S: Type) =>
  [...statesOf(S)]
    .flatMap((state) => optionsOf(state).flatMap(({ guard }) => comparisonsOf(guard)))
    .filter(({ minus }) => !minus),
);

function endsOnGuard({ valuation, type }: QueuedConfiguration, t: Rational): boolean {
  const then = advance(valuation, t);
  return t.numerator === 0n || boundsIn(type).some((bound) => signAt(then, bound) === 0);
}

/** The limit that is met if a user's premise stops time where no guard changes. */
export function strayDeadline(system: System, timing: Timing): Limit | undefined {
  const name = ownTimePremises(timing).find((own) =>
    SIDES.some((side) => {
      const upper = timing.timePremises[own]?.(system[side]).at(0)?.upper;
      return upper && !endsOnGuard(system[side], upper.value);
    }),
  );
  return name && { limit: 'fragment', ...say('own-premise-off-grid', { premise: name }) };
}
