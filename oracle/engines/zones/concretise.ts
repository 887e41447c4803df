// From a path of zones to a run with exact delays. It goes backwards, one point at a time.
import { compare, negate, subtract, type Rational } from '../../../src/time/rational.js';
import {
  constrainAll,
  constraint,
  contains,
  down,
  intersect,
  witness,
  type Constraint,
  type Zone,
} from '../../../src/zones/index.js';
import { equation } from './conditions.js';
import type { SymbolicState } from './explore-zones.js';
import { afterEdge, siteOf, startingZone, staysAt } from './successors.js';
import type { Automaton, Outlook } from './timed-automaton.js';

/** A delay, or an edge. In `entered`, the clocks that the edge draws have the values to use. */
export type Event<Label> =
  { readonly delay: Rational } | { readonly label: Label; readonly entered: Point };

type Point = readonly Rational[];

/** A run from the start to a valuation that no test can tell from one in `goal`, a part of `last`. */
export function concretise<Location extends object, Label>(
  automaton: Automaton<Location, Label>,
  last: SymbolicState<Location, Label>,
  goal: Zone,
): Event<Label>[] {
  const events: Event<Label>[] = [];
  for (let [state, point] = [last, pointIn(goal)]; ;) {
    const { location, origin } = state;
    const site = siteOf(automaton, location);
    const arrival = origin ? afterEdge(origin.fired, origin.edge) : startingZone(automaton);
    const stay = staysAt(site, arrival).find(({ zone }) => contains(zone, point));
    if (!stay) throw new Error('a state is not a successor of its origin');

    // The point may be one that extrapolation added. Its twin allows the very same runs.
    const twins = alike(point, site.outlook);
    const atOnce = constrainAll(stay.entry, twins);
    let entered = pointIn(atOnce ?? constrainAll(stay.exact, twins));
    if (!atOnce) {
      const twin = entered;
      entered = pointIn(intersect(down(constrainAll(stay.exact, pinned(twin))), stay.entry));
      events.push({ delay: subtract(twin[0], entered[0]) });
    }
    if (!origin) return events.reverse();

    const { label, resets, draw } = origin.edge;
    events.push({ label, entered });
    point = pointIn(
      constrainAll(origin.fired, pinned(entered, [...resets, ...(draw?.clocks ?? [])])),
    );
    state = origin.from;
  }
}

function pointIn(zone: Zone | null): Point {
  if (!zone) throw new Error('a path of zones has no run');
  return witness(zone);
}

function pinned(point: Point, except: readonly number[] = []): Constraint[] {
  return point.flatMap((value, k) => (except.includes(k + 1) ? [] : equation(k + 1, 0, value)));
}

/** Each clock is as in the point, or is past its ceiling where the point's is. */
function alike(point: Point, { ceilings }: Outlook): Constraint[] {
  return ceilings.flatMap((ceiling, k) => {
    if (!ceiling) return [];
    if (compare(point[k], ceiling) <= 0) return equation(k + 1, 0, point[k]);
    return [constraint(0, k + 1, '<', negate(ceiling))];
  });
}
