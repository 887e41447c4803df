// Finds the loops that a run can keep taking only if its time converges. The test for divergence
// is Alur and Dill's: time passes again and again, and no clock is bounded and never reset.
import { components } from '../../../src/support/graph.js';
import { groupBy } from '../../../src/support/group.js';
import { ZERO } from '../../../src/time/rational.js';
import { boundOf } from '../../../src/zones/zone.js';
import { constraint, negation, type Zone } from '../../../src/zones/index.js';
import { stateLimit } from '../runs/search-limits.js';
import type { Limit } from '../runs/verdict.js';
import type { Automaton } from './timed-automaton.js';
import { both } from './conditions.js';
import { explore } from './explore-zones.js';
import { byEquality } from './stores.js';

/** Cases can double with each clock, so each arc is examined only so often on average. */
const PASSES = 100;

interface Timed<Label> {
  readonly label: Label;
  /** Some time has passed since the edge before. */
  readonly waited: boolean;
}

interface Arc<Label> extends Timed<Label> {
  readonly from: object;
  readonly to: object;
  readonly fired: Zone;
  readonly resets: readonly number[];
}

export interface Loops<Label> {
  /** For each knot of cycles, the labels that a run can take for ever within it. */
  readonly knots: readonly (readonly Label[])[];
  /** The labels that a run can take for ever while its time passes every bound. */
  readonly divergent: readonly Label[];
}

export function loopsOf<Location extends object, Label>(
  automaton: Automaton<Location, Label>,
  maxStates: number,
): Loops<Label> | Limit {
  const arcs: Arc<Label>[] = [];
  let states = 0;
  for (const found of explore(withStopwatch(automaton), byEquality)) {
    if ('limit' in found) return found;
    const limit = found.isNew && stateLimit(states++, maxStates);
    if (limit) return limit;
    if (!found.firing) continue;
    const { from, edge, fired } = found.firing;
    const { label, waited } = edge.label;
    arcs.push({ label, waited, from, to: found.state, fired, resets: edge.resets });
  }

  const labelsOf = (knot: readonly Arc<Label>[]): Label[] => knot.map(({ label }) => label);
  const knots = knotsOf(arcs);
  const pending = [...knots];
  const divergent: Arc<Label>[][] = [];
  let work = 0;
  for (let knot = pending.pop(); knot; knot = pending.pop()) {
    work += knot.length;
    if (work > PASSES * arcs.length) return { limit: 'guard-size', message: 'too many cases' };
    const cases = divergentCases(knot);
    if (cases) for (const part of cases.flatMap(knotsOf)) pending.push(part);
    else if (knot.some(({ waited }) => waited)) divergent.push(knot);
  }
  return { knots: knots.map(labelsOf), divergent: divergent.flatMap(labelsOf) };
}

/** Adds a clock that every edge resets, and tells apart the edges taken when it is 0. */
function withStopwatch<Location extends object, Label>(
  automaton: Automaton<Location, Label>,
): Automaton<Location, Timed<Label>> {
  const stopwatch = automaton.valuation.length + 1;
  const atOnce = constraint(stopwatch, 0, '<=', ZERO);
  const tests = [atOnce, negation(atOnce)];
  return {
    start: automaton.start,
    valuation: [...automaton.valuation, ZERO],
    deadlines: (location) => automaton.deadlines(location),
    outlook(location) {
      const { ceilings, diagonals } = automaton.outlook(location);
      return { ceilings: [...ceilings, ZERO], diagonals };
    },
    edges: (location) =>
      automaton.edges(location).flatMap(({ label, guard, resets, target }) =>
        tests.map((test) => ({
          label: { label, waited: test !== atOnce },
          guard: both(guard, [test]),
          resets: [...resets, stopwatch],
          target,
        })),
      ),
  };
}

/** The arcs that lie on a cycle, grouped by strongly connected component. */
function knotsOf<Label>(arcs: readonly Arc<Label>[]): Arc<Label>[][] {
  const successors = groupBy(arcs, ({ from }) => from);
  const componentOf = components(successors.keys(), (state) =>
    (successors.get(state) ?? []).map(({ to }) => to),
  );
  const cyclic = arcs.filter(({ from, to }) => componentOf.get(from) === componentOf.get(to));
  return [...groupBy(cyclic, ({ from }) => componentOf.get(from)).values()];
}

/**
 * Smaller sets of arcs, to one of which each divergent run in the knot keeps in the end; or `null`
 * if nothing holds time back. A clock that the knot never resets outgrows every constant.
 */
function divergentCases<Label>(knot: readonly Arc<Label>[]): Arc<Label>[][] | null {
  const reset = new Set([0, ...knot.flatMap(({ resets }) => resets)]);
  const clocks = Array.from({ length: knot[0].fired.clocks }, (_, k) => k + 1);
  const growing = clocks.filter((clock) => !reset.has(clock));
  for (const y of reset) {
    const free = knot.filter(({ fired }) => growing.every((x) => boundOf(fired, x, y) === null));
    if (free.length === knot.length) continue;
    // It outgrows y too, unless the run stops resetting y.
    return y === 0 ? [free] : [free, knot.filter(({ resets }) => !resets.includes(y))];
  }
  return null;
}
