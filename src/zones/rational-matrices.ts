// Difference-bound matrices over the rationals. They specify the packed kernels, and they hold the
// zones that 32 bits cannot. No operation changes its operands.
import { upTo } from '../support/collections.js';
import { compare, negate, ZERO, type Rational } from '../time/rational.js';
import { AT_MOST_ZERO, isTighter, sum, type Bound } from './bound.js';
import { Constraint } from './constraint.js';

/** `d[i][j]` bounds xᵢ − xⱼ, and x₀ is the constant 0. It is closed if each bound is the tightest. */
export type Dbm = readonly (readonly Bound[])[];

export function tabulate(size: number, entry: (i: number, j: number) => Bound): Bound[][] {
  const indices = upTo(size);
  return indices.map((i) => indices.map((j) => entry(i, j)));
}

/** The constraints as written, with every clock at least 0. */
export function unclosed(clocks: number, constraints: readonly Constraint[]): Dbm {
  const d = tabulate(clocks + 1, (i, j) => (i === 0 || i === j ? AT_MOST_ZERO : null));
  for (const { i, j, bound } of constraints) if (isTighter(bound, d[i][j])) d[i][j] = bound;
  return d;
}

/** Floyd–Warshall. A negative cycle leaves no valuation. */
export function close(open: Dbm): Dbm | null {
  const d = open.map((row) => [...row]);
  for (let k = 0; k < d.length; k++) {
    if (isTighter(d[k][k], AT_MOST_ZERO)) return null;
    for (const row of d) {
      if (!row[k]) continue;
      for (let j = 0; j < d.length; j++) {
        const via = sum(row[k], d[k][j]);
        if (isTighter(via, row[j])) row[j] = via;
      }
    }
  }
  return d;
}

export function constraintsOf(d: Dbm): Constraint[] {
  const constraints: Constraint[] = [];
  for (let i = 0; i < d.length; i++) {
    for (let j = 0; j < d.length; j++) {
      const bound = d[i][j];
      if (bound && i !== j) constraints.push(new Constraint(i, j, bound));
    }
  }
  return constraints;
}

export function implies(d: Dbm, { i, j, bound }: Constraint): boolean {
  return !isTighter(bound, d[i][j]);
}

/** A shortest path uses the new edge at most once, so one pass closes the matrix again. */
export function constrain(d: Dbm, constraint: Constraint): Dbm | null {
  const { i, j, bound } = constraint;
  if (implies(d, constraint)) return d;
  if (isTighter(sum(d[j][i], bound), AT_MOST_ZERO)) return null;
  return d.map((row) => {
    const toJ = sum(row[i], bound);
    if (!isTighter(toJ, row[j])) return row;
    return row.map((direct, k) => {
      const via = sum(toJ, d[j][k]);
      return isTighter(via, direct) ? via : direct;
    });
  });
}

export function intersect(a: Dbm, b: Dbm): Dbm | null {
  return constraintsOf(b).reduce<Dbm | null>((rest, c) => rest && constrain(rest, c), a);
}

export function isSubset(a: Dbm, b: Dbm): boolean {
  for (let i = 0; i < a.length; i++) {
    if (a[i] === b[i]) continue;
    for (let j = 0; j < a.length; j++) if (isTighter(b[i][j], a[i][j])) return false;
  }
  return true;
}

/** The smallest zone that holds both. */
export function hull(a: Dbm, b: Dbm): Dbm {
  return tabulate(a.length, (i, j) => (isTighter(a[i][j], b[i][j]) ? b : a)[i][j]);
}

/** ↑: no clock keeps an upper bound. */
export function up(d: Dbm): Dbm {
  return d.map((row, i) => (i === 0 ? row : row.with(0, null)));
}

/** ↓: each lower bound drops as far as the differences allow. */
export function down(d: Dbm): Dbm {
  const [, ...clockRows] = d;
  const lowerBounds = d.map((_, j) =>
    clockRows.reduce<Bound>((best, row) => (isTighter(row[j], best) ? row[j] : best), AT_MOST_ZERO),
  );
  return [lowerBounds, ...clockRows];
}

/** The clock becomes a copy of x₀. */
export function reset(d: Dbm, clock: number): Dbm {
  return tabulate(d.length, (i, j) => d[i === clock ? 0 : i][j === clock ? 0 : j]);
}

/** All that is left of the clock is that it is at least 0. */
export function free(d: Dbm, clock: number): Dbm {
  return tabulate(d.length, (i, j) =>
    i === j ? AT_MOST_ZERO : i === clock ? null : d[i][j === clock ? 0 : j],
  );
}

/** Renumbers the clocks: xᵢ is the old clock at `sources[i]`, or a free one if that is −1. */
export function embed(d: Dbm, sources: readonly number[]): Dbm {
  return tabulate(sources.length, (i, j) =>
    i === j ? AT_MOST_ZERO : sources[i] < 0 ? null : d[sources[i]][Math.max(sources[j], 0)],
  );
}

/** The greatest constant that a clock is compared with, or `null` if there is none. */
export type Ceiling = Rational | null;

/** Extra⁺_LU, before it is closed again. The ceilings are indexed like the rows. */
export function widen(d: Dbm, lower: readonly Ceiling[], upper: readonly Ceiling[]): Dbm {
  const exceeds = (value: Rational, ceiling: Ceiling): boolean =>
    !ceiling || compare(value, ceiling) > 0;
  const least = d[0].map((bound) => negate(bound?.value ?? ZERO));
  return tabulate(d.length, (i, j) => {
    const bound = d[i][j];
    if (i === j || !bound) return bound;
    if (exceeds(bound.value, lower[i]) || exceeds(least[i], lower[i])) return null;
    if (!exceeds(least[j], upper[j])) return bound;
    if (i > 0) return null;
    const ceiling = upper[j];
    const above = ceiling && { value: negate(ceiling), strict: true };
    return isTighter(above, AT_MOST_ZERO) ? above : AT_MOST_ZERO;
  });
}
