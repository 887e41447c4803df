// Finds the options that a run can keep taking only if its time converges. The structure of the loops
// clears most of them, and searches look only at those that remain.
import { groupBy } from '../../../src/support/collections.js';
import { say } from '../../../src/support/diagnostic.js';
import type { Option } from '../../../src/terms/type.js';
import { limitOf, memoryLimit, stateLimit } from '../common/search-limits.js';
import type { Limit, Room } from '../common/verdict.js';
import { runsRound, TICK, type Time } from './loop-runs.js';
import { cyclicComponents, lastingParts, withoutSlowEdges, type Arc } from './loop-structure.js';
import type { Reached, ReachedStates } from './reached-states.js';
import type { Exchange, Model } from './system-model.js';

interface Recurring {
  /** The options that were asked about and recur, in groups that do so together. */
  readonly groups: Option[][];
  /** The others. After a limit, they may recur too. */
  readonly rest: ReadonlySet<Option>;
  readonly limit?: Limit;
}

const SMALL_PART = 64;

/** For each loop, its Zeno options. */
export function zenoLoops<Location extends object>(
  model: Model<Location>,
  reached: ReachedStates<Location>,
  optionsOf: (label: Exchange) => Iterable<Option>,
  room: Room,
): Option[][] | Limit {
  const optionsOn = (arcs: readonly Arc<unknown, Location>[]): Option[] => [
    ...new Set(arcs.flatMap(({ edge }) => [...optionsOf(edge.label)])),
  ];
  const { taken } = reached.atMost;
  const whole = cyclicComponents(
    Array.from(taken, ([edge, from]) => ({ from, to: edge.target() as Location, edge })),
  );
  const converges = whole.flatMap(withoutSlowEdges);
  let suspects: ReadonlySet<Option> = new Set(optionsOn(converges.flat()));
  if (suspects.size === 0) return [];
  // A few suspects in a large loop are often cleared among themselves, and far sooner.
  const small = converges.filter(({ length }) => length * SMALL_PART <= taken.size);
  const diverges = [...small, ...whole].flatMap((loop) => lastingParts(model, loop));
  const loops = { converges, diverges };

  /** A cycle in a part of the graph is a cycle of runs, so the search stops once it has all it seeks. */
  function recurring(sought: Iterable<Option>, time: Time, roots: Reached<Location>): Recurring {
    const rest = new Set(sought);
    const groups: Option[][] = [];
    const rootsAt = groupBy(roots.states, ({ location }) => location);
    let states = 0;
    for (const loop of loops[time]) {
      const open = optionsOn(loop).filter((option) => rest.has(option));
      if (open.length === 0) continue;
      const arcs: Arc<object, Location>[] = [];
      const cycles = (): Option[][] =>
        cyclicComponents(arcs)
          .filter((knot) => time === 'converges' || knot.some(({ edge }) => edge.label === TICK))
          .map(optionsOn);
      let limit: Limit | null = null;
      let found: Option[][] | undefined;
      let due = Math.min(open.length, loop.length);
      for (const { isNew, ...arc } of runsRound(model, loop, time, rootsAt)) {
        limit = isNew ? stateLimit(states++, room) : memoryLimit(states, room);
        if (limit) break;
        if (arcs.push(arc) < due || isNew) continue;
        due = 1.5 * arcs.length;
        const soFar = cycles();
        const seen = new Set(soFar.flat());
        if (open.some((option) => !seen.has(option))) continue;
        found = soFar;
        break;
      }
      for (const options of (found ?? cycles()).sort((a, b) => b.length - a.length)) {
        const group = options.filter((option) => rest.delete(option));
        if (group.length > 0) groups.push(group);
      }
      if (limit && open.some((option) => rest.has(option))) return { groups, rest, limit };
    }
    return { groups, rest };
  }

  try {
    if ([...taken.values()].some((location) => model.isSummary?.(location))) {
      // A summary has no real cycles, so all that can be shown is that no suspect is left.
      const { rest } = recurring(suspects, 'diverges', reached.atMost);
      return rest.size > 0 ? { limit: 'queue-bound', ...say('queue-long-in-loops') } : [];
    }
    // A cycle is real if its roots are, and none is missed if they are all.
    for (;;) {
      const { atLeast, atMost } = reached;
      const lasting = recurring(suspects, 'diverges', atLeast);
      const possible = recurring(lasting.rest, 'converges', atMost);
      if (possible.limit) return possible.limit;
      suspects = new Set(possible.groups.flat());
      if (suspects.size === 0) return [];
      if (lasting.limit) return lasting.limit;
      if (atLeast === atMost) return possible.groups;
      const sure = recurring(suspects, 'converges', atLeast);
      if (sure.rest.size === 0) {
        const { groups, limit } = recurring(suspects, 'diverges', atMost);
        if (groups.length === 0 && !limit) return sure.groups;
      }
      if (!reached.narrow()) return { limit: 'max-states', ...say('too-many-laps') };
    }
  } catch (error) {
    return limitOf(error);
  }
}
