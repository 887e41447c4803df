// A location of the automaton: a state of a system without its clock values.
import type { Side } from '../../../src/rules/types/systems.js';
import { equalMessages } from '../../../src/terms/equality.js';
import type { Timing } from '../runs/timing.js';
import { persistency, urgency, type Control, type OptionEdge } from './party.js';
import type { Queue } from './queue-contents.js';
import type { Deadline } from './timed-automaton.js';

export interface SideLocation extends Queue {
  readonly control: Control;
}

export type QueueLocation = Readonly<Record<Side, SideLocation>>;

/** The branch that would take the head of the queue. */
export function receiverOf({ control, queue }: SideLocation): OptionEdge | undefined {
  if (queue.length === 0) return undefined;
  return control.branches.find(
    ({ option }) => option.direction === '?' && equalMessages(option, queue[0]),
  );
}

/** The side conditions of [time] that are in force, for one side. */
export function deadlinesOf(side: SideLocation, { timePremises }: Timing): Deadline[] {
  const receiver = receiverOf(side);
  return [
    ...(timePremises.urgency && receiver ? urgency(receiver) : []),
    ...(timePremises.persistency ? persistency(side.control) : []),
  ];
}
