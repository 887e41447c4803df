// From a path of zones to a run with exact delays. It goes backwards, one point at a time.
import { subtract, type Rational } from '../../../src/time/rational.js';
import { simplestPoint } from '../../../src/zones/points.js';
import {
  constrainAll,
  contains,
  down,
  intersect,
  type Constraint,
  type Zone,
} from '../../../src/zones/zone-algebra.js';
import { equation } from './conditions.js';
import type { SymbolicState } from './explore-zones.js';
import { afterEdge, startingZone, stays } from './successors.js';
import type { Automaton } from './timed-automaton.js';

/** A delay, or an edge. In `entered`, the clocks that the edge draws have the values to use. */
export type Event<Label> =
  { readonly delay: Rational } | { readonly label: Label; readonly entered: Point };

type Point = readonly Rational[];

/** A run from the start to a valuation in `goal`, a part of `last`. */
export function concretise<Location extends object, Label>(
  automaton: Automaton<Location, Label>,
  last: SymbolicState<Location, Label>,
  goal: Zone,
): Event<Label>[] {
  const events: Event<Label>[] = [];
  for (let state = last, leaving = goal; ;) {
    const { location, origin } = state;
    const arrival = origin ? afterEdge(origin.fired, origin.edge) : startingZone(automaton);
    const atOnce = intersect(leaving, arrival);
    const point = pointIn(atOnce ?? leaving);
    let entered = point;
    if (!atOnce) {
      const stay = stays(arrival, automaton.deadlines(location)).find(({ zone }) =>
        contains(zone, point),
      );
      if (!stay) throw new Error('a state is not a successor of its origin');
      entered = pointIn(intersect(down(constrainAll(stay.zone, pinned(point))), stay.entry));
      events.push({ delay: subtract(point[0], entered[0]) });
    }
    if (!origin) return events.reverse();

    const { label, copies, resets, draw } = origin.edge;
    events.push({ label, entered });
    const changed = [...resets, ...(draw?.clocks ?? [])];
    leaving = constrainAll(origin.fired, pinned(entered, changed, new Map(copies))) as Zone;
    state = origin.from;
  }
}

function pointIn(zone: Zone | null): Point {
  if (!zone) throw new Error('a path of zones has no run');
  return simplestPoint(zone);
}

/** `sources` has the clock that a value was copied from. */
function pinned(
  point: Point,
  except: readonly number[] = [],
  sources?: ReadonlyMap<number, number>,
): Constraint[] {
  return point.flatMap((value, k) =>
    except.includes(k + 1) ? [] : equation(sources?.get(k + 1) ?? k + 1, 0, value),
  );
}
