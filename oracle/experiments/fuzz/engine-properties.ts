// The zone search against the region search, which share only the rules that replay their traces.
import fc from 'fast-check';
import { initialSystem, type System } from '../../../src/rules/types/systems.js';
import { parseProtocol } from '../../../src/syntax/link/read-protocol.js';
import { CLAIM_NAMES } from '../../engines/common/invariants.js';
import type { Step } from '../../engines/common/system-steps.js';
import type { Timing } from '../../engines/common/timing.js';
import type { Verification } from '../../engines/common/verdict.js';
import { verifyByRegions } from '../../engines/regions/verify-by-regions.js';
import { verifyByZones } from '../../engines/zones/verify-by-zones.js';
import { blindTypes } from '../generators/blind-types.js';
import { loopingSystems } from '../generators/looping-systems.js';
import { nearDuals } from '../generators/near-duals.js';
import { ensure, type Property, type Tally } from './property.js';

const BOUNDS = { queueBound: 2, maxStates: 3000 };
const never = ['b'];

export function ensureEnginesAgree(start: System, tally: Tally, theory?: Timing): Verification[] {
  const options = { ...BOUNDS, theory, never };
  const zones = verifyByZones(start, options);
  const regions = verifyByRegions(start, options);
  for (const claim of [...CLAIM_NAMES, 'never'] as const) {
    const ours = zones[claim]?.verdict;
    const theirs = regions[claim]?.verdict;
    // Lock-step needs no queue bound, so zones may know more. They may never know less.
    const ranOut = [zones, regions].some(({ limits }) =>
      limits.some(({ limit }) => limit !== 'queue-bound'),
    );
    const knowsMore = theirs === 'unknown' && ours === 'holds';
    const excused = ranOut ? [ours, theirs].includes('unknown') : knowsMore;
    ensure(ours === theirs || excused, `${claim}: ${ours} by zones, ${theirs} by regions`);
    tally(`${claim} ${ours === theirs ? ours : 'known to one engine'}`);
  }
  return [zones, regions];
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

export function systemIn(text: string): System {
  const [main] = parseProtocol(text);
  ensure(main.kind === 'system', 'the text starts with no system');
  return initialSystem(main.left, main.right);
}

const exchangesIn = (trace: readonly Step[]): number =>
  trace.filter(({ kind }) => kind !== 'delay').length;

export const enginesOnLoops: Property = {
  name: 'engines-loops',
  statement:
    'on loops with three clocks, simulation changes no verdict of the regions and lengthens no run',
  variable: true,
  build: (tally, theory) =>
    fc.property(loopingSystems(['x', 'y', 'z']), (text) => {
      const [zones, regions] = ensureEnginesAgree(systemIn(text), tally, theory).map(
        ({ progress }) => progress,
      );
      if (zones.verdict !== 'fails' || regions.verdict !== 'fails') return;
      ensure(
        exchangesIn(zones.trace) <= exchangesIn(regions.trace),
        'the regions have a shorter run',
      );
    }),
};

export const enginesOnQueues: Property = {
  name: 'engines-queues',
  statement:
    'what holds by receiving first or by a summary, the regions cannot refute with longer queues',
  variable: true,
  build: (tally, theory) =>
    fc.property(loopingSystems(['x']), (text) => {
      const start = systemIn(text);
      const zones = verifyByZones(start, { ...BOUNDS, theory, never, warnings: false });
      tally(`progress ${zones.progress.verdict}`);
      const proved = (['progress', 'never'] as const).filter(
        (claim) => zones[claim]?.verdict === 'holds',
      );
      if (proved.length === 0) return;
      const regions = verifyByRegions(start, { queueBound: 5, maxStates: 1500, theory, never });
      for (const claim of proved) {
        ensure(
          regions[claim]?.verdict !== 'fails',
          `${claim} holds by zones, and fails by regions`,
        );
      }
      if (regions.limits.length > 0) tally('proved past the regions');
    }),
};
