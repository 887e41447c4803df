// Finds the loops that a run can keep taking only if its time converges. The test for divergence
// is Alur and Dill's: time passes again and again, and no clock is bounded and never reset.
import { groupBy } from '../../../src/support/collections.js';
import { components } from '../../../src/support/graph.js';
import { ZERO } from '../../../src/time/rational.js';
import { constraint, negation, type Zone } from '../../../src/zones/index.js';
import { boundOf } from '../../../src/zones/zone.js';
import { stateLimit } from '../runs/search-limits.js';
import type { Limit, Room } from '../runs/verdict.js';
import { both } from './conditions.js';
import { explore } from './explore-zones.js';
import { byEquality } from './stores.js';
import type { Automaton } from './timed-automaton.js';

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
  /** For each strongly connected component, the labels that a run can take for ever within it. */
  readonly components: readonly (readonly Label[])[];
  /** The labels that a run can take for ever while its time passes every bound. */
  readonly divergent: readonly Label[];
}

export function loopsOf<Location extends object, Label>(
  automaton: Automaton<Location, Label>,
  room: Room,
): Loops<Label> | Limit {
  const arcs: Arc<Label>[] = [];
  let states = 0;
  for (const found of explore(withStopwatch(automaton), byEquality)) {
    if ('limit' in found) return found;
    const limit = found.isNew && stateLimit(states++, room);
    if (limit) return limit;
    if (!found.firing) continue;
    const { from, edge, fired } = found.firing;
    const { label, waited } = edge.label;
    arcs.push({ label, waited, from, to: found.state, fired, resets: edge.resets });
  }

  const labelsOf = (component: readonly Arc<Label>[]): Label[] =>
    component.map(({ label }) => label);
  const cyclic = cyclicComponents(arcs);
  const pending = [...cyclic];
  const divergent: Arc<Label>[][] = [];
  let work = 0;
  for (let component = pending.pop(); component; component = pending.pop()) {
    work += component.length;
    if (work > PASSES * arcs.length) return { limit: 'guard-size', message: 'too many cases' };
    const cases = divergentCases(component);
    if (cases) for (const part of cases.flatMap(cyclicComponents)) pending.push(part);
    else if (component.some(({ waited }) => waited)) divergent.push(component);
  }
  return { components: cyclic.map(labelsOf), divergent: divergent.flatMap(labelsOf) };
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
function cyclicComponents<Label>(arcs: readonly Arc<Label>[]): Arc<Label>[][] {
  const successors = groupBy(arcs, ({ from }) => from);
  const componentOf = components(successors.keys(), (state) =>
    (successors.get(state) ?? []).map(({ to }) => to),
  );
  const cyclic = arcs.filter(({ from, to }) => componentOf.get(from) === componentOf.get(to));
  return [...groupBy(cyclic, ({ from }) => componentOf.get(from)).values()];
}

/**
 * Smaller sets of arcs, to one of which each divergent run in the component keeps in the end; or `null`
 * if nothing holds time back. A clock that the component never resets outgrows every constant.
 */
function divergentCases<Label>(component: readonly Arc<Label>[]): Arc<Label>[][] | null {
  const reset = new Set([0, ...component.flatMap(({ resets }) => resets)]);
  const clocks = Array.from({ length: component[0].fired.clocks }, (_, k) => k + 1);
  const growing = clocks.filter((clock) => !reset.has(clock));
  for (const y of reset) {
    const free = component.filter(({ fired }) =>
      growing.every((x) => boundOf(fired, x, y) === null),
    );
    if (free.length === component.length) continue;
    // It outgrows y too, unless the run stops resetting y.
    return y === 0 ? [free] : [free, component.filter(({ resets }) => !resets.includes(y))];
  }
  return null;
}
