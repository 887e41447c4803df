// How time passes from a zone, under deadlines that need not be convex.
import { concatMap } from '../../../src/support/collections.js';
import { down, intersect, uncovered, up, type Zone } from '../../../src/zones/zone-algebra.js';
import { checkSize, pruned } from '../../../src/zones/pruned.js';
import { holdsThroughout, inside, outside, type Condition } from './conditions.js';
import type { Deadline } from './timed-automaton.js';

/** The same deadlines bind all of `from`, so a delay from it is allowed if it ends in an end. */
export interface Passage {
  readonly from: Zone;
  readonly ends: readonly Zone[];
}

/** Passages that cover the zone. A delay of 0 is always allowed, and may be missing from them. */
export function passages(zone: Zone, deadlines: readonly Deadline[]): Passage[] {
  let cases: Case[] = [{ from: zone, binding: [] }];
  for (const deadline of deadlines) {
    cases =
      cases.length === 1
        ? split(cases[0], deadline)
        : concatMap(cases, (one) => split(one, deadline));
    checkSize(cases);
  }
  return cases.map(({ from, binding }) => {
    let ends = [up(from)];
    for (const within of binding) {
      ends =
        ends.length === 1
          ? inside(ends[0], within)
          : pruned(concatMap(ends, (end) => inside(end, within)));
    }
    return { from, ends };
  });
}

/** A part of a zone, and where each deadline that binds it lets a delay end. */
interface Case {
  readonly from: Zone;
  readonly binding: readonly Condition[];
}

function split(whole: Case, { when, within }: Deadline): Case[] {
  const { from, binding } = whole;
  const bound = binding.length === 0 ? [within] : [...binding, within];
  if (holdsThroughout(from, when)) return [{ from, binding: bound }];
  const cases = inside(from, when).map((part): Case => ({ from: part, binding: bound }));
  if (cases.length === 0) return [whole];
  for (const part of outside(from, when)) cases.push({ from: part, binding });
  return cases;
}

/** A part of the zone from which no allowed delay leads into `goal`. */
export function stranded(zone: Zone, deadlines: readonly Deadline[], goal: Condition): Zone | null {
  if (holdsThroughout(zone, goal)) return null;
  const hopeful = inside(zone, goal);
  for (const { from, ends } of passages(zone, deadlines)) {
    for (const arrival of concatMap(ends, (end) => inside(end, goal))) {
      const departure = intersect(down(arrival), from);
      if (departure) hopeful.push(departure);
    }
  }
  return uncovered([zone], hopeful);
}
