// (duty) as a deadline, for the searches of pairs.
import { essentialConstraints } from '../../../src/zones/to-guard.js';
import { down, universe } from '../../../src/zones/zone-algebra.js';
import { inside, isAlways, outside, type Condition } from './conditions.js';
import type { BareControl } from './party.js';
import type { Deadline } from './timed-automaton.js';

/** Where some send is enabled, now or later. */
export function maySend({ branches }: BareControl): Condition {
  return branches.flatMap(({ option, guard }) =>
    option.direction === '!' ? guard.eventually : [],
  );
}

/** A side is obliged where it can still send, and no receive lies ahead with no send after it. */
export function duty(control: BareControl, clocks: number): Deadline[] {
  const sends = maySend(control);
  if (sends.length === 0 || isAlways(sends)) return [];
  const everything = universe(clocks);
  const outlasting = inside(everything, control.enabled['?'])
    .flatMap((zone) => outside(zone, sends))
    .map((zone) => essentialConstraints(down(zone)));
  const obliged = inside(everything, sends).flatMap((zone) => outside(zone, outlasting));
  return obliged.length > 0 ? [{ when: obliged.map(essentialConstraints), within: sends }] : [];
}
