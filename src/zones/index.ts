// The zone library, `toast-types/zones`. Whatever is exported here is kept in every later release.
import {
  checkArgument,
  checked,
  listOf,
  NUMBER,
  optional,
  orNull,
  STRING,
  type Kind,
} from '../support/checked.js';
import { EXACT } from '../time/time-kinds.js';
import * as z from './zone-algebra.js';
import { CEILINGS, CONSTRAINT, MATRIX, ZONE, ZONES } from './zone-kinds.js';

export type { Ceilings, Constraint, Matrix, Zone } from './zone-algebra.js';
export { ZoneBuffer } from './zone-buffer.js';

const CONSTANTS = listOf(orNull(EXACT));
const CONSTRAINTS = listOf(CONSTRAINT);

export const ceilings = checked(
  'ceilings',
  z.ceilings,
  { lower: CONSTANTS, upper: optional(CONSTANTS) },
  'zone',
);
export const constraint = checked(
  'constraint',
  z.constraint,
  { i: NUMBER, j: NUMBER, operator: STRING, value: EXACT },
  'zone',
);
export const constraintsOf = checked('constraintsOf', z.constraintsOf, { zone: ZONE }, 'zone');
export const contains = checked(
  'contains',
  z.contains,
  { zone: ZONE, point: listOf(EXACT) },
  'zone',
);
export const matrix = checked(
  'matrix',
  z.matrix,
  { clocks: NUMBER, constraints: CONSTRAINTS },
  'zone',
);
export const negation = checked('negation', z.negation, { constraint: CONSTRAINT }, 'zone');
export const origin = checked('origin', z.origin, { clocks: NUMBER }, 'zone');
export const uncovered = checked(
  'uncovered',
  z.uncovered,
  { zones: ZONES, covering: ZONES },
  'zone',
);
export const universe = checked('universe', z.universe, { clocks: NUMBER }, 'zone');

// The rest take nanoseconds, which the shared wrapper would double. So each has its own, and
// consults the kind only when an argument is not of the usual form.

function given<T>(isUsual: boolean, name: string, parameter: string, kind: Kind, value: T): T {
  if (!isUsual) checkArgument(name, parameter, kind, value, 'zone');
  return value;
}

type Operand = z.Zone | null;
type Unchecked = Readonly<Partial<Record<'layout' | 'word' | 'open' | 'lower', unknown>>> | null;

// Reading a field is several times cheaper than `instanceof`.
const looksPacked = (zone: unknown): boolean => (zone as Unchecked)?.layout !== undefined;

function allLookPacked(zones: unknown): boolean {
  if (!Array.isArray(zones)) return false;
  let n = zones.length;
  while (n > 0 && looksPacked(zones[n - 1])) n--;
  return n === 0;
}

const aZone = (name: string, zone: Operand, parameter = 'zone'): Operand =>
  given(looksPacked(zone), name, parameter, ZONE, zone);
const aClock = (name: string, clock: number): number =>
  given(typeof clock === 'number', name, 'clock', NUMBER, clock);
const aConstraint = (name: string, c: z.Constraint): z.Constraint =>
  given((c as Unchecked)?.word !== undefined, name, 'constraint', CONSTRAINT, c);

export const close: typeof z.close = (m) =>
  z.close(given(looksPacked((m as Unchecked)?.open), 'close', 'matrix', MATRIX, m));
export const constrain: typeof z.constrain = (zone, c) =>
  z.constrain(aZone('constrain', zone), aConstraint('constrain', c));
export const constrainAll: typeof z.constrainAll = (zone, all) =>
  z.constrainAll(
    aZone('constrainAll', zone),
    given(false, 'constrainAll', 'constraints', CONSTRAINTS, all),
  );
export const implies: typeof z.implies = (zone, c) =>
  z.implies(aZone('implies', zone), aConstraint('implies', c));
export const intersect: typeof z.intersect = (a, b) =>
  z.intersect(aZone('intersect', a, 'a'), aZone('intersect', b, 'b'));
export const isSubset: typeof z.isSubset = (a, b) =>
  z.isSubset(aZone('isSubset', a, 'a'), aZone('isSubset', b, 'b'));
export const subtract: typeof z.subtract = (a, b) =>
  z.subtract(aZone('subtract', a, 'a'), aZone('subtract', b, 'b'));
export const union: typeof z.union = (zones) =>
  z.union(given(allLookPacked(zones), 'union', 'zones', ZONES, zones));
export const up = ((zone: Operand) => z.up(aZone('up', zone))) as typeof z.up;
export const down = ((zone: Operand) => z.down(aZone('down', zone))) as typeof z.down;
export const witness = ((zone: Operand) => z.witness(aZone('witness', zone))) as typeof z.witness;
export const reset = ((zone: Operand, clock: number) =>
  z.reset(aZone('reset', zone), aClock('reset', clock))) as typeof z.reset;
export const free = ((zone: Operand, clock: number) =>
  z.free(aZone('free', zone), aClock('free', clock))) as typeof z.free;
export const extrapolate = ((zone: Operand, c: z.Ceilings) =>
  z.extrapolate(
    aZone('extrapolate', zone),
    given(Array.isArray((c as Unchecked)?.lower), 'extrapolate', 'ceilings', CEILINGS, c),
  )) as typeof z.extrapolate;
