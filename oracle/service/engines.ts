import { verifyByRegions } from '../engines/regions/verify-by-regions.js';
import { verifyByZones } from '../engines/zones/verify-by-zones.js';

export const ENGINES = { zones: verifyByZones, regions: verifyByRegions };
