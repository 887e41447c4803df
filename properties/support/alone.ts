// Runs one type as a timed automaton, with no partner and no queue.
import { delayToNextRegion, gridFor, regionOf } from '../../oracle/engines/regions/region.js';
import { isFutureEnabled } from '../../src/rules/types/future-enabled.js';
import { allOptions, clocksOf, head, optionsOf } from '../../src/terms/type.js';
import { comparisonsOf, satisfies } from '../../src/time/guard.js';
import { advance, onClocks, resetClocks } from '../../src/time/valuation.js';

/** Each reachable region, with the options that it enables. Time never passes the last option. */
export function statesAlone(S) {
  const comparisons = allOptions(S).flatMap(({ guard }) => comparisonsOf(guard));
  const grid = gridFor(clocksOf(S), comparisons);
  const seen = new Map();
  const states = [];
  const visit = (type, valuation) => {
    const regions = seen.get(head(type)) ?? new Set();
    seen.set(head(type), regions);
    if (regions.size === regions.add(regionOf(grid, valuation)).size) return;
    const enabled = optionsOf(type).filter(({ guard }) => satisfies(valuation, guard));
    states.push({ type: head(type), valuation, enabled });
  };

  visit(S, onClocks(clocksOf(S)));
  for (const { type, valuation, enabled } of states) {
    for (const { continuation, resets } of enabled)
      visit(continuation, resetClocks(valuation, resets));
    const t = delayToNextRegion(grid, valuation);
    if (t && isFutureEnabled({ type, valuation: advance(valuation, t) }))
      visit(type, advance(valuation, t));
  }
  return states;
}

/** The verdicts for S against its dual, with no queue bound. A clash leaves progress open. */
export function lockStep(S) {
  const states = statesAlone(S);
  if (states.some(({ enabled }) => new Set(enabled.map((i) => i.direction)).size > 1)) {
    return { progress: 'unknown', compatibility: 'fails' };
  }
  const live = states.every((state) => state.type.kind === 'end' || isFutureEnabled(state));
  return { progress: live ? 'holds' : 'fails', compatibility: 'holds' };
}
