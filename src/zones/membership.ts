import { valueOf, type Valuation } from '../time/valuation.js';
import type { Federation } from './federation.js';
import * as points from './points.js';

/** ν ⊨ δ */
export function contains({ clocks, zones }: Federation, ν: Valuation): boolean {
  const point = clocks.map((clock) => valueOf(ν, clock));
  return zones.some((zone) => points.contains(zone, point));
}
