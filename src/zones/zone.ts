// The operations on single zones. Each tries the packed kernel, and falls back on rational matrices.
import { checkAlike, checkClock, checkConstraint, checkCount } from './argument-checks.js';
import { AT_MOST_ZERO, isTighter } from './bound.js';
import type { Ceilings } from './ceilings.js';
import { constraint, type Constraint } from './constraint.js';
import { difference } from './difference.js';
import { HOLDS, IS_HELD } from './kernels/word-format.js';
import { isPacked } from './packed/arena.js';
import * as packed from './packed/packed-operations.js';
import * as words from './packed/words.js';
import * as plain from './rational-matrices.js';
import { boundOf, dbmOf, fromDbm, type Zone } from './zone-forms.js';

export { boundOf, keyOf, type Zone } from './zone-forms.js';

/** Constraints that are not yet closed. */
export interface Matrix {
  readonly open: Zone;
}

export function matrix(clocks: number, constraints: readonly Constraint[]): Matrix {
  checkCount(clocks);
  for (const c of constraints) checkConstraint(clocks, c);
  return { open: fromDbm(plain.unclosed(clocks, constraints)) };
}

export function close(unclosed: Matrix): Zone | null {
  const { open } = unclosed;
  const fast = isPacked(open) ? packed.close(open) : undefined;
  return fast === undefined ? fromDbm(plain.close(dbmOf(open))) : fast;
}

const universes: Zone[] = [];

/** Every valuation of this many clocks. */
export function universe(clocks: number): Zone {
  checkCount(clocks);
  return (universes[clocks] ??= fromDbm(plain.unclosed(clocks, [])));
}

const origins: Zone[] = [];

/** The one valuation in which every clock is 0. */
export function origin(clocks: number): Zone {
  checkCount(clocks);
  return (origins[clocks] ??= fromDbm(plain.tabulate(clocks + 1, () => AT_MOST_ZERO)));
}

export function constrain(zone: Zone | null, c: Constraint): Zone | null {
  if (zone === null) return null;
  checkConstraint(zone.clocks, c);
  const fast = isPacked(zone) ? packed.constrain(zone, c) : undefined;
  if (fast !== undefined) return fast;
  return implies(zone, c) ? zone : fromDbm(plain.constrain(dbmOf(zone), c));
}

export function constrainAll(zone: Zone | null, constraints: readonly Constraint[]): Zone | null {
  let result = zone;
  for (const c of constraints) result = constrain(result, c);
  return result;
}

/** Whether every valuation in the zone meets the constraint. */
export function implies(zone: Zone | null, c: Constraint): boolean {
  if (zone === null) return true;
  checkConstraint(zone.clocks, c);
  if (isPacked(zone) && zone.scale === c.scale) return words.wordAt(zone, c.i, c.j) <= c.word;
  return !isTighter(c.bound, boundOf(zone, c.i, c.j));
}

export function intersect(a: Zone | null, b: Zone | null): Zone | null {
  if (a === null || b === null) return null;
  checkAlike(a.clocks, b.clocks);
  const fast = isPacked(a) && isPacked(b) ? packed.intersect(a, b) : undefined;
  return fast === undefined ? fromDbm(plain.intersect(dbmOf(a), dbmOf(b))) : fast;
}

export function isSubset(a: Zone | null, b: Zone | null): boolean {
  if (a === null || b === null) return a === null;
  checkAlike(a.clocks, b.clocks);
  const fast = isPacked(a) && isPacked(b) ? packed.isSubset(a, b) : undefined;
  return fast ?? plain.isSubset(dbmOf(a), dbmOf(b));
}

/** Has the bit `IS_HELD` if a ⊆ b, and the bit `HOLDS` if a ⊇ b. */
export function compare(a: Zone, b: Zone): number {
  checkAlike(a.clocks, b.clocks);
  const fast = isPacked(a) && isPacked(b) ? packed.compare(a, b) : undefined;
  return fast ?? (isSubset(a, b) ? IS_HELD : 0) | (isSubset(b, a) ? HOLDS : 0);
}

/** The smallest zone that holds both. */
export function hull(a: Zone, b: Zone): Zone {
  checkAlike(a.clocks, b.clocks);
  const fast = isPacked(a) && isPacked(b) ? packed.hull(a, b) : undefined;
  return fast ?? fromDbm(plain.hull(dbmOf(a), dbmOf(b)));
}

/** a ∖ b, as disjoint zones. */
export function subtract(a: Zone | null, b: Zone | null): Zone[] {
  if (a === null || b === null) return a === null ? [] : [a];
  checkAlike(a.clocks, b.clocks);
  const fast = isPacked(a) && isPacked(b) ? packed.subtract(a, b) : undefined;
  return fast ?? difference(dbmOf(a), dbmOf(b)).map((piece) => fromDbm(piece));
}

/** ↑: the valuations that some delay reaches from the zone. */
export function up(zone: Zone): Zone;
export function up(zone: Zone | null): Zone | null;
export function up(zone: Zone | null): Zone | null {
  if (zone === null) return null;
  if (isPacked(zone)) return packed.rearrange(zone.layout.kernels.up, zone, 0);
  return fromDbm(plain.up(dbmOf(zone)));
}

/** ↓: the valuations from which some delay reaches the zone. */
export function down(zone: Zone): Zone;
export function down(zone: Zone | null): Zone | null;
export function down(zone: Zone | null): Zone | null {
  if (zone === null) return null;
  if (isPacked(zone)) return packed.rearrange(zone.layout.kernels.down, zone, 0);
  return fromDbm(plain.down(dbmOf(zone)));
}

/** Sets the clock to 0. */
export function reset(zone: Zone, clock: number): Zone;
export function reset(zone: Zone | null, clock: number): Zone | null;
export function reset(zone: Zone | null, clock: number): Zone | null {
  if (zone === null) return null;
  checkClock(zone.clocks, clock);
  if (isPacked(zone)) return packed.rearrange(zone.layout.kernels.reset, zone, clock);
  return fromDbm(plain.reset(dbmOf(zone), clock));
}

/** Lets the clock have any value. */
export function free(zone: Zone, clock: number): Zone;
export function free(zone: Zone | null, clock: number): Zone | null;
export function free(zone: Zone | null, clock: number): Zone | null {
  if (zone === null) return null;
  checkClock(zone.clocks, clock);
  if (isPacked(zone)) return packed.rearrange(zone.layout.kernels.free, zone, clock);
  return fromDbm(plain.free(dbmOf(zone), clock));
}

/** Renumbers the clocks: xᵢ is the old clock at `sources[i]`, or a free one if that is −1. */
export function embed(zone: Zone, sources: readonly number[]): Zone {
  const fast = isPacked(zone) ? words.embed(zone, sources) : undefined;
  return fast ?? fromDbm(plain.embed(dbmOf(zone), sources));
}

/** Extra⁺_LU: forgets what no comparison within the ceilings can tell. */
export function extrapolate(zone: Zone, ceilings: Ceilings): Zone;
export function extrapolate(zone: Zone | null, ceilings: Ceilings): Zone | null;
export function extrapolate(zone: Zone | null, ceilings: Ceilings): Zone | null {
  if (zone === null) return null;
  checkAlike(zone.clocks, ceilings.lower.length - 1);
  const fast = isPacked(zone) ? packed.extrapolate(zone, ceilings) : undefined;
  return fast ?? fromDbm(plain.close(plain.widen(dbmOf(zone), ceilings.lower, ceilings.upper)));
}

/** Every finite bound of the closed matrix. The empty zone has the one constraint 0 < 0. */
export function constraintsOf(zone: Zone | null): Constraint[] {
  return zone ? plain.constraintsOf(dbmOf(zone)) : [constraint(0, 0, '<', 0)];
}
