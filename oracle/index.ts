// The searches. Whatever is exported here is kept in every later release.

export { enumerateTypes } from './census/enumerate.js';
export type { CensusScope } from './census/scope.js';
export { verifyProcess, type ProcessVerification } from './processes/verify.js';
export { verifyByRegions, verifyInvariant } from './regions/verify.js';
export { randomRun } from './runs/random.js';
export { replay } from './runs/replay.js';
export { communications, type Move, type Step } from './runs/steps.js';
export { verifyByZones } from './symbolic/verify.js';
export { variant, type Changes, type Theory } from './variants/theory.js';
export type { Bounds, Limit, SearchOptions, Verdict, Verification, Warning } from './verdict.js';
