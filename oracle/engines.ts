import { verifyByRegions } from './regions/verify.js';
import { verifyByZones } from './symbolic/verify.js';

export const ENGINES = { zones: verifyByZones, regions: verifyByRegions };
export type Engine = keyof typeof ENGINES;
