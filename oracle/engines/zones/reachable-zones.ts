import type { System } from '../../../src/rules/types/systems.js';
import type { Zone } from '../../../src/zones/index.js';
import { PAPER_TIMING } from '../runs/timing.js';
import { DEFAULT_BOUNDS } from '../runs/verdict.js';
import { explore } from './explore-zones.js';
import { withQueues } from './queue-automaton.js';
import { byInclusion } from './stores.js';

/** The zones that a search with real queues keeps, in order. They span both sides' clocks. */
export function reachableZones(start: System, maxStates: number): Zone[] {
  const model = withQueues(start, { ...DEFAULT_BOUNDS, compareSides: false, theory: PAPER_TIMING });
  const zones: Zone[] = [];
  for (const found of explore(model, byInclusion)) {
    if (zones.length === maxStates) break;
    if ('state' in found && found.isNew) zones.push(found.state.zone);
  }
  return zones;
}
