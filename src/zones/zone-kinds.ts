// The kinds of argument that the zone library takes.
import { LIST, listOf, orNull, shape, type Kind } from '../support/checked.js';
import { Constraint } from './constraint.js';
import { isZone } from './zone-forms.js';

export const ZONE = orNull({ what: 'a zone', fits: isZone });
export const ZONES = listOf(ZONE);
export const MATRIX = shape('a matrix, as `matrix` makes it', { open: ZONE });
export const CEILINGS = shape('ceilings, as `ceilings` makes them', { lower: LIST, upper: LIST });
export const CONSTRAINT: Kind = {
  what: 'a constraint, as `constraint` makes it',
  fits: (v) => v instanceof Constraint || (typeof v === 'object' && v !== null && 'word' in v),
};
