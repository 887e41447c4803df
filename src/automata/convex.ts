// Guards as timed-automata tools take them: one conjunction of comparisons at a time.
import { comparisonsOf, type Comparison, type Guard } from '../time/guard.js';
import { fromGuard, toGuard } from '../zones/guard-algebra.js';

/** A conjunction, without `!=`. */
export type Conjunction = readonly Comparison[];

/** Satisfiable pieces whose union is δ. They have a diagonal only if δ has one. */
export function piecesOf(δ: Guard): Conjunction[] {
  const { clocks, zones } = fromGuard(δ);
  return zones.map((zone) => comparisonsOf(toGuard({ clocks, zones: [zone] })));
}

export function hasDiagonal(piece: Conjunction): boolean {
  return piece.some(({ minus }) => minus !== undefined);
}
