import { allOf, anyOf, type Comparison, type Guard, type Operator } from '../time/guard.js';
import { equals, negate, type Rational } from '../time/rational.js';
import type { Clock } from '../time/valuation.js';
import { isTighter, sum } from './bound.js';
import type { Federation } from './federation.js';
import { merged } from './union.js';
import {
  constrainAll,
  constraintsOf,
  implies,
  universe,
  type Constraint,
  type Zone,
} from './zone.js';

// Tidying is quadratic or worse and changes no meaning, so a guard too long to read goes without.
const READABLE = 40;

/** A guard with the same meaning, with what is redundant left out. */
export function toGuard({ clocks, zones }: Federation): Guard {
  const parts = zones.length > READABLE ? zones : merged(zones);
  return anyOf(parts.map((zone) => conjunction(clocks, essentialConstraints(zone))));
}

function essentialConstraints(zone: Zone): Constraint[] {
  const everything = universe(zone.length - 1);
  const followsFromBounds = ({ i, j, bound }: Constraint): boolean =>
    i !== 0 && j !== 0 && !isTighter(bound, sum(zone[i][0], zone[0][j]));
  let kept = constraintsOf(zone).filter((c) => !implies(everything, c) && !followsFromBounds(c));
  if (kept.length <= READABLE) {
    for (const candidate of kept.toReversed()) {
      const others = kept.filter((other) => other !== candidate);
      const without = constrainAll(everything, others);
      if (without && implies(without, candidate)) kept = others;
    }
  }
  // Where the zone pins a term, both halves go in, so that it prints as an equation.
  return kept.flatMap(({ i, j, bound }) => {
    const reverse = zone[j][i];
    const pinned = reverse && equals(negate(reverse.value), bound.value);
    return [{ i, j, bound }, ...(pinned ? [{ i: j, j: i, bound: reverse }] : [])];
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
      const [lower, upper] = [boundOn.get(`${j} ${i}`), boundOn.get(`${i} ${j}`)];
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
