// Operands for the operations on zones, with fractions and with constants around the edge of a word.
import { ratio } from '../../src/time/rational.js';
import { constraint, isSubset, universe, up } from '../../src/zones/index.js';
import { MAX_SIZE } from '../../src/zones/kernels/word-format.js';
import { heap } from '../../src/zones/packed/machine.js';

export const print = (d) =>
  d
    ?.flat()
    .map((b) => b && `${b.strict ? '<' : ''}${b.value.numerator}/${b.value.denominator}`)
    .join() ?? 'empty';

/** Constants are a few units, give or take a little, so that ties and near ties are common. */
export const SMALL = { units: [1n], denominators: [1n] };
export const MIXED = { units: [1n, 7n], denominators: [1n, 1n, 2n, 3n, 10n] };
const near = (power) => ({ units: [2n ** power / 4n, 2n ** power / 4n, 1n], denominators: [1n] });
export const NUMBERS = [
  ...[SMALL, SMALL, SMALL, SMALL, MIXED, MIXED, MIXED, MIXED],
  ...[21n, 22n, 23n, 24n, 25n, 26n, 27n, 28n, 29n, 30n, 31n, 53n].map(near),
  { units: [1n], denominators: [1n, 11579n, 11587n, 2n ** 27n, 2n ** 27n + 1n] },
  { units: [2n ** 20n], denominators: [1n, 3n, 32n] },
];

/** Draws operands. Most constraints hold at one point, so that large zones are inhabited. */
export function source(random, clocks, { units, denominators }) {
  const below = (n) => random.nextInt(0, n - 1);
  const pick = (list) => list[below(list.length)];
  const number = () => BigInt(below(5)) * pick(units) + BigInt(below(2));
  const point = [0n, ...Array.from({ length: clocks }, number)];
  const anyConstraint = () => {
    const i = below(3) ? below(clocks + 1) : 0;
    const j = below(3) ? below(clocks + 1) : 0;
    const slack = pick([0n, 1n, number(), number()]);
    const denominator = pick(denominators);
    return { i, j, slack, denominator };
  };
  const make = ({ i, j, slack, denominator }, sign) =>
    constraint(
      i,
      j,
      slack * sign !== 0n && below(2) ? '<' : '<=',
      ratio((point[i] - point[j]) * denominator + sign * slack, denominator),
    );
  const loose = () => make(anyConstraint(), 1n);
  const tight = () => make(anyConstraint(), pick([1n, -1n, -1n]));
  return {
    below,
    pick,
    tight,
    constraints: () => [
      ...Array.from({ length: below(3 * clocks + 2) }, loose),
      ...Array.from({ length: below(2) }, tight),
    ],
    ceilings: () =>
      point
        .slice(1)
        .map(() => (below(6) ? ratio(number() - BigInt(below(2)), pick(denominators)) : null)),
  };
}

const big = universe(MAX_SIZE - 1);

/** Overwrites some of the nursery, all of it, or all of memory. */
export function evict(depth) {
  const bytes = [100_000, 300_000, heap.byteLength][depth];
  const fillers = Array.from({ length: bytes / big.layout.bytes + 1 }, () => up(big));
  if (depth === 2) for (const filler of fillers) isSubset(filler, big);
}
