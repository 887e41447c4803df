// The searches. Whatever is exported here is kept in every later release.

export { enumerateTypes } from './experiments/census/enumerate.js';
export type { CensusScope } from './experiments/census/census-scope.js';
export { verifyProcessByRegions } from './engines/process-regions/verify-process-by-regions.js';
export { verifyProcess } from './engines/process-zones/verify-process.js';
export type { ProcessVerification } from './engines/processes/process-verdict.js';
export { verifyByRegions, verifyInvariant } from './engines/regions/verify-by-regions.js';
export { randomRun } from './engines/runs/random-run.js';
export { replay } from './engines/runs/replay.js';
export { communications, type Move, type Step } from './engines/runs/system-steps.js';
export { verifyByZones } from './engines/zones/verify-by-zones.js';
export { variant, type Changes, type Theory } from './experiments/variants/theory.js';
export type {
  Bounds,
  Limit,
  SearchOptions,
  Verdict,
  Verification,
  Warning,
} from './engines/runs/verdict.js';
