// The library as a peer, in the form that its argument names. esbuild.config.js builds it alone.
import { createInterface } from 'node:readline';
import { setImmediate } from 'node:timers/promises';
import * as zones from '../../../src/zones/index.js';
import type {
  Signature,
  ZoneSimulation as Simulation,
} from '../../../src/zones/zone-simulation.js';
import { decode, matrixOf } from '../../compare/zones/encoding.js';
import {
  chunks,
  NO_BOUND,
  readWorkload,
  VERSION,
  type Case,
  type Matrix,
  type Operation,
} from '../../compare/zones/format.js';
import { IN_PLACE } from './rows.js';

const [name] = process.argv.slice(2);
const lines = createInterface({ input: process.stdin })[Symbol.asyncIterator]();
const nextLine = async (): Promise<string> => ((await lines.next()).value as string | null) ?? '';
const { operation, dimension, cases } = await readWorkload(nextLine);
const clocks = dimension - 1;

function constraintOf([i, j, bound]: readonly number[]): zones.Constraint {
  return zones.constraint(i, j, ...decode(bound));
}

function constraintsIn(matrix: Matrix): zones.Constraint[] {
  return matrix.flatMap((bound, k) =>
    bound === NO_BOUND ? [] : constraintOf([Math.floor(k / dimension), k % dimension, bound]),
  );
}

const unclosed = (matrix: Matrix): zones.Matrix => zones.matrix(clocks, constraintsIn(matrix));

/** How a result is counted, which is timed, and what follows the count on its line. */
interface Kind<R> {
  readonly count: (result: R) => number;
  readonly numbers: (result: R) => readonly (number | bigint)[];
}

const ZONE: Kind<zones.Zone | null> = {
  count: (zone) => (zone === null ? 0 : 1),
  numbers: (zone) => (zone ? matrixOf(dimension, zones.constraintsOf(zone)) : []),
};
const BUFFER: Kind<zones.ZoneBuffer> = {
  count: (result) => (result.isEmpty() ? 0 : 1),
  numbers: (result) => ZONE.numbers(result.toZone()),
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

  console.log(`ready ${VERSION} ${name}`);
  for (let request = await nextLine(); request; request = await nextLine()) {
    if (request === 'results') {
      const lineOf = (result: R): string => [count(result), ...numbers(result)].join(' ');
      console.log(firsts.map((a, k) => lineOf(run(a, seconds[k]))).join('\n'));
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
const open = ({ matrices }: Case): zones.Matrix => unclosed(matrices[0]);
const cut = ({ numbers }: Case): zones.Constraint => constraintOf(numbers);
const clock = ({ numbers }: Case): number => numbers[0];
const nothing = (): undefined => undefined;

function ceilingsOf({ numbers }: Case): zones.Ceilings {
  const [lower, upper] = chunks(numbers, clocks);
  return zones.ceilings(lower, upper);
}

interface Edge {
  readonly guard: zones.Constraint;
  readonly clock: number;
  readonly invariant: zones.Constraint;
}

function edgeOf({ numbers }: Case): Edge {
  return {
    guard: constraintOf(numbers),
    clock: numbers[3],
    invariant: constraintOf(numbers.slice(4)),
  };
}

function successor(zone: zones.Zone | null, edge: Edge): zones.Zone | null {
  const entered = zones.reset(zones.constrain(zone, edge.guard), edge.clock);
  return zones.constrain(zones.up(entered), edge.invariant);
}

interface Stored {
  readonly simulation: Simulation;
  readonly signature: Signature;
}

/**
 * The covering test is not exported, so this bundle has the search's own code, with its own zones.
 * As in the search, a stored zone has its signature already, and a new one does not.
 */
async function serveCover(): Promise<void> {
  const own = await import('../../../src/zones/zone-algebra.js');
  const { isBelow, ZoneSimulation } = await import('../../../src/zones/zone-simulation.js');
  const ownZone = (matrix: Matrix): zones.Zone => {
    const constraints = constraintsIn(matrix).map(({ i, j, bound }) =>
      own.constraint(i, j, bound.strict ? '<' : '<=', bound.value),
    );
    return own.close(own.matrix(clocks, constraints)) as zones.Zone;
  };
  const stored = ({ matrices, numbers }: Case): Stored => {
    const ceilings = numbers.map((ceiling) => ({ numerator: BigInt(ceiling), denominator: 1n }));
    const [lower, upper] = chunks(ceilings, clocks);
    const simulation = new ZoneSimulation({ lower, upper, diagonals: [] });
    return { simulation, signature: simulation.signature(ownZone(matrices[1])) };
  };
  const isCovered = (zone: zones.Zone, { simulation, signature }: Stored): boolean =>
    isBelow(simulation.signature(zone), signature);
  await serve(isCovered, ({ matrices }) => ownZone(matrices[0]), stored, TRUTH);
}

type Server = () => Promise<void>;

const FUNCTIONS: Record<Operation, Server> = {
  close: () => serve(zones.close, open, nothing, ZONE),
  constrain: () => serve(zones.constrain, a, cut, ZONE),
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
  successor: () => serve(successor, a, edgeOf, ZONE),
  cover: serveCover,
};

const buffer = new zones.ZoneBuffer(clocks);

function onBuffer<B>(
  run: (zone: zones.Zone | null, operand: B) => zones.ZoneBuffer,
  second: (operands: Case) => B,
): Server {
  return () => serve(run, a, second, BUFFER);
}

/** Only an operation that gives one zone has a form in place. */
const METHODS: Partial<Record<Operation, Server>> = {
  close: () => serve((matrix: zones.Matrix) => buffer.close(matrix), open, nothing, BUFFER),
  constrain: onBuffer((zone, c) => buffer.set(zone).constrain(c), cut),
  intersect: onBuffer((zone, other) => buffer.set(zone).intersect(other), b),
  up: onBuffer((zone) => buffer.set(zone).up(), nothing),
  down: onBuffer((zone) => buffer.set(zone).down(), nothing),
  reset: onBuffer((zone, x) => buffer.set(zone).reset(x), clock),
  free: onBuffer((zone, x) => buffer.set(zone).free(x), clock),
  extrapolate: onBuffer((zone, ceilings) => buffer.set(zone).extrapolate(ceilings), ceilingsOf),
  successor: onBuffer(
    (zone, edge) =>
      buffer.set(zone).constrain(edge.guard).reset(edge.clock).up().constrain(edge.invariant),
    edgeOf,
  ),
};

const server = (name === IN_PLACE ? METHODS : FUNCTIONS)[operation];
if (server) await server();
else console.log(`skip ${VERSION} ${name}`);
