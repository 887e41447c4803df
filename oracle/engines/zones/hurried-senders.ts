// Finds where (persistency) lets a receiver's deadline bind a sender whose own type would let it be late.
import { warningOn, type Warning } from '../../../src/checking/option-warning.js';
import { OTHER } from '../../../src/rules/pairs/network.js';
import { SIDES } from '../../../src/rules/types/systems.js';
import { say } from '../../../src/support/diagnostic.js';
import { showAction } from '../../../src/syntax/print/short-forms.js';
import { past } from '../../../src/zones/federation.js';
import { fromGuard } from '../../../src/zones/from-guard.js';
import { witness } from '../../../src/zones/points.js';
import { showZones } from '../../../src/zones/to-guard.js';
import type { Zone } from '../../../src/zones/zone-forms.js';
import { constrainAll, down, intersect, up } from '../../../src/zones/zone.js';
import type { Timing } from '../common/timing.js';
import { avoiding, equation, inside, isAlways, outside } from './conditions.js';
import { maySend } from './duty.js';
import { passages } from './elapse.js';
import { persistency, type Control, type OptionEdge } from './party.js';
import { deadlinesOf, type QueueLocation } from './queue-locations.js';

/** One warning for each send, and each choice that waits for it. */
export function hurriedSenders(
  states: readonly { readonly location: QueueLocation; readonly zone: Zone }[],
  theory: Timing,
): Warning[] {
  const warnings = new Map<string, Warning>();
  for (const { location, zone } of theory.timePremises.persistency ? states : []) {
    for (const side of SIDES) {
      const sender = location[side];
      const { control, queue } = location[OTHER[side]];
      if (queue.length > 0 || persistency(control).length === 0) continue;
      const keyOf = (k: number): string => `${side} ${sender.control.index} ${k} ${control.index}`;
      const sends = [...sender.control.branches.entries()].filter(
        ([k, { option }]) => option.direction === '!' && !warnings.has(keyOf(k)),
      );
      if (sends.length === 0) continue;

      const waiting = inside(zone, control.futureEnabled).flatMap((part) =>
        outside(part, maySend(control)),
      );
      // Time passes here as the sender alone would let it.
      for (const { from, ends } of waiting.flatMap((part) =>
        passages(part, deadlinesOf(sender, theory)),
      )) {
        const tooLate = ends.flatMap((end) => outside(end, control.futureEnabled));
        for (const [k, send] of sends) {
          const late = tooLate.flatMap((part) => inside(part, send.guard.now)).at(0);
          if (late && !warnings.has(keyOf(k)))
            warnings.set(keyOf(k), warning(send, lastOpen(control, send, from, late)));
        }
      }
    }
  }
  return [...warnings.values()];
}

/** The receive that closes last on a way from `from` to `late`: that of the message, if it is one. */
function lastOpen(
  { branches, futureEnabled }: Control,
  send: OptionEdge,
  from: Zone,
  late: Zone,
): OptionEdge {
  const pinned = witness(intersect(from, down(late)) as Zone).flatMap((value, k) =>
    equation(k + 1, 0, value),
  );
  const open = inside(up(constrainAll(from, pinned) as Zone), futureEnabled);
  const last = branches.filter(({ guard }) =>
    open.every((part) => !avoiding(part, guard.eventually)),
  );
  return last.find(({ option }) => option.label === send.option.label) ?? last[0];
}

function warning(send: OptionEdge, receive: OptionEdge): Warning {
  const options = [send.option, receive.option];
  const deadlines = [send, receive].map(({ option, guard }) =>
    isAlways(guard.eventually) ? undefined : showZones(past(fromGuard(option.guard))),
  );
  const actions = options.map(showAction);
  return warningOn(options, 'hurried-sender', say('hurried-sender', { actions, deadlines }));
}
