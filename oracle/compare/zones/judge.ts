// Checks the results of any contender against the plain matrices.
import { ratio, subtract, ZERO } from '../../../src/time/rational.js';
import { Constraint } from '../../../src/zones/constraint.js';
import * as plain from '../../../src/zones/rational-matrices.js';
import { chunks, type Operation, type Workload } from './format.js';
import {
  areDisjoint,
  elapsed,
  extrapolate,
  isCovered,
  isSimulated,
  toConstraint,
  toDbm,
  toMatrix,
} from './reference.js';

/** What is wrong with this result of case k, if anything. */
export type Judge = (k: number, result: readonly number[]) => string | null;

type Check = (
  operands: readonly plain.Dbm[],
  numbers: readonly number[],
  result: readonly number[],
) => string | null;

function differs(result: readonly number[], expected: readonly number[]): string | null {
  const at = expected.findIndex((number, k) => number !== result[k]);
  if (at >= 0 && at < result.length) {
    return `number ${at + 1} of its line is ${result[at]}, and not ${expected[at]}`;
  }
  if (result.length === expected.length) return null;
  return `its line has ${result.length} numbers, and not ${expected.length}`;
}

/** A closed matrix is unique, so there is one right answer. */
function exactly(
  operation: (operands: readonly plain.Dbm[], numbers: readonly number[]) => plain.Dbm | null,
): Check {
  return (operands, numbers, result) => {
    const zone = operation(operands, numbers);
    return differs(result, zone ? [1, ...toMatrix(zone)] : [0]);
  };
}

/** Libraries cut a set into different pieces, so only the set counts. */
function asSet(
  check: (operands: readonly plain.Dbm[], pieces: readonly plain.Dbm[]) => string | null,
): Check {
  return (operands, _, [count, ...bounds]) => {
    const size = operands[0].length ** 2;
    if (bounds.length !== count * size) return `its line does not hold ${count} matrices`;
    const matrices = chunks(bounds, size);
    const pieces = matrices.map(toDbm);
    const isClosed = (piece: plain.Dbm, k: number): boolean => {
      const closed = plain.close(plain.unclosed(piece.length - 1, plain.constraintsOf(piece)));
      return closed !== null && differs(matrices[k], toMatrix(closed)) === null;
    };
    return pieces.every(isClosed) ? check(operands, pieces) : 'a piece is empty or not closed';
  };
}

const CHECKS: Record<Operation, Check> = {
  close: exactly(([a]) => plain.close(a)),
  constrain: exactly(([a], numbers) => plain.constrain(a, toConstraint(numbers))),
  intersect: exactly(([a, b]) => plain.intersect(a, b)),
  subset: ([a, b], _, result) => differs(result, [Number(plain.isSubset(a, b))]),
  up: exactly(([a]) => plain.up(a)),
  down: exactly(([a]) => plain.down(a)),
  reset: exactly(([a], [clock]) => plain.reset(a, clock)),
  free: exactly(([a], [clock]) => plain.free(a, clock)),
  extrapolate: exactly(([a], numbers) => extrapolate(a, numbers)),
  subtract: asSet(([a, b], pieces) => {
    if (!pieces.every((piece) => plain.isSubset(piece, a) && areDisjoint(piece, b))) {
      return 'a piece reaches outside the difference';
    }
    return isCovered(a, [...pieces, b]) ? null : 'its pieces miss a part of the difference';
  }),
  union: asSet((members, pieces) => {
    if (!pieces.every((piece) => isCovered(piece, members))) {
      return 'a piece reaches outside the union';
    }
    const complete = members.every((member) => isCovered(member, pieces));
    return complete ? null : 'its pieces miss a part of the union';
  }),
  witness: ([a], _, [count, ...numbers]) => {
    const pairs = chunks(numbers, 2);
    if (count !== 1 || numbers.length !== 2 * (a.length - 1) || pairs.some(([, q]) => q <= 0)) {
      return 'its line is not 1 and then a fraction for each clock';
    }
    const point = [ZERO, ...pairs.map(([p, q]) => ratio(BigInt(p), BigInt(q)))];
    const excludes = (i: number, j: number): boolean => {
      const below = { value: subtract(point[i], point[j]), strict: true };
      return plain.implies(a, new Constraint(i, j, below));
    };
    const inside = point.every((_, i) => point.every((_, j) => !excludes(i, j)));
    return inside ? null : 'the point is outside the zone';
  },
  successor: exactly(([a], numbers) => {
    const future = elapsed(a, numbers.slice(0, 3), numbers[3]);
    return future && plain.constrain(future, toConstraint(numbers.slice(4)));
  }),
  cover: ([a, b], numbers, result) => differs(result, [Number(isSimulated(a, b, numbers))]),
};

/** Contenders mostly agree, so a result that has passed is not checked again. */
export function judgeFor({ operation, cases }: Workload): Judge {
  const passed: (readonly number[] | undefined)[] = [];
  return (k, result) => {
    if (passed[k] && differs(result, passed[k]) === null) return null;
    const fault = CHECKS[operation](cases[k].matrices.map(toDbm), cases[k].numbers, result);
    if (fault === null) passed[k] = result;
    return fault;
  };
}
