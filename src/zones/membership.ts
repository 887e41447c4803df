import { subtract, ZERO } from '../time/rational.js';
import { valueOf, type Valuation } from '../time/valuation.js';
import { isTighter } from './bound.js';
import type { Federation } from './federation.js';
import { constraintsOf } from './zone.js';

/** ν ⊨ δ */
export function contains({ clocks, zones }: Federation, ν: Valuation): boolean {
  const point = [ZERO, ...clocks.map((clock) => valueOf(ν, clock))];
  return zones.some((zone) =>
    constraintsOf(zone).every(
      ({ i, j, bound }) =>
        !isTighter(bound, { value: subtract(point[i], point[j]), strict: false }),
    ),
  );
}
