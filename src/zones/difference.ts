// Subtraction of rational matrices. It cuts along few constraints, so that few pieces come out.
import { AT_MOST_ZERO, isTighter, sum } from './bound.js';
import { Constraint, negation } from './constraint.js';
import { constrain, type Dbm } from './rational-matrices.js';

/**
 * The bounds that a lacks, from a least set that defines b.
 * Clocks at fixed distances form a ring, for which its first clock, the leader, then stands.
 * Between leaders, a bound is needed unless it follows through a third.
 */
function cuts(a: Dbm, b: Dbm): Constraint[] {
  const found: Constraint[] = [];
  const list = (i: number, j: number): void => {
    const bound = b[i][j];
    if (bound && isTighter(bound, a[i][j])) found.push(new Constraint(i, j, bound));
  };
  const lasts = new Map<number, number>();
  b.forEach((row, i) => {
    const leader = row.findIndex((bound, j) => !isTighter(AT_MOST_ZERO, sum(bound, b[j][i])));
    list(lasts.get(leader) ?? i, i);
    lasts.set(leader, i);
  });
  for (const [leader, last] of lasts) list(last, leader);

  const leaders = [...lasts.keys()];
  const follows = (i: number, j: number): boolean =>
    leaders.some((k) => k !== i && k !== j && !isTighter(b[i][j], sum(b[i][k], b[k][j])));
  for (const i of leaders) {
    for (const j of leaders) if (isTighter(b[i][j], a[i][j]) && !follows(i, j)) list(i, j);
  }
  return found;
}

/** a ∖ b, as disjoint zones. */
export function difference(a: Dbm, b: Dbm): Dbm[] {
  const pieces: Dbm[] = [];
  let rest = a;
  for (const cut of cuts(a, b)) {
    const inside = constrain(rest, cut);
    if (!inside) return [a];
    const outside = constrain(rest, negation(cut));
    if (outside) pieces.push(outside);
    rest = inside;
  }
  return pieces;
}
