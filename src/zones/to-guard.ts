import {
  allOf,
  anyOf,
  comparisonsOf,
  type Comparison,
  type Guard,
  type Operator,
} from '../time/guard.js';
import { printGuard } from '../time/print-guard.js';
import { equals, negate, type Rational } from '../time/rational.js';
import type { Clock } from '../time/valuation.js';
import { AT_MOST_ZERO, isTighter, sum, type Bound } from './bound.js';
import { Constraint } from './constraint.js';
import type { Federation } from './federation.js';
import { READABLE, simplify } from './simplify-guard.js';
import { union } from './union.js';
import { boundOf, constrainAll, implies, universe, type Zone } from './zone.js';

/** A guard with the same meaning, with what is redundant left out. */
export function toGuard(δ: Federation): Guard {
  const { clocks, zones } = δ;
  const parts = zones.length > READABLE ? zones : union(zones);
  const guard = anyOf(parts.map((zone) => conjunction(clocks, printedConstraints(zone))));
  // In one zone, only a difference can make another essential bound needless.
  const isLean = parts.length === 1 && comparisonsOf(guard).every(({ minus }) => !minus);
  return isLean ? guard : simplify(guard, δ);
}

/** Where the zone pins a term, both halves go in, so that it prints as an equation. */
function printedConstraints(zone: Zone): Constraint[] {
  return essentialConstraints(zone).flatMap((c) => {
    const reverse = boundOf(zone, c.j, c.i);
    const pinned = reverse && equals(negate(reverse.value), c.bound.value);
    return pinned ? [c, new Constraint(c.j, c.i, reverse)] : [c];
  });
}

/** One conjunct for each clock or difference, made of its lower and upper bounds. */
function conjunction(clocks: readonly Clock[], constraints: readonly Constraint[]): Guard {
  const conjuncts: Guard[] = [];
  const boundOn = new Map(constraints.map(({ i, j, bound }) => [`${i} ${j}`, bound]));
  clocks.forEach((clock, index) => {
    const i = index + 1;
    for (let j = 0; j <= clocks.length; j = Math.max(i, j) + 1) {
      const term = j === 0 ? { clock } : { clock, minus: clocks[j - 1] };
      const is = (operator: Operator, constant: Rational): Comparison => ({
        kind: 'compare',
        ...term,
        operator,
        constant,
      });
      const lower = boundOn.get(`${j} ${i}`);
      const upper = boundOn.get(`${i} ${j}`);
      if (lower && upper && equals(negate(lower.value), upper.value)) {
        conjuncts.push(is('=', upper.value));
        continue;
      }
      const halves = [
        lower && is(lower.strict ? '>' : '>=', negate(lower.value)),
        upper && is(upper.strict ? '<' : '<=', upper.value),
      ];
      conjuncts.push(allOf(halves.filter((half) => half !== undefined)));
    }
  });
  return allOf(conjuncts);
}

export function showZones(δ: Federation): string {
  return printGuard(toGuard(δ));
}

/** A few constraints that define the zone, given that no clock is negative. */
export function essentialConstraints(zone: Zone): Constraint[] {
  let kept: Constraint[] = [];
  for (let i = 0; i <= zone.clocks; i++) {
    for (let j = 0; j <= zone.clocks; j++) {
      const bound = i === j ? null : boundOf(zone, i, j);
      if (bound && isTighter(bound, boundWithout(zone, i, j)))
        kept.push(new Constraint(i, j, bound));
    }
  }
  // In a box, no bound follows from the others.
  if (kept.length > READABLE || kept.every(({ i, j }) => i === 0 || j === 0)) return kept;
  for (const candidate of kept.toReversed()) {
    const others = kept.filter((other) => other !== candidate);
    if (implies(constrainAll(universe(zone.clocks), others), candidate)) kept = others;
  }
  return kept;
}

/** What goes without saying about xᵢ − xⱼ: no clock is negative, and two bounds give a difference. */
function boundWithout(zone: Zone, i: number, j: number): Bound {
  if (i === 0) return AT_MOST_ZERO;
  return j === 0 ? null : sum(boundOf(zone, i, 0), boundOf(zone, 0, j));
}
