// The kinds of argument that the zone library takes.
import { LIST, listOf, NUMBER, orNull, shape } from '../support/checked.js';
import { isZone } from './zone-forms.js';

const SOME_ZONE = { what: 'a zone', fits: isZone };
export const ZONE = orNull(SOME_ZONE);
export const ZONES = listOf(ZONE);
export const MATRIX = shape('a matrix, as `matrix` makes it', { open: SOME_ZONE });
export const CEILINGS = shape('ceilings, as `ceilings` makes them', { lower: LIST, upper: LIST });
export const CONSTRAINT = shape('a constraint, as `constraint` makes it', { word: NUMBER });
export const FEDERATION = shape('a union of zones, as `guards.fromGuard` makes it', {
  clocks: LIST,
  zones: LIST,
});
