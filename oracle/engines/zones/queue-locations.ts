// A location of the automaton: a state of a system without its clock values.
import type { Side } from '../../../src/rules/types/systems.js';
import { memoise } from '../../../src/support/collections.js';
import { equalMessages } from '../../../src/terms/equality.js';
import type { Message } from '../../../src/terms/type.js';
import type { Control, OptionEdge } from './party.js';

export interface SideLocation {
  readonly control: Control;
  readonly queue: readonly Message[];
}

export type QueueLocation = Readonly<Record<Side, SideLocation>>;

/** The branch that would take the head of the queue. */
export function receiverOf({ control, queue }: SideLocation): OptionEdge | undefined {
  if (queue.length === 0) return undefined;
  return control.branches.find(
    ({ option }) => option.direction === '?' && equalMessages(option, queue[0]),
  );
}

/** A function that numbers messages. Those that get one number are equal. */
export function messageKeys(): (message: Message) => number {
  const numbers = new Map<unknown, number>();
  return memoise((message: Message) => {
    const { label, payload } = message;
    const identity = payload.kind === 'sort' ? `${label}<${payload.name}>` : message;
    if (!numbers.has(identity)) numbers.set(identity, numbers.size);
    return numbers.get(identity) as number;
  });
}
