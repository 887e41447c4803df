// A location of the automaton: a state of a system without its clock values.
import type { Side } from '../../../src/rules/types/systems.js';
import { paired } from '../../../src/support/collections.js';
import { equalMessages } from '../../../src/terms/equality.js';
import type { Timing } from '../common/timing.js';
import type { Condition } from './conditions.js';
import {
  persistency,
  urgency,
  type BareControl,
  type Control,
  type OptionEdge,
  type Party,
} from './party.js';
import { queueNumbering, type Queue, type QueueKeeper } from './queue-contents.js';
import type { Deadline } from './timed-automaton.js';

export interface SideLocation extends Queue {
  readonly control: Control;
}

/** Many locations have a side in common, so what follows from it alone is worked out once. */
export interface SideState extends SideLocation {
  readonly id: number;
  readonly receiver: OptionEdge | undefined;
  readonly sends: readonly OptionEdge[];
  readonly deadlines: readonly Deadline[];
  /** Where it can send or receive. */
  readonly canAct: Condition;
}

export interface QueueLocation extends Readonly<Record<Side, SideState>> {
  readonly deadlines: readonly Deadline[];
}

/** Gives one object for equal sides, from the index of a control and the contents of a queue. */
export function sideStates(
  parties: Readonly<Record<Side, Party>>,
  keeper: QueueKeeper,
  theory: Pick<Timing, 'timePremises'>,
): (side: Side, control: number, contents: Queue) => SideState {
  const states = { left: new Map<number, SideState>(), right: new Map<number, SideState>() };
  const numberOf = queueNumbering(keeper);
  return (side, index, contents) => {
    const { queue, last, counted } = contents;
    const key = paired(index, numberOf(contents));
    const known = states[side].get(key);
    if (known) return known;
    const control = parties[side].controls[index];
    const receiver = receiverOf({ control, queue });
    const state: SideState = {
      id: states[side].size,
      control,
      queue,
      last,
      counted,
      receiver,
      sends: control.branches.filter(({ option }) => option.direction === '!'),
      deadlines: deadlinesOf({ control, queue }, theory),
      canAct: [...control.enabled['!'], ...(receiver?.guard.now ?? [])],
    };
    states[side].set(key, state);
    return state;
  };
}

/** The branch that would take the head of the queue. */
export function receiverOf({
  control,
  queue,
}: Queue & { readonly control: BareControl }): OptionEdge | undefined {
  if (queue.length === 0) return undefined;
  return control.branches.find(
    ({ option }) => option.direction === '?' && equalMessages(option, queue[0]),
  );
}

/** The side conditions of [time] that are in force, for one side. */
export function deadlinesOf(
  side: SideLocation,
  { timePremises }: Pick<Timing, 'timePremises'>,
): Deadline[] {
  const receiver = receiverOf(side);
  return [
    ...(timePremises.urgency && receiver ? urgency(receiver) : []),
    ...(timePremises.persistency ? persistency(side.control) : []),
  ];
}
