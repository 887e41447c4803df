// The operations on zones, as the engines call them. The entry point adds checks of their arguments.

export { ceilings, type Ceilings } from './ceilings.js';
export { constraint, negation, type Constraint } from './constraint.js';
export { contains, witness } from './points.js';
export { uncovered, union } from './union.js';
export {
  close,
  constrain,
  constrainAll,
  constraintsOf,
  down,
  extrapolate,
  free,
  implies,
  intersect,
  isSubset,
  matrix,
  origin,
  reset,
  subtract,
  universe,
  up,
  type Matrix,
  type Zone,
} from './zone.js';
