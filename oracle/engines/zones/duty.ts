// (duty) as a deadline, for the searches of pairs.
import { essentialConstraints } from '../../../src/zones/to-guard.js';
import { down, universe } from '../../../src/zones/zone-algebra.js';
import { inside, isAlways, outside } from './conditions.js';
import type { BareControl } from './party.js';
import type { Deadline } from './timed-automaton.js';

/** A side is obliged where it can still send, and no receive lies ahead with no send after it. */
export function duty({ branches, enabled }: BareControl, clocks: number): Deadline[] {
  const maySend = branches.flatMap(({ option, guard }) =>
    option.direction === '!' ? guard.eventually : [],
  );
  if (maySend.length === 0 || isAlways(maySend)) return [];
  const everything = universe(clocks);
  const outlasting = inside(everything, enabled['?'])
    .flatMap((zone) => outside(zone, maySend))
    .map((zone) => essentialConstraints(down(zone)));
  const obliged = inside(everything, maySend).flatMap((zone) => outside(zone, outlasting));
  return obliged.length > 0 ? [{ when: obliged.map(essentialConstraints), within: maySend }] : [];
}
