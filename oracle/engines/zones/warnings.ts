// What a complete search shows about a protocol, beyond its verdicts.
import { SIDES, type System } from '../../../src/rules/types/systems.js';
import { firstFew } from '../../../src/support/first-few.js';
import { showAction } from '../../../src/syntax/short-forms.js';
import { dual } from '../../../src/terms/duality.js';
import { head, optionsOf, statesOf, type Option } from '../../../src/terms/type.js';
import { limitOf } from '../runs/search-limits.js';
import type { Limit, Room, Warning } from '../runs/verdict.js';
import type { Exchange, Model } from './system-model.js';
import { loopsOf, type Loops } from './zeno.js';

const NAMED = 6;

/** `taken` must come from a search that saw all of the model's `states`. */
export function warningsOf<Location extends object>(
  start: System,
  model: Model<Location>,
  { taken, states }: { taken: Iterable<Exchange>; states: number },
  room: Room,
): Warning[] {
  const written = writtenOptions(start);
  const optionsIn = (labels: Iterable<Exchange>): Set<Option> =>
    new Set([...labels].flatMap(({ options }) => options.map((i) => written.get(i) as Option)));

  const live = optionsIn(taken);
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
  const warnings = dead.map((option): Warning => ({
    warning: 'dead-option',
    message: `no run takes ${showAction(option)}`,
    options: [option],
  }));

  // Inclusion would add cycles that no run has, so this search can need more states.
  const loops = loopsWithin(model, {
    ...room,
    maxStates: Math.min(10 * states + 10_000, room.maxStates),
  });
  if ('limit' in loops) {
    const message = `the loops were not examined for Zeno runs: ${loops.message}`;
    return [...warnings, { warning: 'loops-unexamined', message, options: [] }];
  }
  const excused = optionsIn(loops.divergent);
  for (const component of loops.components) {
    const options = [...optionsIn(component)].filter((option) => !excused.has(option));
    if (options.length === 0) continue;
    for (const option of options) excused.add(option);
    const loop = `the loop through ${firstFew(options.map(showAction), NAMED)}`;
    warnings.push({ warning: 'zeno', message: `${loop} can go on only in bounded time`, options });
  }
  return warnings;
}

function loopsWithin<Location extends object>(
  model: Model<Location>,
  room: Room,
): Loops<Exchange> | Limit {
  try {
    return loopsOf(model, room);
  } catch (error) {
    return limitOf(error);
  }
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
