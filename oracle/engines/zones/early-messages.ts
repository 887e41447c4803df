// Finds the receives whose guard makes a message wait, where it may have been meant to forbid one.
import { warningOn, type Warning } from '../../../src/checking/option-warning.js';
import { SIDES } from '../../../src/rules/types/systems.js';
import { say } from '../../../src/support/diagnostic.js';
import { showAction } from '../../../src/syntax/print/short-forms.js';
import type { Option } from '../../../src/terms/type.js';
import type { Zone } from '../../../src/zones/zone-forms.js';
import { inside, outside } from './conditions.js';
import { passages } from './elapse.js';
import type { QueueLocation } from './queue-locations.js';

/** Runs must reach the states. One warning for each receive. */
export function earlyMessages(
  states: readonly { readonly location: QueueLocation; readonly zone: Zone }[],
): Warning[] {
  const receives = new Set<Option>();
  for (const { location, zone } of states) {
    for (const side of SIDES) {
      const { receiver } = location[side];
      if (!receiver || receives.has(receiver.option)) continue;
      const { now } = receiver.guard;
      const opensLater = outside(zone, now)
        .flatMap((closed) => passages(closed, location.deadlines))
        .some(({ ends }) => ends.some((end) => inside(end, now).length > 0));
      if (opensLater) receives.add(receiver.option);
    }
  }
  return [...receives].map((option) =>
    warningOn([option], 'early-message', say('early-message', { action: showAction(option) })),
  );
}
