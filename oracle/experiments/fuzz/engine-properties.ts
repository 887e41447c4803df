// The zone search against the region search, which share only the rules that replay their traces.
import fc from 'fast-check';
import { initialSystem, type System } from '../../../src/rules/types/systems.js';
import { verifyByRegions } from '../../engines/regions/verify-by-regions.js';
import { CLAIM_NAMES } from '../../engines/runs/invariants.js';
import type { Timing } from '../../engines/runs/timing.js';
import { verifyByZones } from '../../engines/zones/verify-by-zones.js';
import { blindTypes } from '../generators/blind-types.js';
import { nearDuals } from '../generators/near-duals.js';
import { ensure, type Property, type Tally } from './property.js';

const BOUNDS = { queueBound: 2, maxStates: 3000 };

export function ensureEnginesAgree(start: System, tally: Tally, theory?: Timing): void {
  const options = { ...BOUNDS, theory };
  const [zones, regions] = [verifyByZones(start, options), verifyByRegions(start, options)];
  for (const claim of CLAIM_NAMES) {
    const [ours, theirs] = [zones[claim].verdict, regions[claim].verdict];
    // Lock-step needs no queue bound, so zones may know more. They may never know less.
    const ranOut = [zones, regions].some(({ limits }) =>
      limits.some(({ limit }) => limit !== 'queue-bound'),
    );
    const knowsMore = theirs === 'unknown' && ours === 'holds';
    const excused = ranOut ? [ours, theirs].includes('unknown') : knowsMore;
    ensure(ours === theirs || excused, `${claim}: ${ours} by zones, ${theirs} by regions`);
    tally(`${claim} ${ours === theirs ? ours : 'known to one engine'}`);
  }
}

export const enginesOnTypes: Property = {
  name: 'engines-types',
  statement: 'zones and regions give the same verdicts on any type against its dual',
  variable: true,
  build: (tally, theory) =>
    fc.property(blindTypes(), (S) => {
      ensureEnginesAgree(initialSystem(S), tally, theory);
    }),
};

export const enginesOnPairs: Property = {
  name: 'engines-pairs',
  statement: 'zones and regions give the same verdicts on a type against a near dual',
  variable: true,
  build: (tally, theory) =>
    fc.property(nearDuals({ maxConstant: 2 }), ([S1, S2]) => {
      ensureEnginesAgree(initialSystem(S1, S2), tally, theory);
    }),
};
