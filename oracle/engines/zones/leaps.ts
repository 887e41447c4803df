// Takes all further laps of a loop at once. That adds valuations which no run need reach, and loses none.
import { concatMap, upTo } from '../../../src/support/collections.js';
import { pruned } from '../../../src/zones/pruned.js';
import type { Zone } from '../../../src/zones/zone-forms.js';
import { constrainAll, constraintsOf, universe } from '../../../src/zones/zone.js';
import type { Leaper, Origin } from './explore-zones.js';
import { afterEdge, firings, stays } from './successors.js';
import type { Automaton } from './timed-automaton.js';

/** A lap that is taken once more, after the `counters`, which it never resets, have gained any time. */
export interface Leap<Location, Label> {
  readonly counters: readonly number[];
  readonly lap: readonly Origin<Location, Label>[];
}

/** Leaps wherever a path has taken so many laps that leave the same clocks running. */
export function leapingAfter<Location extends object, Label>(
  laps: number,
  automaton: Automaton<Location, Label>,
): Leaper<Location, Label> {
  type Step = Origin<Location, Label>;
  const clocks = upTo(automaton.valuation.length).map((k) => k + 1);

  function arrivalsBy({ edge, leap }: Step, zones: readonly Zone[]): Zone[] {
    if (leap) return arrivalsByLeap(leap, zones);
    return concatMap(zones, (zone) => firings(zone, edge).map((fired) => afterEdge(fired, edge)));
  }

  function arrivalsByLeap(
    { counters, lap }: Leap<Location, Label>,
    zones: readonly Zone[],
  ): Zone[] {
    const [first, ...rest] = lap;
    const ahead = zones.map((zone) => runAhead(zone, counters));
    return rest.reduce(
      (arrivals, step) => {
        const deadlines = automaton.deadlines(step.from.location);
        const waited = concatMap(arrivals, (zone) =>
          stays(zone, deadlines).map(({ zone }) => zone),
        );
        return arrivalsBy(step, pruned(waited));
      },
      arrivalsBy(first, ahead),
    );
  }

  return (last) => {
    const leap = leapAfter(last, laps, clocks);
    if (!leap) return undefined;
    const { from } = leap.lap[0];
    return { origin: { ...last, from, leap }, arrivals: arrivalsByLeap(leap, [from.zone]) };
  };
}

/** A lap runs from one use of the last edge to the next. */
function leapAfter<Location, Label>(
  last: Origin<Location, Label>,
  laps: number,
  clocks: readonly number[],
): Leap<Location, Label> | undefined {
  const lap = [last];
  let counters = runningThrough(last, clocks);
  let taken = 0;
  for (let step = last.from.origin; step && counters.length > 0; step = step.from.origin) {
    if (step.leap?.counters.every((clock) => counters.includes(clock))) return undefined;
    if (step.edge === last.edge && ++taken === laps) return { counters, lap: lap.reverse() };
    const running = runningThrough(step, counters);
    if (taken === 0) lap.push(step);
    else if (running.length < counters.length) return undefined;
    counters = running;
  }
  return undefined;
}

/** Those of the clocks that the step does not set. */
export function runningThrough<Location, Label>(
  { edge, leap }: Origin<Location, Label>,
  clocks: readonly number[],
): readonly number[] {
  if (leap) return clocks.filter((clock) => leap.counters.includes(clock));
  const set = [
    ...edge.resets,
    ...(edge.draw?.clocks ?? []),
    ...(edge.copies ?? []).map(([to]) => to),
  ];
  return clocks.filter((clock) => !set.includes(clock));
}

/** Adds any one amount to all the counters, while the other clocks stand still. */
function runAhead(zone: Zone, counters: readonly number[]): Zone {
  const kept = constraintsOf(zone).filter(
    ({ i, j }) => !counters.includes(i) || counters.includes(j),
  );
  return constrainAll(universe(zone.clocks), kept) as Zone;
}
