// The claim that no message with one of some labels is ever sent.
import { refused } from '../../../src/rules/types/derivation.js';
import { snd } from '../../../src/rules/types/queues.js';
import { SIDES, type System } from '../../../src/rules/types/systems.js';
import { optionsOf } from '../../../src/terms/type.js';
import type { Communication } from './system-steps.js';

/** A send that refutes the claim, if a side can make one at this instant. */
export function forbiddenSend(state: System, labels: readonly string[]): Communication | undefined {
  for (const side of SIDES) {
    const option = optionsOf(state[side].type).find(
      (i) => labels.includes(i.label) && !refused(snd(state[side], i)),
    );
    if (option) return { kind: 'send', side, label: option.label };
  }
  return undefined;
}
