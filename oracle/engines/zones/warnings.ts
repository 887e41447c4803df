// What a complete search shows about a protocol, beyond its verdicts.
import { warningOn, type Warning } from '../../../src/checking/option-warning.js';
import { SIDES, type System } from '../../../src/rules/types/systems.js';
import { say } from '../../../src/support/diagnostic.js';
import { showAction } from '../../../src/syntax/print/short-forms.js';
import { dual } from '../../../src/terms/duality.js';
import { head, optionsOf, statesOf, type Option } from '../../../src/terms/type.js';
import type { Room } from '../common/verdict.js';
import type { SymbolicState } from './explore-zones.js';
import type { Findings } from './search-zones.js';
import type { Exchange, Model } from './system-model.js';
import { zenoLoops } from './zeno.js';

/** The search must have been complete. */
export function warningsOf<Location extends object>(
  start: System,
  model: Model<Location>,
  found: Findings<string, Location, Exchange>,
  room: Room,
): Warning[] {
  const written = writtenOptions(start);
  const optionsIn = (labels: Iterable<Exchange>): Set<Option> =>
    new Set([...labels].flatMap(({ options }) => options.map((i) => written.get(i) as Option)));

  const live = optionsIn(Array.from(found.taken.keys(), ({ label }) => label));
  const dead = [...new Set(written.values())].filter((option) => !live.has(option));
  // Those in a choice that a run does reach come first: the others only follow from them.
  const entered = [
    ...SIDES.map((side) => start[side].type),
    ...[...live].map((i) => i.continuation),
  ];
  const offered = new Set(
    [...new Set(entered.map(head))].flatMap(optionsOf).map((i) => written.get(i)),
  );
  dead.sort((a, b) => Number(offered.has(b)) - Number(offered.has(a)));
  const warnings = dead.map((option) =>
    warningOn([option], 'dead-option', say('never-taken', { action: showAction(option) })),
  );

  // Covering would add cycles that no run has, so this search can need more states.
  const maxStates = Math.min(10 * found.visited.length + 10_000, room.maxStates);
  const loops = zenoLoops(
    model,
    found.taken,
    realStates(model, found),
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

/** States that runs reach. With no summary, they simulate all that runs reach. */
export function realStates<Location extends object>(
  { isSummary }: Model<Location>,
  { visited }: Findings<string, Location, Exchange>,
): SymbolicState<Location, Exchange>[] {
  const doubtful = new Set<unknown>();
  for (const state of isSummary ? visited : []) {
    if (isSummary?.(state.location) || doubtful.has(state.origin?.from)) doubtful.add(state);
  }
  return visited.filter((state) =>
    doubtful.size > 0 ? !doubtful.has(state) : state.status !== 'covered',
  );
}

/** An option and its dual are one piece of text. This maps both to the first that is met. */
function writtenOptions(start: System): Map<Option, Option> {
  const written = new Map<Option, Option>();
  for (const S of new Set(SIDES.flatMap((side) => statesOf(start[side].type)))) {
    const mirrors = optionsOf(dual(S));
    optionsOf(S).forEach((option, k) => written.set(option, written.get(mirrors[k]) ?? option));
  }
  return written;
}
