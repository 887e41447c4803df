// What a complete search shows about a protocol, beyond its verdicts.
import { warningOn, type Warning } from '../../../src/checking/option-warning.js';
import { SIDES, type System } from '../../../src/rules/types/systems.js';
import { say } from '../../../src/support/diagnostic.js';
import { showAction } from '../../../src/syntax/print/short-forms.js';
import { builtDuals, head, optionsOf, statesOf, type Option } from '../../../src/terms/type.js';
import type { Room } from '../common/verdict.js';
import { ReachedStates, type Reached } from './reached-states.js';
import type { Findings } from './search-zones.js';
import type { Exchange, Model } from './system-model.js';
import { zenoLoops } from './zeno.js';

/** The search must have been complete. */
export function warningsOf<Location extends object>(
  start: System,
  model: Model<Location>,
  found: Findings<string, Location, Exchange>,
  room: Room,
  reached = new ReachedStates(model, found, room),
): Warning[] {
  const written = writtenOptions(start);
  const optionsIn = (labels: Iterable<Exchange>): Set<Option> => {
    const all = new Set<Option>();
    for (const { options } of labels) for (const i of options) all.add(written.get(i) as Option);
    return all;
  };

  const takenIn = ({ taken }: Reached<Location>): Option[] => [
    ...optionsIn(Array.from(taken.keys(), ({ label }) => label)),
  ];
  // A leap may enable an option that no lap does. One that stays in doubt gets no warning.
  if (reached.atLeast !== reached.atMost) reached.confirmed(takenIn);
  const live = new Set(takenIn(reached.atMost));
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
  const loops = zenoLoops(model, reached, (label) => optionsIn([label]), { ...room, maxStates });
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
