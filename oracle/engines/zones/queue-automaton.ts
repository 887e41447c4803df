// Any two types with their real queues (Figs. 3 and 4), over the clocks of both sides.
import { SIDES, type Side, type System } from '../../../src/rules/types/systems.js';
import { memoise } from '../../../src/support/collections.js';
import type { Message } from '../../../src/terms/type.js';
import { queueLimit } from '../runs/search-limits.js';
import { PAPER_TIMING, TIME_PREMISES, type Timing } from '../runs/timing.js';
import { agreementOf, compatibleWhen, withAgreement } from './compatibility-conditions.js';
import { ALWAYS, avoiding, type Condition } from './conditions.js';
import { stranded } from './elapse.js';
import { partyOf, persistency, urgency } from './party.js';
import {
  messageKeys,
  receiverOf,
  type QueueLocation,
  type SideLocation,
} from './queue-locations.js';
import type { Exchange, Model } from './system-model.js';
import type { Deadline, Edge } from './timed-automaton.js';

export interface QueueOptions {
  readonly queueBound: number;
  /** Whether `incompatible` will be asked. It compares the two sides' clocks, which costs states. */
  readonly compareSides: boolean;
  readonly theory: Timing;
}

const OTHER = { left: 'right', right: 'left' } as const;

export function withQueues(start: System, options: QueueOptions): Model<QueueLocation> {
  const { timePremises } = options.theory;
  for (const name of TIME_PREMISES) {
    if (timePremises[name] && timePremises[name] !== PAPER_TIMING.timePremises[name]) {
      throw new TypeError(`zones cannot express a ${name} of your own: search by regions`);
    }
  }
  const offset = start.left.valuation.size;
  const parties = {
    left: partyOf(start.left.type, start.left.valuation),
    right: partyOf(start.right.type, start.right.valuation, offset),
  };
  const agreement = options.compareSides ? agreementOf(parties) : [];
  const locations = new Map<string, QueueLocation>();
  const keyOfMessage = messageKeys();

  function intern(location: QueueLocation): QueueLocation {
    const key = SIDES.map((side) => {
      const { control, queue } = location[side];
      return `${control.index}:${queue.map(keyOfMessage).join()}`;
    }).join();
    if (!locations.has(key)) locations.set(key, location);
    return locations.get(key) as QueueLocation;
  }

  function post(side: Side, control: number, queue: readonly Message[]): SideLocation {
    return { control: parties[side].controls[control], queue };
  }

  /** [par-l] or [par-r] */
  function receives(location: QueueLocation, side: Side): Edge<QueueLocation, Exchange>[] {
    const branch = receiverOf(location[side]);
    if (!branch) return [];
    const { option, guard, resets, to } = branch;
    const steps = [{ kind: 'receive', side, label: option.label } as const];
    const target = (): QueueLocation =>
      intern({ ...location, [side]: post(side, to, location[side].queue.slice(1)) });
    return [{ label: { steps, options: [option] }, guard: guard.now, resets, target }];
  }

  /** [com-l] or [com-r] */
  function sends(location: QueueLocation, side: Side): Edge<QueueLocation, Exchange>[] {
    const { control, queue } = location[OTHER[side]];
    const branches = location[side].control.branches.filter(
      ({ option }) => option.direction === '!',
    );
    return branches.map(({ option, guard, resets, to }) => ({
      label: { steps: [{ kind: 'send', side, label: option.label }], options: [option] },
      guard: guard.now,
      resets,
      target: () =>
        queue.length >= options.queueBound
          ? { beyond: queueLimit(options.queueBound) }
          : intern({
              ...location,
              [side]: post(side, to, location[side].queue),
              [OTHER[side]]: { control, queue: [...queue, option] },
            }),
    }));
  }

  const deadlines = memoise((location: QueueLocation): Deadline[] =>
    SIDES.flatMap((side) => {
      const receiver = receiverOf(location[side]);
      return [
        ...(timePremises.urgency && receiver ? urgency(receiver) : []),
        ...(timePremises.persistency ? persistency(location[side].control) : []),
      ];
    }),
  );

  return {
    start: intern({
      left: post('left', 0, start.left.queue),
      right: post('right', 0, start.right.queue),
    }),
    valuation: SIDES.flatMap((side) => [...start[side].valuation.values()]),
    edges: (location) =>
      [receives, sends].flatMap((of) => SIDES.flatMap((side) => of(location, side))),
    deadlines,
    outlook({ left: { control: left }, right: { control: right } }) {
      const ceilings = [...left.outlook.ceilings, ...right.outlook.ceilings.slice(offset)];
      const diagonals = [...left.outlook.diagonals, ...right.outlook.diagonals];
      return withAgreement({ ceilings, diagonals }, agreement);
    },
    stuck: (location, zone) => stranded(zone, deadlines(location), hasProgressed(location)),
    incompatible(location, zone) {
      for (const condition of compatibleWhen(location, parties, agreement)) {
        const fault = avoiding(zone, condition);
        if (fault) return fault;
      }
      return null;
    },
  };
}

/** Def. 4 with no delay: both sides are final, or there is a τ step. */
function hasProgressed(location: QueueLocation): Condition {
  const posts = SIDES.map((side) => location[side]);
  if (posts.every(({ control, queue }) => control.type.kind === 'end' && queue.length === 0)) {
    return ALWAYS;
  }
  return posts.flatMap((at) => [...at.control.enabled['!'], ...(receiverOf(at)?.guard.now ?? [])]);
}
