import type { Claim } from './claim.js';
import { guardDecisions, guardOperations } from './guards.js';
import { theoremOnRegions, theoremOnRuns } from './theorems.js';
import { delayIntervals, timeLaws } from './time.js';
import { duality, formation, roundTrip } from './types.js';

export const CLAIMS: readonly Claim[] = [
  theoremOnRuns,
  theoremOnRegions,
  duality,
  timeLaws,
  delayIntervals,
  guardOperations,
  guardDecisions,
  formation,
  roundTrip,
];
