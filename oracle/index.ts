// The searches. Whatever is exported here is kept in every later release.

export { verifyByRegions } from './regions/verify.js';
export { randomRun } from './runs/random.js';
export { replay } from './runs/replay.js';
export { communications, type Move, type Step } from './runs/steps.js';
export { verifyByZones } from './symbolic/verify.js';
export type { Bounds, Limit, Verdict, Verification, Warning } from './verdict.js';
