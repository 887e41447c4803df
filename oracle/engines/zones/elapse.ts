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
  let cases: { from: Zone; binding: readonly Condition[] }[] = [{ from: zone, binding: [] }];
  for (const { when, within } of deadlines) {
    const finer: typeof cases = [];
    for (const { from, binding } of cases) {
      const bound = [...binding, within];
      for (const part of inside(from, when)) finer.push({ from: part, binding: bound });
      for (const part of outside(from, when)) finer.push({ from: part, binding });
    }
    checkSize(finer);
    cases = finer;
  }
  return cases.map(({ from, binding }) => {
    let ends = [up(from)];
    for (const within of binding) ends = pruned(concatMap(ends, (end) => inside(end, within)));
    return { from, ends };
  });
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
