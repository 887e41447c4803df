// The operands of each operation, drawn from a pool of zones. spec/benchmarks.md describes them.
import { persistently, type Dice } from './dice.js';
import { dimensionOf, type Case, type Matrix, type Operation, type Workload } from './format.js';
import {
  clashOf,
  closed,
  constrained,
  cutOf,
  cutsOf,
  loosened,
  missOf,
  opposite,
  scaleOf,
  written,
  type Cut,
} from './variations.js';

/** `null` if this zone does not lend itself to the case. */
type Draw = (zone: Matrix, dice: Dice, pool: readonly Matrix[]) => Case | null;

/** One case in this many has an empty result, or disjoint operands. */
const RARELY = 10;

function operands(matrices: (Matrix | null)[], numbers: readonly number[] = []): Case | null {
  return matrices.every((matrix) => matrix !== null) ? { matrices, numbers } : null;
}

/** A zone that reaches beyond this one, and leaves out what the cuts do. */
function neighbour(zone: Matrix, cuts: readonly Cut[], dice: Dice): Matrix | null {
  return cuts.length > 0 ? closed(written(loosened(zone, dice), cuts)) : null;
}

function overlapping(zone: Matrix, mostCuts: number, dice: Dice): Case | null {
  const cuts = dice.oneIn(RARELY)
    ? clashOf(zone, dice)
    : cutsOf(zone, dice.between(1, mostCuts), dice);
  return operands([zone, neighbour(zone, cuts, dice)]);
}

const alone: Draw = (zone) => operands([zone]);
const withClock: Draw = (zone, dice) => operands([zone], [dice.between(1, dimensionOf(zone) - 1)]);

const DRAWS: Record<Operation, Draw> = {
  close(zone, dice) {
    const cuts = dice.oneIn(RARELY) ? clashOf(zone, dice) : cutsOf(zone, dice.between(1, 3), dice);
    const matrix = written(loosened(zone, dice), cuts);
    return closed(matrix)?.every((bound, k) => bound === matrix[k]) ? null : operands([matrix]);
  },
  constrain(zone, dice) {
    const cut = cutOf(zone, dice);
    return cut && operands([zone], dice.oneIn(RARELY) ? missOf(zone, dice) : cut);
  },
  intersect: (zone, dice) => overlapping(zone, dimensionOf(zone) - 1, dice),
  subset(zone, dice, pool) {
    if (dice.oneIn(2)) return operands([zone, closed(loosened(zone, dice))]);
    if (dice.oneIn(2)) return operands([zone, dice.pick(pool)]);
    return operands([zone, neighbour(zone, cutsOf(zone, 1, dice), dice)]);
  },
  up: alone,
  down: alone,
  reset: withClock,
  free: withClock,
  extrapolate(zone, dice) {
    const scale = scaleOf(zone);
    const length = 2 * (dimensionOf(zone) - 1);
    const ceilings = Array.from({ length }, () => dice.between(0, 2 * scale));
    return operands([zone], ceilings);
  },
  subtract: (zone, dice) => overlapping(zone, 4, dice),
  union(zone, dice, pool) {
    const [first, second] = [cutOf(zone, dice), cutOf(zone, dice)];
    if (!first || !second) return null;
    const [half, otherHalf, part] = [first, opposite(first), second].map((cut) =>
      constrained(zone, cut),
    );
    return operands([half, dice.pick(pool), part, otherHalf]);
  },
  witness: alone,
};

export function workloadOf(
  operation: Operation,
  pool: readonly Matrix[],
  count: number,
  dice: Dice,
): Workload {
  const cases = Array.from({ length: count }, () =>
    persistently(() => DRAWS[operation](dice.pick(pool), dice, pool)),
  );
  return { operation, dimension: dimensionOf(pool[0]), cases };
}
