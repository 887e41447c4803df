import type { System } from '../../../src/rules/types/systems.js';
import { ceilings } from '../../../src/zones/ceilings.js';
import type { Zone } from '../../../src/zones/zone-forms.js';
import { extrapolate } from '../../../src/zones/zone.js';
import { PAPER_TIMING } from '../common/timing.js';
import { DEFAULT_BOUNDS } from '../common/verdict.js';
import { explore } from './explore-zones.js';
import { withQueues } from './queue-automaton.js';
import { boundedQueues } from './queue-contents.js';

/**
 * The zones that a search with real queues keeps, in order. They span both sides' clocks, and are
 * extrapolated as most tools would store them.
 */
export function reachableZones(start: System, maxStates: number): Zone[] {
  const model = withQueues(start, boundedQueues(DEFAULT_BOUNDS.queueBound), {
    compareSides: true,
    theory: PAPER_TIMING,
  });
  const zones: Zone[] = [];
  for (const { location, zone } of explore(model, 'shortest paths')) {
    const { lower, upper } = model.bounds(location);
    if (zones.push(extrapolate(zone, ceilings(lower, upper))) === maxStates) break;
  }
  return zones;
}
