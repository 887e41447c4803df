import { AT_MOST_ZERO, isTighter, negation, sum, type Bound, type FiniteBound } from './bound.js';

/**
 * A non-empty convex set of valuations, as a closed difference-bound matrix: `zone[i][j]` is the
 * tightest bound on xᵢ − xⱼ, and x₀ is the constant 0. An operation whose result is empty gives
 * `null`, so no empty zone ever exists. No operation changes its operands.
 */
export type Zone = readonly (readonly Bound[])[];

/** xᵢ − xⱼ is within the bound. */
export interface Constraint {
  readonly i: number;
  readonly j: number;
  readonly bound: FiniteBound;
}

const universes: Zone[] = [];

/** Every valuation of this many clocks. Zones share the rows that they do not change, so one will do. */
export function universe(clocks: number): Zone {
  const row = (i: number): Bound[] =>
    Array.from({ length: clocks + 1 }, (_, j) => (i === 0 || i === j ? AT_MOST_ZERO : null));
  return (universes[clocks] ??= Array.from({ length: clocks + 1 }, (_, i) => row(i)));
}

export function constraintsOf(zone: Zone): Constraint[] {
  const constraints: Constraint[] = [];
  for (let i = 0; i < zone.length; i++) {
    for (let j = 0; j < zone.length; j++) {
      const bound = zone[i][j];
      if (bound && i !== j) constraints.push({ i, j, bound });
    }
  }
  return constraints;
}

export function implies(zone: Zone, { i, j, bound }: Constraint): boolean {
  return !isTighter(bound, zone[i][j]);
}

/** A shortest path uses the new edge at most once, so one pass closes the matrix again. */
function constrain(zone: Zone, constraint: Constraint): Zone | null {
  const { i, j, bound } = constraint;
  if (implies(zone, constraint)) return zone;
  if (isTighter(sum(zone[j][i], bound), AT_MOST_ZERO)) return null;
  return zone.map((row) => {
    const toJ = sum(row[i], bound);
    if (!isTighter(toJ, row[j])) return row;
    return row.map((direct, k) => {
      const via = sum(toJ, zone[j][k]);
      return isTighter(via, direct) ? via : direct;
    });
  });
}

export function constrainAll(zone: Zone, constraints: readonly Constraint[]): Zone | null {
  let result: Zone | null = zone;
  for (const constraint of constraints) result = result && constrain(result, constraint);
  return result;
}

export function intersect(a: Zone, b: Zone): Zone | null {
  return constrainAll(a, constraintsOf(b));
}

export function isSubset(a: Zone, b: Zone): boolean {
  for (let i = 0; i < a.length; i++) {
    if (a[i] === b[i]) continue;
    for (let j = 0; j < a.length; j++) if (isTighter(b[i][j], a[i][j])) return false;
  }
  return true;
}

/** The smallest zone that holds both. */
export function hull(a: Zone, b: Zone): Zone {
  return a.map((row, i) => row.map((bound, j) => (isTighter(bound, b[i][j]) ? b[i][j] : bound)));
}

/** ↓: each lower bound drops as far as the differences allow. */
export function down(zone: Zone): Zone {
  const [, ...clockRows] = zone;
  const lowerBounds = zone.map((_, j) =>
    clockRows.reduce<Bound>((best, row) => (isTighter(row[j], best) ? row[j] : best), AT_MOST_ZERO),
  );
  return [lowerBounds, ...clockRows];
}

/** Sets the clocks at these indices to 0, which makes each a copy of x₀. */
export function zeroed(zone: Zone, indices: ReadonlySet<number>): Zone {
  const sources = zone.map((_, i) => (indices.has(i) ? 0 : i));
  return sources.map((i) => sources.map((j) => zone[i][j]));
}

/** Renumbers the clocks: xᵢ₊₁ is the old clock at `sources[i]`, or a free one if that is `null`. */
export function embed(zone: Zone, sources: readonly (number | null)[]): Zone {
  const old = [0, ...sources];
  return old.map((from, i) =>
    old.map((to, j) => (i === j ? AT_MOST_ZERO : from === null ? null : zone[from][to ?? 0])),
  );
}

/** a ∖ b, as disjoint zones. */
export function difference(a: Zone, b: Zone): Zone[] {
  const pieces: Zone[] = [];
  let rest: Zone | null = a;
  for (const { i, j, bound } of constraintsOf(b)) {
    const outside = constrain(rest, { i: j, j: i, bound: negation(bound) });
    if (!outside) continue;
    pieces.push(outside);
    rest = constrain(rest, { i, j, bound });
    if (!rest) return [a];
  }
  return pieces;
}
