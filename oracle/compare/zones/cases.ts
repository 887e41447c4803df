// The operands of each operation, drawn from a pool of zones. See spec/internals/benchmarks.md.
import { persistently, type Dice } from './dice.js';
import { dimensionOf, type Case, type Matrix, type Operation, type Workload } from './format.js';
import { elapsed, extrapolate, toDbm, toMatrix } from './reference.js';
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

/**
 * `null` if this zone does not lend itself to the case. The percentile decides the kind of case, and
 * stays the same for the next try, so that kinds that are hard to draw keep their share.
 */
type Draw = (zone: Matrix, dice: Dice, percentile: number, pool: readonly Matrix[]) => Case | null;

/** The percentage of cases with an empty result, or with disjoint operands. */
const EMPTY = 10;

function operands(matrices: (Matrix | null)[], numbers: readonly number[] = []): Case | null {
  return matrices.every((matrix) => matrix !== null) ? { matrices, numbers } : null;
}

/** A zone that reaches beyond this one, and leaves out what the cuts do. */
function neighbour(zone: Matrix, cuts: readonly Cut[], dice: Dice): Matrix | null {
  return cuts.length > 0 ? closed(written(loosened(zone, dice), cuts)) : null;
}

function cutsFor(zone: Matrix, most: number, dice: Dice, percentile: number): Cut[] {
  return percentile < EMPTY ? clashOf(zone, dice) : cutsOf(zone, dice.between(1, most), dice);
}

function withNeighbour(mostCuts: (clocks: number) => number): Draw {
  return (zone, dice, percentile) => {
    const cuts = cutsFor(zone, mostCuts(dimensionOf(zone) - 1), dice, percentile);
    return operands([zone, neighbour(zone, cuts, dice)]);
  };
}

function ceilingsFor(zone: Matrix, dice: Dice): number[] {
  const scale = scaleOf(zone);
  return Array.from({ length: 2 * (dimensionOf(zone) - 1) }, () => dice.between(0, 2 * scale));
}

const alone: Draw = (zone) => operands([zone]);
const withClock: Draw = (zone, dice) => operands([zone], [dice.between(1, dimensionOf(zone) - 1)]);

const DRAWS: Record<Operation, Draw> = {
  close(zone, dice, percentile) {
    const matrix = written(loosened(zone, dice), cutsFor(zone, 3, dice, percentile));
    const result = closed(matrix);
    const suits = percentile < EMPTY ? !result : result?.some((bound, k) => bound !== matrix[k]);
    return suits ? operands([matrix]) : null;
  },
  constrain(zone, dice, percentile) {
    const cut = cutOf(zone, dice);
    return cut && operands([zone], percentile < EMPTY ? missOf(zone, dice) : cut);
  },
  intersect: withNeighbour((clocks) => clocks),
  subset(zone, dice, percentile, pool) {
    if (percentile < 50) return operands([zone, closed(loosened(zone, dice))]);
    if (percentile < 75) return operands([zone, dice.pick(pool)]);
    return operands([zone, neighbour(zone, cutsOf(zone, 1, dice), dice)]);
  },
  up: alone,
  down: alone,
  reset: withClock,
  free: withClock,
  extrapolate: (zone, dice) => operands([zone], ceilingsFor(zone, dice)),
  subtract: withNeighbour(() => 4),
  union(zone, dice, _, pool) {
    const first = cutOf(zone, dice);
    const second = cutOf(zone, dice);
    if (!first || !second) return null;
    const [half, otherHalf, part] = [first, opposite(first), second].map((cut) =>
      constrained(zone, cut),
    );
    return operands([half, dice.pick(pool), part, otherHalf]);
  },
  witness: alone,
  successor(zone, dice, percentile) {
    const guard = percentile < EMPTY / 2 ? missOf(zone, dice) : cutOf(zone, dice);
    if (!guard) return null;
    const clock = dice.between(1, dimensionOf(zone) - 1);
    const limited = dice.between(1, dimensionOf(zone) - 1);
    const future = elapsed(toDbm(zone), guard, clock);
    const tooTight = 1 - (future ? toMatrix(future) : zone)[limited];
    const slack = percentile < EMPTY ? 0 : dice.between(1, 2 * scaleOf(zone));
    return operands([zone], [...guard, clock, limited, 0, tooTight + slack]);
  },
  cover(zone, dice, percentile, pool) {
    const ceilings = ceilingsFor(zone, dice);
    if (percentile >= 25) {
      const pair = DRAWS.subset(zone, dice, percentile, pool);
      return pair && { ...pair, numbers: ceilings };
    }
    // The zone covers its own extrapolation, and does not include it.
    const wider = extrapolate(toDbm(zone), ceilings);
    const inner = wider && toMatrix(wider);
    return inner?.some((bound, k) => bound !== zone[k]) ? operands([inner, zone], ceilings) : null;
  },
};

export function workloadOf(
  operation: Operation,
  pool: readonly Matrix[],
  count: number,
  dice: Dice,
): Workload {
  const cases = Array.from({ length: count }, () => {
    const percentile = dice.between(0, 99);
    return persistently(() => DRAWS[operation](dice.pick(pool), dice, percentile, pool));
  });
  return { operation, dimension: dimensionOf(pool[0]), cases };
}
