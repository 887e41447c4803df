// Takes many laps of a loop in one step. Unlike a leap, a stride adds only valuations that runs reach.
import { concatMap, upTo } from '../../../src/support/collections.js';
import {
  add,
  compare,
  divide,
  multiply,
  negate,
  ratio,
  subtract,
  ZERO,
  type Rational,
} from '../../../src/time/rational.js';
import { constraint, type Constraint } from '../../../src/zones/constraint.js';
import { pruned } from '../../../src/zones/pruned.js';
import {
  boundOf,
  constrain,
  constrainAll,
  constraintsOf,
  implies,
  isSubset,
  universe,
  type Zone,
} from '../../../src/zones/zone.js';
import { inside } from './conditions.js';
import type { Leaper, Origin } from './explore-zones.js';
import { runningThrough } from './leaps.js';
import { afterEdge, stays } from './successors.js';
import type { Automaton } from './timed-automaton.js';

const LONGEST_LAP = 64;

/** A search that strides have not ended soon is counting in earnest, so it tries fewer of them. */
const TRIES = { free: 500, thenOneIn: 31 };

/** Strides to the last laps before a counter meets a constant that it is compared with. */
export function striding<Location extends object, Label>(
  automaton: Automaton<Location, Label>,
): Leaper<Location, Label> {
  const clocks = upTo(automaton.valuation.length).map((k) => k + 1);
  let tries = 0;
  return (last) => {
    if (++tries > TRIES.free && tries % TRIES.thenOneIn !== 0) return undefined;
    const lap = [last];
    let counters = runningThrough(last, clocks);
    for (let step = last.from.origin; step && !step.leap; step = step.from.origin) {
      if (counters.length === 0 || lap.length > LONGEST_LAP) break;
      if (step.edge === last.edge) {
        const arrival = afterStride(automaton, step, lap, counters);
        return arrival && { origin: { ...last, leap: { counters, lap } }, arrivals: [arrival] };
      }
      lap.unshift(step);
      counters = runningThrough(step, counters);
    }
    return undefined;
  };
}

function afterStride<Location extends object, Label>(
  automaton: Automaton<Location, Label>,
  before: Origin<Location, Label>,
  lap: readonly Origin<Location, Label>[],
  counters: readonly number[],
): Zone | undefined {
  const [earlier, later] = [before, lap[lap.length - 1]].map((s) => afterEdge(s.fired, s.edge));
  const front = counters.map((clock) => frontOf(earlier, later, clock)).find(Boolean);
  if (!front) return undefined;
  const { slice, gain, ceiling } = front;

  let room: Rational | undefined;
  let zones = [slice];
  for (const { from, edge } of lap) {
    const waited = concatMap(zones, (zone) => stays(zone, automaton.deadlines(from.location)));
    const passed = pruned(waited.map(({ zone }) => constrain(zone, ceiling)));
    for (const test of testsAt(automaton, from.location)) {
      for (const zone of [...zones, ...passed]) {
        const gap = gapTo(test, zone, counters);
        if (gap && compare(gap, room ?? gap) <= 0) room = gap;
      }
    }
    if (room && compare(room, add(gain, gain)) <= 0) return undefined;
    const fired = concatMap(passed, (zone) => inside(zone, edge.guard));
    zones = fired.map((zone) => afterEdge(zone, edge));
  }
  if (!room) return undefined;
  const next = shifted(slice, counters, gain);
  if (!zones.some((zone) => isSubset(next, zone))) return undefined;
  const { numerator, denominator } = divide(room, gain);
  return shifted(slice, counters, multiply(gain, ratio(numerator / denominator)));
}

/** The end of the later zone that has moved, how far it has, and what the clock stays below in a lap. */
function frontOf(
  earlier: Zone,
  later: Zone,
  clock: number,
): { slice: Zone; gain: Rational; ceiling: Constraint } | undefined {
  const ends = [
    [earlier, later].map((zone) => most(zone, clock, 0)),
    [earlier, later].map((zone) => negate(most(zone, 0, clock) as Rational)),
  ];
  const [from, to] = ends.find(([a, b]) => a && b && compare(a, b) < 0) ?? [];
  if (!from || !to) return undefined;
  const gain = subtract(to, from);
  const top = add(to, gain);
  const near = [constraint(0, clock, '<=', negate(from)), constraint(clock, 0, '<=', top)];
  const ceiling = constraint(clock, 0, '<=', add(top, gain));
  return { slice: constrainAll(later, near) as Zone, gain, ceiling };
}

function most(zone: Zone, i: number, j: number): Rational | undefined {
  return boundOf(zone, i, j)?.value;
}

/** All that a lap asks at the location, and the largest constants that lie ahead of it. */
function testsAt<Location extends object>(
  automaton: Automaton<Location, unknown>,
  location: Location,
): Constraint[] {
  const { lower, upper, diagonals } = automaton.bounds(location);
  return [
    ...automaton.edges(location).flatMap(({ guard }) => guard.flat()),
    ...automaton.deadlines(location).flatMap(({ when, within }) => [...when, ...within].flat()),
    ...[lower, upper].flatMap((constants) =>
      constants.flatMap((c, k) => (c ? [constraint(k + 1, 0, '<=', c)] : [])),
    ),
    ...diagonals,
  ];
}

/** The counters can gain anything less than this and keep the test's answer. With none, they always do. */
function gapTo(test: Constraint, zone: Zone, counters: readonly number[]): Rational | undefined {
  const rises = counters.includes(test.i);
  if (rises === counters.includes(test.j)) return undefined;
  const [counter, other] = rises ? [test.i, test.j] : [test.j, test.i];
  const constant = rises ? test.bound.value : negate(test.bound.value);
  const isPast = constraint(
    other,
    counter,
    rises === test.bound.strict ? '<=' : '<',
    negate(constant),
  );
  if (implies(zone, isPast)) return undefined;
  return subtract(constant, most(zone, counter, other) ?? constant);
}

function shifted(zone: Zone, counters: readonly number[], gain: Rational): Zone {
  const gainOf = (clock: number): Rational => (counters.includes(clock) ? gain : ZERO);
  const moved = constraintsOf(zone).map(({ i, j, bound: { strict, value } }) =>
    constraint(i, j, strict ? '<' : '<=', add(value, subtract(gainOf(i), gainOf(j)))),
  );
  // The counters were at least 0, which `constraintsOf` need not say.
  const floors = counters.map((clock) => constraint(0, clock, '<=', negate(gain)));
  return constrainAll(universe(zone.clocks), [...moved, ...floors]) as Zone;
}
