// Static guard analysis (Behrmann et al., 2003), with diagonals: which tests lie ahead of each node.
import { LimitError } from '../../../src/support/errors.js';
import { compare, isNegative, negate, type Rational } from '../../../src/time/rational.js';
import { constraint, type Constraint } from '../../../src/zones/index.js';
import type { Outlook } from './timed-automaton.js';

/** Pairs of a node and a diagonal that lies ahead of it. */
const MAX_LIVE_DIAGONALS = 2_000_000;

/** A node of a control graph. Each test is a constraint whose truth can matter there. */
export interface ControlNode {
  readonly tests: readonly Constraint[];
  readonly arcs: readonly { readonly to: number; readonly resets: readonly number[] }[];
}

type Inbound = readonly { readonly from: number; readonly resets: readonly number[] }[];

interface Demand {
  readonly node: number;
  readonly clock: number;
  readonly constant: Rational;
}

export function outlooks(nodes: readonly ControlNode[], clocks: number): Outlook[] {
  const inbound = nodes.map((): Inbound[number][] => []);
  nodes.forEach(({ arcs }, from) => {
    for (const { to, resets } of arcs) inbound[to].push({ from, resets });
  });
  const results = nodes.map(() => ({
    ceilings: new Array<Rational | null>(clocks).fill(null),
    diagonals: new Array<Constraint>(),
  }));

  const demands: Demand[] = [];
  const demand = (node: number, { i, j, bound: { value } }: Constraint): void => {
    const constant = i === 0 ? negate(value) : value;
    if (!isNegative(constant)) demands.push({ node, clock: i + j, constant });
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
      throw new LimitError(`the diagonals ahead of all states pass ${MAX_LIVE_DIAGONALS}`);
    }
  }

  // The largest constants go first, so each ceiling is set once.
  for (const { node, clock, constant } of demands.sort((a, b) => compare(b.constant, a.constant))) {
    const pending = [node];
    for (const next of pending) {
      if (results[next].ceilings[clock - 1]) continue;
      results[next].ceilings[clock - 1] = constant;
      for (const { from, resets } of inbound[next]) if (!resets.includes(clock)) pending.push(from);
    }
  }
  return results;
}
