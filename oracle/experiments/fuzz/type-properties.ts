// Duality, formation and printing.
import fc from 'fast-check';
import { isWellFormed } from '../../../src/checking/derive-formation.js';
import { failuresOf } from '../../../src/checking/failures.js';
import { printType } from '../../../src/syntax/print/print-types.js';
import { parseType } from '../../../src/syntax/link/read-protocol.js';
import { dual } from '../../../src/terms/duality.js';
import { equalTypes } from '../../../src/terms/equality.js';
import type { Type } from '../../../src/terms/type.js';
import { formationByRegions } from '../../engines/regions/formation-by-regions.js';
import { blindTypes } from '../generators/blind-types.js';
import { wellFormedTypes } from '../generators/well-formed-types.js';
import { ensure, type Property } from './property.js';

const anyTypes = (): fc.Arbitrary<Type> =>
  fc.oneof(blindTypes(), blindTypes({ maxDepth: 2, maxOptions: 2 }), wellFormedTypes());

/** A copy that shares nothing with the original, so that no cache can answer for it. */
const copy = (S: Type): Type => parseType(printType(S));

export const duality: Property = {
  name: 'duality',
  statement: 'duality is an involution, and keeps well-formedness',
  build: (tally) =>
    fc.property(anyTypes(), (S) => {
      const once = copy(dual(S));
      ensure(!equalTypes(once, S), 'the dual equals the type');
      ensure(printType(dual(once)) === printType(S), 'the dual of the dual is another type');
      ensure(isWellFormed(once) === isWellFormed(S), 'only one of the two is well-formed');
      tally(isWellFormed(S) ? 'well-formed' : 'ill-formed');
    }),
};

export const formation: Property = {
  name: 'formation',
  statement: 'zones and regions find the same failing premises',
  build: (tally) =>
    fc.property(anyTypes(), (S) => {
      const byZones = [...new Set(failuresOf(S).map(({ premise }) => premise))].sort().join();
      const byRegions = formationByRegions(S);
      ensure(byZones === byRegions.join(), `zones: [${byZones}], regions: [${byRegions.join()}]`);
      for (const premise of byRegions) tally(premise);
      if (byRegions.length === 0) tally('well-formed');
    }),
};

export const roundTrip: Property = {
  name: 'round-trip',
  statement: 'a printed type parses to an equal type, which prints the same',
  build: () =>
    fc.property(anyTypes(), (S) => {
      const parsed = copy(S);
      ensure(equalTypes(parsed, S), 'it parses to another type');
      ensure(printType(parsed) === printType(S), 'it prints differently the second time');
    }),
};
