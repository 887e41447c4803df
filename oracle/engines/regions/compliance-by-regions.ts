// Compliance by its rules, on one state of each region.
import { pairFault, waitInStep } from '../../../src/rules/pairs/compliance.js';
import { refused } from '../../../src/rules/types/derivation.js';
import type { System } from '../../../src/rules/types/systems.js';
import type { Rational } from '../../../src/time/rational.js';
import { exchanges, type PairDecision } from '../common/pair-steps.js';
import type { Room } from '../common/verdict.js';
import { searchSpace } from './search-regions.js';
import { regionsOf } from './system-regions.js';

function wait(pair: System, t: Rational): System | null {
  const outcome = waitInStep(pair, t);
  return refused(outcome) ? null : outcome.to;
}

export function decideComplianceByRegions(start: System, room: Room): PairDecision {
  const space = { ...regionsOf(start, { compareSides: false }), moves: exchanges, wait };
  const isSound = (pair: System): boolean => !pairFault(pair);
  const { runs, states, limits } = searchSpace(space, [isSound], { ...room, queueBound: 0 });
  return { run: runs[0], states, limits };
}
