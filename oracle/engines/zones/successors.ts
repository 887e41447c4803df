// One step of the zone graph. spec/internals/symbolic-search.md says why its abstraction changes no verdict.
import {
  ceilings,
  constrainAll,
  extrapolate,
  free,
  isSubset,
  reset,
  universe,
  type Ceilings,
  type Zone,
} from '../../../src/zones/index.js';
import { equation } from './conditions.js';
import { passages } from './elapse.js';
import { laddersOf, splitAlong, type Ladder } from './splitting.js';
import type { Automaton, Deadline, Edge, Outlook } from './timed-automaton.js';

/** A location, with what the search needs on each arrival there. */
export interface Site {
  readonly deadlines: readonly Deadline[];
  readonly outlook: Outlook;
  readonly ceilings: Ceilings;
  readonly ladders: readonly Ladder[];
}

/** Each point of `exact` is a point of `entry` after a delay, and `zone` is `exact` made coarser. */
export interface Stay {
  readonly entry: Zone;
  readonly exact: Zone;
  readonly zone: Zone;
}

export function siteOf<Location extends object>(
  automaton: Automaton<Location, unknown>,
  location: Location,
): Site {
  const outlook = automaton.outlook(location);
  const deadlines = automaton.deadlines(location);
  const ladders = laddersOf(outlook.diagonals);
  return { deadlines, outlook, ceilings: ceilings(outlook.ceilings), ladders };
}

export function startingZone({ valuation }: Automaton<object, unknown>): Zone {
  const point = valuation.flatMap((value, k) => equation(k + 1, 0, value));
  return constrainAll(universe(valuation.length), point) as Zone;
}

export function afterEdge(zone: Zone, { resets, draw }: Edge<unknown, unknown>): Zone {
  for (const clock of resets) zone = reset(zone, clock);
  if (!draw) return zone;
  for (const clock of draw.clocks) zone = free(zone, clock);
  return constrainAll(zone, draw.constraints) as Zone;
}

/** Everything that waiting leads to, on arriving at the site with this zone. */
export function staysAt(site: Site, arrival: Zone): Stay[] {
  const stays: Stay[] = [];
  for (const { zone: piece, sides } of splitAlong(site.ladders, arrival)) {
    const stay = (entry: Zone, exact: Zone): void => {
      // Extrapolation may cross a diagonal, so the piece is put back on its own side of each.
      const zone = constrainAll(extrapolate(exact, site.ceilings), sides) as Zone;
      stays.push({ entry, exact, zone });
    };
    for (const { from, ends } of passages(piece, site.deadlines)) {
      if (!ends.some((end) => isSubset(from, end))) stay(from, from);
      for (const end of ends) stay(from, end);
    }
  }
  return stays;
}
