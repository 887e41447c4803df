import { InputError } from '../errors.js';
import type { Exact } from '../time/literal.js';
import { printRational, ZERO } from '../time/rational.js';
import { AT_MOST_ZERO, type Bound } from './bound.js';
import { constant, constraint, negation, type Constraint } from './constraint.js';
import * as plain from './plain.js';

/** A non-empty convex set of valuations. `null` is the empty one. */
export interface Zone {
  readonly clocks: number;
  readonly closed: plain.Dbm;
}

/** Constraints that are not yet closed. */
export interface Matrix {
  readonly clocks: number;
  readonly open: plain.Dbm;
}

export interface Ceilings {
  readonly lower: readonly plain.Ceiling[];
  readonly upper: readonly plain.Ceiling[];
}

const zoneOf = (closed: plain.Dbm): Zone => ({ clocks: closed.length - 1, closed });
const maybe = (closed: plain.Dbm | null): Zone | null => closed && zoneOf(closed);

function checkIndex(clocks: number, index: number, least: number): void {
  if (Number.isInteger(index) && index >= least && index <= clocks) return;
  throw new InputError('zone', `there is no clock ${index} among ${clocks}`);
}

export function checkAlike(a: number, b: number): void {
  if (a !== b) throw new InputError('zone', `one operand has ${a} clocks and the other ${b}`);
}

export function matrix(clocks: number, constraints: readonly Constraint[]): Matrix {
  checkIndex(Infinity, clocks, 0);
  for (const { i, j } of constraints) checkIndex(clocks, Math.max(i, j), 0);
  return { clocks, open: plain.unclosed(clocks, constraints) };
}

export function close({ open }: Matrix): Zone | null {
  return maybe(plain.close(open));
}

export function universe(clocks: number): Zone {
  return zoneOf(matrix(clocks, []).open);
}

export function origin(clocks: number): Zone {
  checkIndex(Infinity, clocks, 0);
  return zoneOf(plain.tabulate(clocks + 1, () => AT_MOST_ZERO));
}

export function constrain(zone: Zone | null, c: Constraint): Zone | null {
  if (!zone || implies(zone, c)) return zone;
  return maybe(plain.constrain(zone.closed, c));
}

export function constrainAll(zone: Zone | null, constraints: readonly Constraint[]): Zone | null {
  return constraints.reduce(constrain, zone);
}

export function implies(zone: Zone | null, c: Constraint): boolean {
  if (!zone) return true;
  checkIndex(zone.clocks, Math.max(c.i, c.j), 0);
  return plain.implies(zone.closed, c);
}

export function intersect(a: Zone | null, b: Zone | null): Zone | null {
  if (!a || !b) return null;
  checkAlike(a.clocks, b.clocks);
  return maybe(plain.intersect(a.closed, b.closed));
}

export function isSubset(a: Zone | null, b: Zone | null): boolean {
  if (!a || !b) return !a;
  checkAlike(a.clocks, b.clocks);
  return plain.isSubset(a.closed, b.closed);
}

export function hull(a: Zone, b: Zone): Zone {
  return zoneOf(plain.hull(a.closed, b.closed));
}

export function up(zone: Zone): Zone;
export function up(zone: Zone | null): Zone | null;
export function up(zone: Zone | null): Zone | null {
  return zone && zoneOf(plain.up(zone.closed));
}

export function down(zone: Zone): Zone;
export function down(zone: Zone | null): Zone | null;
export function down(zone: Zone | null): Zone | null {
  return zone && zoneOf(plain.down(zone.closed));
}

export function reset(zone: Zone, clock: number): Zone;
export function reset(zone: Zone | null, clock: number): Zone | null;
export function reset(zone: Zone | null, clock: number): Zone | null {
  if (!zone) return null;
  checkIndex(zone.clocks, clock, 1);
  return zoneOf(plain.reset(zone.closed, clock));
}

export function free(zone: Zone, clock: number): Zone;
export function free(zone: Zone | null, clock: number): Zone | null;
export function free(zone: Zone | null, clock: number): Zone | null {
  if (!zone) return null;
  checkIndex(zone.clocks, clock, 1);
  return zoneOf(plain.free(zone.closed, clock));
}

export function embed(zone: Zone, sources: readonly number[]): Zone {
  return zoneOf(plain.embed(zone.closed, sources));
}

type Constants = readonly (Exact | number | null)[];

export function ceilings(lower: Constants, upper = lower): Ceilings {
  checkAlike(lower.length, upper.length);
  const read = (list: Constants): plain.Ceiling[] => [
    ZERO,
    ...list.map((value) => (value === null ? null : constant(value))),
  ];
  return { lower: read(lower), upper: read(upper) };
}

export function extrapolate(zone: Zone, limits: Ceilings): Zone;
export function extrapolate(zone: Zone | null, limits: Ceilings): Zone | null;
export function extrapolate(zone: Zone | null, { lower, upper }: Ceilings): Zone | null {
  if (!zone) return null;
  checkAlike(zone.clocks, lower.length - 1);
  return maybe(plain.close(plain.widen(zone.closed, lower, upper)));
}

export function subtract(a: Zone | null, b: Zone | null): Zone[] {
  if (!a) return [];
  if (!intersect(a, b)) return [a];
  const pieces: Zone[] = [];
  let rest: Zone | null = a;
  for (const c of constraintsOf(b)) {
    const outside = constrain(rest, negation(c));
    if (outside) pieces.push(outside);
    rest = constrain(rest, c);
  }
  return pieces;
}

export function constraintsOf(zone: Zone | null): Constraint[] {
  return zone ? plain.constraintsOf(zone.closed) : [constraint(0, 0, '<', 0)];
}

export function boundOf(zone: Zone, i: number, j: number): Bound {
  return zone.closed[i][j];
}

export function keyOf(zone: Zone | null): string {
  const print = (bound: Bound): string =>
    bound ? printRational(bound.value) + (bound.strict ? '<' : '') : '';
  return zone ? zone.closed.flat().map(print).join() : '';
}
