import type { Claim } from './claim.js';
import { enginesOnPairs, enginesOnTypes } from './engines.js';
import { guardDecisions, guardOperations } from './guards.js';
import { processChoices } from './process-choices.js';
import { processLaws, processPairs, processRuns } from './processes.js';
import { theoremOnRegions, theoremOnRuns, theoremOnZones } from './theorems.js';
import { delayIntervals, timeLaws } from './time.js';
import { duality, formation, roundTrip } from './types.js';

export const CLAIMS: readonly Claim[] = [
  theoremOnRuns,
  theoremOnRegions,
  theoremOnZones,
  duality,
  timeLaws,
  delayIntervals,
  guardOperations,
  guardDecisions,
  formation,
  enginesOnTypes,
  enginesOnPairs,
  roundTrip,
  processLaws,
  processRuns,
  processPairs,
  processChoices,
];
