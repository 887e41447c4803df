// Static guard analysis (Behrmann et al., 2003), with diagonals: which tests lie ahead of each node.
import { concatMap, upTo } from '../../../src/support/collections.js';
import { say } from '../../../src/support/diagnostic.js';
import { LimitError } from '../../../src/support/errors.js';
import { compare, isNegative, max, negate, type Rational } from '../../../src/time/rational.js';
import { negation } from '../../../src/zones/constraint.js';
import { constraint, type Constraint } from '../../../src/zones/zone-algebra.js';
import type { ClockBounds } from '../../../src/zones/zone-simulation.js';

/** Pairs of a node and a diagonal that lies ahead of it. */
const MAX_LIVE_DIAGONALS = 2_000_000;

/** A node of a control graph. Each test is a constraint that a simulation must keep there. */
export interface ControlNode {
  readonly tests: readonly Constraint[];
  readonly arcs: readonly { readonly to: number; readonly resets: readonly number[] }[];
}

type Inbound = readonly { readonly from: number; readonly resets: readonly number[] }[];

interface Demand {
  readonly node: number;
  readonly side: 'lower' | 'upper';
  readonly clock: number;
  readonly constant: Rational;
}

export function boundsAhead(nodes: readonly ControlNode[], clocks: number): ClockBounds[] {
  const inbound = nodes.map((): Inbound[number][] => []);
  nodes.forEach(({ arcs }, from) => {
    for (const { to, resets } of arcs) inbound[to].push({ from, resets });
  });
  const results = nodes.map(() => ({
    lower: new Array<Rational | null>(clocks).fill(null),
    upper: new Array<Rational | null>(clocks).fill(null),
    diagonals: new Array<Constraint>(),
  }));

  const demands: Demand[] = [];
  const demand = (node: number, { i, j, bound: { value } }: Constraint): void => {
    const constant = i === 0 ? negate(value) : value;
    if (!isNegative(constant))
      demands.push({ node, side: i === 0 ? 'lower' : 'upper', clock: i + j, constant });
  };
  const testedAt = new Map<string, { cut: Constraint; live: Set<number> }>();
  nodes.forEach(({ tests }, node) => {
    for (const test of tests) {
      if (test.i === test.j) continue;
      if (test.i === 0 || test.j === 0) demand(node, test);
      else {
        const { value, strict } = test.bound;
        const key = `${test.i} ${test.j} ${strict} ${value.numerator}/${value.denominator}`;
        const entry = testedAt.get(key) ?? { cut: test, live: new Set() };
        testedAt.set(key, entry);
        entry.live.add(node);
      }
    }
  });

  let total = 0;
  for (const { cut, live } of testedAt.values()) {
    for (const node of live) {
      results[node].diagonals.push(cut);
      for (const { from, resets } of inbound[node]) {
        // Before one of its two clocks is reset, a diagonal is a bound on the other.
        const [i, j] = [cut.i, cut.j].map((clock) => (resets.includes(clock) ? 0 : clock));
        if (i !== 0 && j !== 0) live.add(from);
        else if (i !== j) demand(from, constraint(i, j, '<', cut.bound.value));
      }
    }
    total += live.size;
    if (total > MAX_LIVE_DIAGONALS) {
      throw new LimitError(say('too-many-diagonals', { most: MAX_LIVE_DIAGONALS }));
    }
  }

  // The largest constants go first, so each bound is set once.
  for (const { node, side, clock, constant } of demands.sort((a, b) =>
    compare(b.constant, a.constant),
  )) {
    const pending = [node];
    for (const next of pending) {
      if (results[next][side][clock - 1]) continue;
      results[next][side][clock - 1] = constant;
      for (const { from, resets } of inbound[next]) if (!resets.includes(clock)) pending.push(from);
    }
  }
  return results;
}

/** The bounds that keep the tests of all of these. Clocks that a part does not list, it does not test. */
export function joined(clocks: number, parts: readonly ClockBounds[]): ClockBounds {
  const [lower, upper] = (['lower', 'upper'] as const).map((side) =>
    upTo(clocks).map((k) =>
      parts.reduce<Rational | null>((most, part) => {
        const constant = part[side].at(k);
        return constant ? max(most ?? constant, constant) : most;
      }, null),
    ),
  );
  return { lower, upper, diagonals: concatMap(parts, ({ diagonals }) => diagonals) };
}

/** Bounds for tests that are made in every state, whichever clocks have been reset. */
export function alwaysTesting(clocks: number, tests: readonly Constraint[]): ClockBounds {
  const arcs = upTo(clocks).map((k) => ({ to: 0, resets: [k + 1] }));
  return boundsAhead([{ tests, arcs }], clocks)[0];
}

/** Each test with its negation: then the simulation keeps both answers. */
export function bothWays(tests: readonly Constraint[]): Constraint[] {
  return [...tests, ...tests.map(negation)];
}
