import { printType } from '../../../src/syntax/print-types.js';
import type { Type } from '../../../src/terms/type.js';
import type { CensusScope } from '../census/census-scope.js';
import { isSmaller, weightOf, type Witness } from '../census/census-table.js';
import { enumerationOf } from '../census/enumerate.js';

/** The smallest type of the scope that passes the test, in the census's order, or `none`. */
export function smallest(scope: CensusScope, test: (S: Type) => boolean): string {
  let best: Witness | undefined;
  for (const { index, size, type } of enumerationOf(scope).between(0, Infinity)) {
    if (best && size > best.size) break;
    const place = { size, weight: weightOf(type), index };
    if ((!best || isSmaller(place, best)) && test(type)) best = { ...place, type: printType(type) };
  }
  return best?.type ?? 'none';
}
