// What a complete search shows about a protocol, beyond its verdicts.
import { warningOn, type Warning } from '../../../src/checking/option-warning.js';
import { SIDES, type System } from '../../../src/rules/types/systems.js';
import { say } from '../../../src/support/diagnostic.js';
import { showAction } from '../../../src/syntax/print/short-forms.js';
import { builtDuals, head, optionsOf, statesOf, type Option } from '../../../src/terms/type.js';
import type { Room } from '../common/verdict.js';
import type { SymbolicState } from './explore-zones.js';
import { search, type Findings } from './search-zones.js';
import type { Exchange, Model } from './system-model.js';
import type { Edge } from './timed-automaton.js';
import { zenoLoops } from './zeno.js';

const STATES_FOR_LAPS = 2000;

/** The search must have been complete. */
export function warningsOf<Location extends object>(
  start: System,
  model: Model<Location>,
  found: Findings<string, Location, Exchange>,
  room: Room,
): Warning[] {
  const written = writtenOptions(start);
  const optionsIn = (labels: Iterable<Exchange>): Set<Option> => {
    const all = new Set<Option>();
    for (const { options } of labels) for (const i of options) all.add(written.get(i) as Option);
    return all;
  };

  const live = optionsIn(Array.from(takenExactly(model, found, room).keys(), ({ label }) => label));
  const dead = [...new Set(written.values())].filter((option) => !live.has(option));
  // Those in a choice that a run does reach come first: the others only follow from them.
  if (dead.length > 1) {
    const entered = [
      ...SIDES.map((side) => start[side].type),
      ...[...live].map((i) => i.continuation),
    ];
    const offered = new Set(
      [...new Set(entered.map(head))].flatMap(optionsOf).map((i) => written.get(i)),
    );
    dead.sort((a, b) => Number(offered.has(b)) - Number(offered.has(a)));
  }
  const warnings = dead.map((option) =>
    warningOn([option], 'dead-option', say('never-taken', { action: showAction(option) })),
  );

  // Covering would add cycles that no run has, so this search can need more states.
  const maxStates = Math.min(10 * found.visited.length + 10_000, room.maxStates);
  const loops = zenoLoops(
    model,
    found.taken,
    statesBefore(found, ({ location }) => model.isSummary?.(location)),
    (label) => optionsIn([label]),
    { ...room, maxStates },
  );
  if ('limit' in loops) {
    return [
      ...warnings,
      warningOn([], 'loops-unexamined', say('loops-unexamined', { why: loops })),
    ];
  }
  for (const options of loops) {
    warnings.push(
      warningOn(options, 'zeno', say('zeno-loop', { actions: options.map(showAction) })),
    );
  }
  return warnings;
}

/** A leap may enable an option that no lap does. Where the laps are few enough, they are counted. */
function takenExactly<Location extends object>(
  model: Model<Location>,
  found: Findings<string, Location, Exchange>,
  room: Room,
): ReadonlyMap<Edge<Location, Exchange>, Location> {
  if (!found.visited.some(({ origin }) => origin?.leap)) return found.taken;
  const maxStates = Math.min(STATES_FOR_LAPS, room.maxStates);
  const exact = search(model, [], { ...room, maxStates }, () => false);
  return exact.complete ? exact.taken : found.taken;
}

/** States that runs reach. With no summary and no leap, they simulate all that runs reach. */
export function realStates<Location extends object>(
  { isSummary }: Model<Location>,
  found: Findings<string, Location, Exchange>,
): SymbolicState<Location, Exchange>[] {
  return statesBefore(found, ({ location, origin }) => origin?.leap ?? isSummary?.(location));
}

/** The states whose paths have none that is in doubt. */
function statesBefore<Location>(
  { visited }: Findings<string, Location, Exchange>,
  isInDoubt: (state: SymbolicState<Location, Exchange>) => unknown,
): SymbolicState<Location, Exchange>[] {
  const doubtful = new Set<unknown>();
  for (const state of visited) {
    if (isInDoubt(state) || doubtful.has(state.origin?.from)) doubtful.add(state);
  }
  return visited.filter((state) =>
    doubtful.size > 0 ? !doubtful.has(state) : state.status !== 'covered',
  );
}

/** An option and its dual are one piece of text. This maps both to the first that is met. */
function writtenOptions(start: System): Map<Option, Option> {
  const written = new Map<Option, Option>();
  const [left, right] = SIDES.map((side) => head(start[side].type));
  const states =
    builtDuals.get(left) === right ? statesOf(left) : new Set([left, right].flatMap(statesOf));
  for (const S of states) {
    // A dual that was never built is in no search.
    const mirror = builtDuals.get(S);
    const mirrors = mirror ? optionsOf(mirror) : [];
    optionsOf(S).forEach((option, k) => {
      const first = written.get(option) ?? option;
      written.set(option, first);
      if (mirror) written.set(mirrors[k], first);
    });
  }
  return written;
}
