// The valuations that a type reaches at each choice, with no extrapolation. If the type is safe,
// they are its least invariant. A loop can reach new ones for ever, so the work has a limit.
import { say } from '../../../src/support/diagnostic.js';
import { LimitError } from '../../../src/support/errors.js';
import { clocksOf, head, type Choice, type Type } from '../../../src/terms/type.js';
import { anyOf } from '../../../src/time/guard.js';
import {
  and,
  entails,
  EVERYTHING,
  or,
  past,
  reset,
  type Federation,
} from '../../../src/zones/federation.js';
import { fromGuard } from '../../../src/zones/from-guard.js';
import { up } from '../../../src/zones/zone.js';

const MOST_VISITS = 200;

/** A choice that no run reaches has no entry. */
export function reachedInvariant(S: Type): Map<Choice, Federation> {
  const reached = new Map<Choice, Federation>();
  const visits = new Map<Choice, number>();
  const arrivals: [Type, Federation][] = [[S, reset(EVERYTHING, clocksOf(S))]];
  for (const [type, { clocks, zones }] of arrivals) {
    const choice = head(type);
    if (choice.kind === 'end') continue;
    const live = past(fromGuard(anyOf(choice.options.map(({ guard }) => guard))));
    const here = and({ clocks, zones: zones.map((zone) => up(zone)) }, live);
    const known = reached.get(choice) ?? or([]);
    if (entails(here, known)) continue;
    const count = (visits.get(choice) ?? 0) + 1;
    if (count > MOST_VISITS) throw new LimitError(say('too-many-visits', { most: MOST_VISITS }));
    visits.set(choice, count);
    reached.set(choice, or([known, here]));
    for (const { guard, resets, continuation } of choice.options)
      arrivals.push([continuation, reset(and(here, fromGuard(guard)), resets)]);
  }
  return reached;
}
