// Any two types with their real queues (Figs. 3 and 4), over the clocks of both sides.
import type { Message } from '../../../src/rules/types/derivation.js';
import { SIDES, type Side, type System } from '../../../src/rules/types/systems.js';
import { memoise } from '../../../src/support/memo.js';
import { queueLimit } from '../runs/search-limits.js';
import { PAPER_TIMING, TIME_PREMISES, type Timing } from '../runs/timing.js';
import type { Deadline, Edge } from './timed-automaton.js';
import { agreementOf, compatibleWhen, withAgreement } from './compatibility-conditions.js';
import { ALWAYS, avoiding, type Condition } from './conditions.js';
import { stranded } from './elapse.js';
import type { Exchange, Model } from './system-model.js';
import { partyOf, persistency, urgency } from './party.js';
import { messageKeys, receiverOf, type Place, type Post } from './queue-locations.js';

export interface QueueOptions {
  readonly queueBound: number;
  /** Whether `incompatible` will be asked. It compares the two sides' clocks, which costs states. */
  readonly compareSides: boolean;
  readonly theory: Timing;
}

const OTHER = { left: 'right', right: 'left' } as const;

export function withQueues(start: System, options: QueueOptions): Model<Place> {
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
  const places = new Map<string, Place>();
  const keyOfMessage = messageKeys();

  function intern(place: Place): Place {
    const key = SIDES.map((side) => {
      const { control, queue } = place[side];
      return `${control.index}:${queue.map(keyOfMessage).join()}`;
    }).join();
    if (!places.has(key)) places.set(key, place);
    return places.get(key) as Place;
  }

  function post(side: Side, control: number, queue: readonly Message[]): Post {
    return { control: parties[side].controls[control], queue };
  }

  /** [par-l] or [par-r] */
  function receives(place: Place, side: Side): Edge<Place, Exchange>[] {
    const branch = receiverOf(place[side]);
    if (!branch) return [];
    const { option, guard, resets, to } = branch;
    const steps = [{ kind: 'receive', side, label: option.label } as const];
    const target = (): Place =>
      intern({ ...place, [side]: post(side, to, place[side].queue.slice(1)) });
    return [{ label: { steps, options: [option] }, guard: guard.now, resets, target }];
  }

  /** [com-l] or [com-r] */
  function sends(place: Place, side: Side): Edge<Place, Exchange>[] {
    const { control, queue } = place[OTHER[side]];
    const branches = place[side].control.branches.filter(({ option }) => option.direction === '!');
    return branches.map(({ option, guard, resets, to }) => ({
      label: { steps: [{ kind: 'send', side, label: option.label }], options: [option] },
      guard: guard.now,
      resets,
      target: () =>
        queue.length >= options.queueBound
          ? { beyond: queueLimit(options.queueBound) }
          : intern({
              ...place,
              [side]: post(side, to, place[side].queue),
              [OTHER[side]]: { control, queue: [...queue, option] },
            }),
    }));
  }

  const deadlines = memoise((place: Place): Deadline[] =>
    SIDES.flatMap((side) => {
      const receiver = receiverOf(place[side]);
      return [
        ...(timePremises.urgency && receiver ? urgency(receiver) : []),
        ...(timePremises.persistency ? persistency(place[side].control) : []),
      ];
    }),
  );

  return {
    start: intern({
      left: post('left', 0, start.left.queue),
      right: post('right', 0, start.right.queue),
    }),
    valuation: SIDES.flatMap((side) => [...start[side].valuation.values()]),
    edges: (place) => [receives, sends].flatMap((of) => SIDES.flatMap((side) => of(place, side))),
    deadlines,
    outlook({ left: { control: left }, right: { control: right } }) {
      const ceilings = [...left.outlook.ceilings, ...right.outlook.ceilings.slice(offset)];
      const diagonals = [...left.outlook.diagonals, ...right.outlook.diagonals];
      return withAgreement({ ceilings, diagonals }, agreement);
    },
    stuck: (place, zone) => stranded(zone, deadlines(place), hasProgressed(place)),
    incompatible(place, zone) {
      for (const condition of compatibleWhen(place, parties, agreement)) {
        const fault = avoiding(zone, condition);
        if (fault) return fault;
      }
      return null;
    },
  };
}

/** Def. 4 with no delay: both sides are final, or there is a τ step. */
function hasProgressed(place: Place): Condition {
  const posts = SIDES.map((side) => place[side]);
  if (posts.every(({ control, queue }) => control.type.kind === 'end' && queue.length === 0)) {
    return ALWAYS;
  }
  return posts.flatMap((at) => [...at.control.enabled['!'], ...(receiverOf(at)?.guard.now ?? [])]);
}
