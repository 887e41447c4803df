// Compliance, and the laws of the subtyping that rests on it.
import fc from 'fast-check';
import { initialSystem, type System } from '../../../src/rules/types/systems.js';
import { dual } from '../../../src/terms/duality.js';
import { equalTypes } from '../../../src/terms/equality.js';
import type { Type } from '../../../src/terms/type.js';
import { ZERO } from '../../../src/time/rational.js';
import { verifyCompliance } from '../../engines/pairs/verify-compliance.js';
import { verifyNetwork } from '../../engines/pairs/verify-network.js';
import { verifyByZones } from '../../engines/zones/verify-by-zones.js';
import { blindTypes } from '../generators/blind-types.js';
import { completeScope } from '../generators/generator-scope.js';
import { loopingSystems } from '../generators/looping-systems.js';
import { nearDuals, retimings } from '../generators/near-duals.js';
import { wellFormedTypes } from '../generators/well-formed-types.js';
import { systemIn } from './engine-properties.js';
import { ensure, type Property } from './property.js';

const SMALL = { queueBound: 3, maxStates: 3000 };

const pairs: fc.Arbitrary<string | readonly [Type, Type]> = fc.oneof(
  nearDuals({ maxConstant: 2 }),
  loopingSystems(['x', 'y']),
  fc.tuple(blindTypes({ maxConstant: 2 }), blindTypes({ maxConstant: 2 })),
);

export const complianceEngines: Property = {
  name: 'compliance-pairs',
  statement: 'zones and regions agree on compliance, and no run of a compliant pair has a fault',
  build: (tally) =>
    fc.property(pairs, (pair) => {
      const start = typeof pair === 'string' ? systemIn(pair) : initialSystem(...pair);
      const zones = verifyCompliance(start);
      const { verdict } = verifyCompliance(start, { ...SMALL, engine: 'regions' });
      const isAgreed = zones.verdict === verdict || verdict === 'unknown';
      ensure(isAgreed, `${zones.verdict} by zones, and ${verdict} by regions`);
      tally(zones.verdict === 'fails' ? zones.fault.fault : zones.verdict);
      if (zones.verdict === 'holds') ensureSound(start);
    }),
};

function ensureSound(start: System): void {
  const inStep = verifyByZones(start, { queueBound: 0, warnings: false });
  ensure(inStep.progress.verdict === 'holds', 'verify does not say that progress holds');
  const queued = verifyByZones(start, { ...SMALL, triesCompliance: false, warnings: false });
  const network = verifyNetwork(start, { min: ZERO, max: ZERO }, SMALL);
  for (const { verdict } of [queued.progress, network.progress, network.reception])
    ensure(verdict !== 'fails', 'a claim fails with queues, or at latency 0');
}

export const complianceOfDuals: Property = {
  name: 'compliance-duals',
  statement: 'a type is compliant with its dual exactly when it is safe',
  build: (tally) =>
    fc.property(blindTypes(), (S) => {
      const { progress, compatibility } = verifyByZones(initialSystem(S), {
        ...SMALL,
        warnings: false,
      });
      const isSafe = progress.verdict === 'holds' && compatibility.verdict === 'holds';
      ensure(isSubtype(S, S) === isSafe, `the type is ${isSafe ? 'safe' : 'not safe'}`);
      tally(isSafe ? 'safe' : 'not safe');
    }),
};

const areCompliant = (S1: Type, S2: Type): boolean =>
  verifyCompliance(initialSystem(S1, S2)).verdict === 'holds';
const isSubtype = (S: Type, T: Type): boolean => areCompliant(S, dual(T));

const SCOPE = completeScope({ maxConstant: 2 });

/** A safe type, and some that differ from it, or from one another, in a few guards and resets. */
const families = fc
  .tuple(wellFormedTypes(SCOPE), fc.array(retimings(SCOPE), { minLength: 3, maxLength: 3 }))
  .map(([S, retimes]) =>
    retimes.flatMap((retime, n) => [n === 0 ? S : retimes[n - 1](retime(S)), retime(S)]),
  );

export const subtypeLaws: Property = {
  name: 'subtype-laws',
  statement:
    'among safe types subtyping is transitive, duality reverses it, and a subtype serves every compliant partner',
  build: (tally) =>
    fc.property(families, (family) => {
      const types = family.filter((S, n) => family.findIndex((T) => equalTypes(S, T)) === n);
      const below = types.map((S) => types.map((T) => isSubtype(S, T)));
      for (const [n, S] of types.entries()) {
        for (const [o, old] of types.entries()) {
          if (n === o || !below[o][o]) continue;
          if (below[n][n])
            ensure(isSubtype(dual(old), dual(S)) === below[n][o], 'duality does not reverse it');
          if (!below[n][o]) continue;
          tally('a subtype');
          // The dual of each type is a partner. For a safe one, that is transitivity.
          for (const p of types.keys()) {
            if (p === o || p === n || !below[o][p]) continue;
            ensure(below[n][p], 'a partner of the old type does not comply with the new');
            tally(below[p][p] ? 'a chain of three' : 'a partner that is not safe');
          }
        }
      }
    }),
};
