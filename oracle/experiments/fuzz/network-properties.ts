// Two types on a network: the zones against the regions, which run the rules.
import fc from 'fast-check';
import { initialNetwork, type Latency } from '../../../src/rules/pairs/network.js';
import { initialSystem, type System } from '../../../src/rules/types/systems.js';
import { ratio } from '../../../src/time/rational.js';
import { claimsOf } from '../../engines/common/network-verdict.js';
import { verifyNetwork } from '../../engines/pairs/verify-network.js';
import { boundsOf } from '../../engines/common/verdict.js';
import { withEndAges, withoutAges } from '../../engines/zones/network/decide-network.js';
import { verifyByZones } from '../../engines/zones/verify-by-zones.js';
import { blindTypes } from '../generators/blind-types.js';
import { loopingSystems } from '../generators/looping-systems.js';
import { nearDuals } from '../generators/near-duals.js';
import { systemIn } from './engine-properties.js';
import { ensure, type Property, type Tally } from './property.js';

const latencies = fc
  .tuple(fc.constantFrom(0n, 0n, 1n, 2n), fc.constantFrom(0n, 1n, 2n, null))
  .map(([min, more]): Latency => ({
    min: ratio(min),
    max: more === null ? null : ratio(min + more),
  }));

const never = ['b'];

/** The regions may keep longer links than the zones do before they summarise. */
function ensureAgreement(start: System, latency: Latency, longest: number, tally: Tally): void {
  const options = { never, queueBound: 2, maxStates: 2000 };
  const zones = verifyNetwork(start, latency, options);
  const unreduced = verifyNetwork(start, latency, { ...options, isReduced: false });
  const regions = verifyNetwork(start, latency, {
    ...options,
    queueBound: longest,
    engine: 'regions',
  });
  for (const claim of claimsOf(options)) {
    const [ours, plain, theirs] = [zones, unreduced, regions].map((found) => found[claim]?.verdict);
    const known = new Set([ours, plain, theirs].filter((verdict) => verdict !== 'unknown'));
    const all = `${claim}: ${ours} by zones, ${plain} with no reduction, and ${theirs} by regions`;
    ensure(known.size <= 1, all);
    const isExcused = longest > 2 || zones.limits.some(({ limit }) => limit !== 'queue-bound');
    ensure(ours !== 'unknown' || theirs === 'unknown' || isExcused, all);
    tally(`${claim} ${ours === theirs ? ours : `${ours} by zones alone`}`);
  }
}

export const networkOnPairs: Property = {
  name: 'network-pairs',
  statement: 'on a network, zones and regions give the same verdicts on a type against a near dual',
  build: (tally) =>
    fc.property(nearDuals({ maxConstant: 2 }), latencies, ([S1, S2], latency) => {
      ensureAgreement(initialSystem(S1, S2), latency, 2, tally);
    }),
};

export const networkOnLoops: Property = {
  name: 'network-loops',
  statement: 'what holds by a summary of the links, the regions cannot refute with longer ones',
  build: (tally) =>
    fc.property(loopingSystems(['x']), latencies, (text, latency) => {
      ensureAgreement(systemIn(text), latency, 3, tally);
    }),
};

export const networkAtZero: Property = {
  name: 'network-zero',
  statement: 'a safe type against its dual has progress and reception at latency 0',
  build: (tally) =>
    fc.property(blindTypes(), (S) => {
      const start = initialSystem(S);
      const { progress, compatibility } = verifyByZones(start, { warnings: false });
      if (progress.verdict !== 'holds' || compatibility.verdict !== 'holds') return;
      const found = verifyNetwork(start, { min: ratio(0n), max: ratio(0n) }, { maxStates: 5000 });
      const verdicts = [found.progress.verdict, found.reception.verdict];
      ensure(!verdicts.includes('fails'), `progress ${verdicts[0]}, reception ${verdicts[1]}`);
      tally(verdicts.includes('unknown') ? 'unknown' : 'safe');
    }),
};

export const networkAges: Property = {
  name: 'network-ages',
  statement: 'what holds with some ages forgotten, the search with all of them cannot refute',
  build: (tally) =>
    fc.property(nearDuals({ maxConstant: 2 }), latencies, ([S1, S2], latency) => {
      const system = initialSystem(S1, S2);
      const options = { never, queueBound: 4, maxStates: 1000 };
      const exact = verifyNetwork(system, latency, options);
      const start = initialNetwork(system, latency);
      const attempt = {
        start,
        claims: claimsOf(options),
        options,
        bounds: boundsOf(options),
        effort: 1,
      };
      for (const method of [withoutAges, withEndAges]) {
        for (const claim of method(attempt).proved) {
          ensure(exact[claim]?.verdict !== 'fails', `${claim} holds only ${method.name}`);
          tally(`${claim} proved`);
        }
      }
    }),
};
