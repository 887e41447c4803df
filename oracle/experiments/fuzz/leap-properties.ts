// The search that leaps over laps, against the one that counts them.
import fc from 'fast-check';
import { ratio, ZERO } from '../../../src/time/rational.js';
import { verifyNetwork } from '../../engines/pairs/verify-network.js';
import { verifyByZones } from '../../engines/zones/verify-by-zones.js';
import { countingSystems } from '../generators/counting-systems.js';
import { systemIn } from './engine-properties.js';
import { ensure, type Property } from './property.js';

const SMALL = { queueBound: 2, maxStates: 2000, warnings: false, never: ['z'] };

export const leapsKeepVerdicts: Property = {
  name: 'engines-leaps',
  statement: 'leaping over the laps of a loop changes no verdict of the search that counts them',
  build: (tally) =>
    fc.property(countingSystems(), fc.constantFrom(false, false, true), (text, hasLatency) => {
      const start = systemIn(text);
      const [leaping, counting] = [true, false].map((mayLeap) => {
        const options = { ...SMALL, mayLeap };
        const found = hasLatency
          ? verifyNetwork(start, { min: ZERO, max: ratio(1n, 4n) }, options)
          : verifyByZones(start, options);
        const second = 'reception' in found ? found.reception : found.compatibility;
        return { states: found.states, claims: [found.progress, second, found.never] };
      });
      for (const [k, claim] of counting.claims.entries()) {
        const verdict = leaping.claims[k]?.verdict;
        const isKept = verdict === claim?.verdict || claim?.verdict === 'unknown';
        ensure(isKept, `${verdict} with leaps, and ${claim?.verdict} without`);
      }
      const outcome = counting.claims.some((claim) => claim?.verdict === 'fails')
        ? 'a fault'
        : 'none';
      tally(`${leaping.states < counting.states ? 'leapt' : 'counted'}, with ${outcome}`);
    }),
};
