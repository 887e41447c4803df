// The library as a peer. It runs bundled, against the built package: see contenders.ts.
import { createInterface } from 'node:readline';
import { setImmediate } from 'node:timers/promises';
import * as zones from '../../src/zones/index.js';
import { decode, matrixOf } from './encoding.js';
import {
  chunks,
  NO_BOUND,
  readWorkload,
  VERSION,
  type Case,
  type Matrix,
  type Operation,
} from './format.js';

const lines = createInterface({ input: process.stdin })[Symbol.asyncIterator]();
const nextLine = async (): Promise<string> => ((await lines.next()).value as string | null) ?? '';
const { operation, dimension, cases } = await readWorkload(nextLine);
const clocks = dimension - 1;

function constraintOf([i, j, bound]: readonly number[]): zones.Constraint {
  return zones.constraint(i, j, ...decode(bound));
}

function unclosed(matrix: Matrix): zones.Matrix {
  const constraints = matrix.flatMap((bound, k) =>
    bound === NO_BOUND ? [] : constraintOf([Math.floor(k / dimension), k % dimension, bound]),
  );
  return zones.matrix(clocks, constraints);
}

/** How a result is counted, which is timed, and what follows the count on its line. */
interface Kind<R> {
  readonly count: (result: R) => number;
  readonly numbers: (result: R) => readonly (number | bigint)[];
}

const ZONE: Kind<zones.Zone | null> = {
  count: (zone) => (zone === null ? 0 : 1),
  numbers: (zone) => (zone ? matrixOf(dimension, zones.constraintsOf(zone)) : []),
};
const ZONES: Kind<zones.Zone[]> = {
  count: (pieces) => pieces.length,
  numbers: (pieces) => pieces.flatMap(ZONE.numbers),
};
const TRUTH: Kind<boolean> = { count: (truth) => (truth ? 1 : 0), numbers: () => [] };
const POINT: Kind<ReturnType<typeof zones.witness>> = {
  count: (point) => (point === null ? 0 : 1),
  numbers: (point) => point?.flatMap((value) => [value.numerator, value.denominator]) ?? [],
};

/** A process serves one workload, so each call in the timed loop only ever has one target. */
async function serve<A, B, R>(
  run: (a: A, b: B) => R,
  first: (operands: Case) => A,
  second: (operands: Case) => B,
  { count, numbers }: Kind<R>,
): Promise<void> {
  const firsts = cases.map(first);
  const seconds = cases.map(second);
  // Each result is stored, or the compiler could leave out the making of it.
  const latest = { result: run(firsts[0], seconds[0]) };
  const pass = (): number => {
    let tally = 0;
    for (let k = 0; k < firsts.length; k++) {
      tally += count((latest.result = run(firsts[k], seconds[k])));
    }
    return tally;
  };

  console.log(`ready ${VERSION} toast`);
  for (let request = await nextLine(); request; request = await nextLine()) {
    if (request === 'results') {
      const results = firsts.map((a, k) => run(a, seconds[k]));
      console.log(results.map((each) => [count(each), ...numbers(each)].join(' ')).join('\n'));
      continue;
    }
    let tally = 0;
    const started = process.cpuUsage();
    for (let passes = Number(request.split(' ')[1]); passes > 0; passes--) tally += pass();
    // Clean-up that waits for the event loop is part of the cost.
    await setImmediate();
    const { user, system } = process.cpuUsage(started);
    console.log(`${(user + system) * 1000} ${tally}`);
  }
}

const zoneOf = (matrix: Matrix): zones.Zone | null => zones.close(unclosed(matrix));
const a = ({ matrices }: Case): zones.Zone | null => zoneOf(matrices[0]);
const b = ({ matrices }: Case): zones.Zone | null => zoneOf(matrices[1]);
const clock = ({ numbers }: Case): number => numbers[0];
const nothing = (): undefined => undefined;

function ceilingsOf({ numbers }: Case): zones.Ceilings {
  const [lower, upper] = chunks(numbers, clocks);
  return zones.ceilings(lower, upper);
}

const SERVERS: Record<Operation, () => Promise<void>> = {
  close: () => serve(zones.close, ({ matrices }) => unclosed(matrices[0]), nothing, ZONE),
  constrain: () => serve(zones.constrain, a, ({ numbers }) => constraintOf(numbers), ZONE),
  intersect: () => serve(zones.intersect, a, b, ZONE),
  subset: () => serve(zones.isSubset, a, b, TRUTH),
  up: () => serve(zones.up, a, nothing, ZONE),
  down: () => serve(zones.down, a, nothing, ZONE),
  reset: () => serve(zones.reset, a, clock, ZONE),
  free: () => serve(zones.free, a, clock, ZONE),
  extrapolate: () => serve(zones.extrapolate, a, ceilingsOf, ZONE),
  subtract: () => serve(zones.subtract, a, b, ZONES),
  union: () => serve(zones.union, ({ matrices }) => matrices.map(zoneOf), nothing, ZONES),
  witness: () => serve(zones.witness, a, nothing, POINT),
};
await SERVERS[operation]();
