import { complianceEngines, complianceOfDuals, subtypeLaws } from './compliance-properties.js';
import { processesCompose, processPairs } from './composition-properties.js';
import {
  enginesOnLoops,
  enginesOnPairs,
  enginesOnQueues,
  enginesOnTypes,
} from './engine-properties.js';
import { guardDecisions, guardOperations } from './guard-properties.js';
import { leapsKeepVerdicts } from './leap-properties.js';
import {
  networkAges,
  networkAtZero,
  networkOnLoops,
  networkOnPairs,
} from './network-properties.js';
import { enginesOnBlindProcesses, enginesOnFollowers } from './process-engine-properties.js';
import { processChoices, processLaws, processRuns } from './process-properties.js';
import type { Property } from './property.js';
import { repairClaim, repairCost, repairIsLargest, witnessReach } from './repair-properties.js';
import { theoremOnRegions, theoremOnRuns, theoremOnZones } from './theorem-properties.js';
import { delayIntervals, timeLaws } from './time-properties.js';
import { duality, formation, roundTrip } from './type-properties.js';

export const PROPERTIES: readonly Property[] = [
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
  enginesOnLoops,
  enginesOnQueues,
  leapsKeepVerdicts,
  networkOnPairs,
  networkOnLoops,
  networkAtZero,
  networkAges,
  complianceEngines,
  complianceOfDuals,
  subtypeLaws,
  roundTrip,
  repairIsLargest,
  repairCost,
  witnessReach,
  repairClaim,
  processLaws,
  processRuns,
  processPairs,
  processesCompose,
  processChoices,
  enginesOnFollowers,
  enginesOnBlindProcesses,
];
