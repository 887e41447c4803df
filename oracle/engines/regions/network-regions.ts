// A network by its rules, on one state of each region. Each age is one more clock.
import { canNetworkProgress } from '../../../src/rules/pairs/network-progress.js';
import { wait, type Network } from '../../../src/rules/pairs/network.js';
import { isExpired } from '../../../src/rules/pairs/reception.js';
import { refused } from '../../../src/rules/types/derivation.js';
import { SIDES } from '../../../src/rules/types/systems.js';
import { upTo } from '../../../src/support/collections.js';
import type { Comparison } from '../../../src/time/guard.js';
import type { Valuation } from '../../../src/time/valuation.js';
import { networkMoves, type NetworkStep } from '../common/network-steps.js';
import { claimsOf, type NetworkDecision, type NetworkOptions } from '../common/network-verdict.js';
import { forbiddenSend } from '../common/never.js';
import { boundsOf } from '../common/verdict.js';
import { isDeafByRegions } from './deaf-by-regions.js';
import type { Space } from './explore-regions.js';
import { delayToNextRegion, gridFor, regionOf, type Grid } from './region.js';
import { searchSpace } from './search-regions.js';
import { comparisonsIn, controlKeys, jointValuation } from './system-regions.js';

export function decideNetworkByRegions(start: Network, options: NetworkOptions): NetworkDecision {
  const invariants = {
    progress: canNetworkProgress,
    reception: (state: Network) =>
      SIDES.every((side) => !isExpired(state[side]) && !isDeafByRegions(state[side])),
    never: (state: Network) => !forbiddenSend(state, options.never ?? []),
  };
  const claims = claimsOf(options);
  const { runs, states, limits } = searchSpace(
    spaceOf(start),
    claims.map((claim) => invariants[claim]),
    boundsOf(options),
  );
  return {
    runs: Object.fromEntries(claims.map((claim, n) => [claim, runs[n]])),
    proved: limits.length > 0 ? [] : claims.filter((_, n) => !runs[n]),
    states,
    limits,
  };
}

const ageClock = (n: number): string => `age ${n}`;

function spaceOf(start: Network): Space<Network, NetworkStep> {
  const { min, max } = start.latency;
  const { sideKey, wordKey } = controlKeys();
  const agesIn = ({ links }: Network): Network['links']['left'] => [...links.left, ...links.right];

  const grids: Grid[] = [];
  function gridOf(state: Network): Grid {
    const { length } = agesIn(state);
    // The latency is in the grid even with no message on its way, so that all grids share one unit.
    const ages = upTo(length + 1).map(ageClock);
    const bounds = ages.flatMap((clock) =>
      [min, max ?? min].map((constant): Comparison => {
        return { kind: 'compare', clock, operator: '<=', constant };
      }),
    );
    if (!(length in grids)) {
      const guards = SIDES.flatMap((side) => comparisonsIn(start, side));
      const grid = gridFor([...jointValuation(start).keys(), ...ages], [...guards, ...bounds]);
      const ceilings = [...grid.ceilings].filter(([clock]) => clock !== ageClock(length));
      grids[length] = { ...grid, ceilings: new Map(ceilings) };
    }
    return grids[length];
  }
  const clocksIn = (state: Network): Valuation =>
    new Map([
      ...jointValuation(state),
      ...agesIn(state).map(({ age }, n) => [ageClock(n), age] as const),
    ]);

  return {
    start,
    keyOf(state) {
      const sides = SIDES.flatMap((side) => [
        sideKey(state[side]),
        wordKey(state.links[side].map(({ message }) => message)),
      ]);
      return [...sides, regionOf(gridOf(state), clocksIn(state))].join('|');
    },
    delayToNext: (state) => delayToNextRegion(gridOf(state), clocksIn(state)),
    moves: networkMoves,
    wait(state, t) {
      const outcome = wait(state, t);
      return refused(outcome) ? null : outcome.to;
    },
    longestQueue: (state) =>
      Math.max(...SIDES.flatMap((side) => [state[side].queue.length, state.links[side].length])),
  };
}
