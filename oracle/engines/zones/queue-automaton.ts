// Any two types with their queues (Figs. 3 and 4), over the clocks of both sides.
import { SIDES, type Side, type System } from '../../../src/rules/types/systems.js';
import { memoise } from '../../../src/support/collections.js';
import { Constraint } from '../../../src/zones/constraint.js';
import { pruned } from '../../../src/zones/pruned.js';
import type { Zone } from '../../../src/zones/zone-forms.js';
import { ownTimePremises, type Timing } from '../runs/timing.js';
import { alwaysTesting, bothWays, joined } from './clock-bounds.js';
import { agreementOf, compatibleWhen } from './compatibility-conditions.js';
import { ALWAYS, avoiding, inside, isAlways, outside, type Condition } from './conditions.js';
import { stranded } from './elapse.js';
import { controlsOf, partyOf, persistency, type BareControl, type Party } from './party.js';
import type { QueueKeeper } from './queue-contents.js';
import {
  deadlinesOf,
  receiverOf,
  type QueueLocation,
  type SideLocation,
} from './queue-locations.js';
import type { Exchange, Model } from './system-model.js';
import type { Edge } from './timed-automaton.js';

export interface QueueOptions {
  /** Whether `incompatible` will be asked. It compares the two sides' clocks, which costs states. */
  readonly compareSides: boolean;
  readonly theory: Timing;
}

export const OTHER = { left: 'right', right: 'left' } as const;

export function withQueues(
  start: System,
  keeper: QueueKeeper,
  { compareSides, theory }: QueueOptions,
): Model<QueueLocation> {
  const own = ownTimePremises(theory).at(0);
  if (own) throw new TypeError(`zones cannot express a ${own} of your own: search by regions`);
  const parties = partiesOf(start);
  const valuation = SIDES.flatMap((side) => [...start[side].valuation.values()]);
  const agreement = compareSides ? agreementOf(parties) : [];
  const agreementBounds = alwaysTesting(valuation.length, bothWays(agreement));
  const locations = new Map<string, QueueLocation>();

  function intern(location: QueueLocation): QueueLocation {
    const key = SIDES.map((side) => {
      const { control, queue, last } = location[side];
      return `${control.index}:${queue.map((m) => keeper.keyOf(m)).join()}:${last ? keeper.keyOf(last) : ''}`;
    }).join();
    if (!locations.has(key)) locations.set(key, location);
    return locations.get(key) as QueueLocation;
  }

  /** [par-l] or [par-r] */
  function receives(location: QueueLocation, side: Side): Edge<QueueLocation, Exchange>[] {
    const branch = receiverOf(location[side]);
    if (!branch) return [];
    const { option, guard, resets, to } = branch;
    return keeper.pop(location[side]).map((rest) => ({
      label: { steps: [{ kind: 'receive', side, label: option.label }], options: [option] },
      guard: guard.now,
      unpruned: side === 'right' ? unlessForced(location.left) : undefined,
      resets,
      target: () =>
        intern({ ...location, [side]: { ...rest, control: parties[side].controls[to] } }),
    }));
  }

  /** [com-l] or [com-r] */
  function sends(location: QueueLocation, side: Side): Edge<QueueLocation, Exchange>[] {
    const [sender, reader] = [location[side], location[OTHER[side]]];
    const branches = sender.control.branches.filter(({ option }) => option.direction === '!');
    const unpruned = unlessForced(reader);
    return branches.map(({ option, guard, resets, to }) => ({
      label: { steps: [{ kind: 'send', side, label: option.label }], options: [option] },
      guard: guard.now,
      unpruned,
      resets,
      target() {
        const longer = keeper.push(reader, option);
        if ('beyond' in longer) return longer;
        const moved = { ...sender, control: parties[side].controls[to] };
        return intern({
          ...location,
          [side]: moved,
          [OTHER[side]]: { ...longer, control: reader.control },
        });
      },
    }));
  }

  /** Receive first: where this side can receive and cannot send, the other side's steps can wait. */
  function unlessForced(side: SideLocation): ((zone: Zone) => Zone[]) | undefined {
    const receiver = receiverOf(side);
    if (!receiver || compareSides || !theory.timePremises.urgency) return undefined;
    return (zone) =>
      pruned([...outside(zone, receiver.guard.now), ...inside(zone, side.control.enabled['!'])]);
  }

  const deadlines = memoise((location: QueueLocation) =>
    SIDES.flatMap((side) => deadlinesOf(location[side], theory)),
  );
  const [left, right] = SIDES.map((side) => ({
    control: parties[side].controls[0],
    queue: start[side].queue,
  }));
  return {
    start: intern({ left, right }),
    valuation,
    edges: (location) =>
      [receives, sends].flatMap((of) => SIDES.flatMap((side) => of(location, side))),
    deadlines,
    bounds: (location) =>
      joined(valuation.length, [
        ...SIDES.map((side) => location[side].control.bounds),
        agreementBounds,
      ]),
    isSummary: (location) => SIDES.some((side) => location[side].last),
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

/** Urgency asks when a receive is not enabled. Def. 4 asks that of sends too, if a state can be stuck. */
function partiesOf({ left, right }: System): Record<Side, Party> {
  const sides = [
    controlsOf(left.type, left.valuation),
    controlsOf(right.type, right.valuation, left.valuation.size),
  ];
  const stopsOnlyToReceive = sides.every(({ controls }) =>
    controls.every(
      (control) =>
        persistency(control).length === 0 &&
        !control.enabled['?'].some((piece) =>
          piece.some(({ i, bound }) => i === 0 && bound.strict),
        ),
    ),
  );
  const alsoTested = ({ branches, enabled }: BareControl): Constraint[] => {
    const sendsInTheEnd = branches.some(
      ({ option, guard }) => option.direction === '!' && isAlways(guard.eventually),
    );
    const isNeverStuck = isAlways(enabled['!']) || (stopsOnlyToReceive && sendsInTheEnd);
    return branches.flatMap(({ option, guard }) =>
      option.direction === '!' && isNeverStuck ? [] : guard.failing,
    );
  };
  return { left: partyOf(sides[0], alsoTested), right: partyOf(sides[1], alsoTested) };
}

/** Def. 4 with no delay: both sides are final, or there is a τ step. */
function hasProgressed(location: QueueLocation): Condition {
  const posts = SIDES.map((side) => location[side]);
  if (posts.every(({ control, queue }) => control.type.kind === 'end' && queue.length === 0)) {
    return ALWAYS;
  }
  return posts.flatMap((at) => [...at.control.enabled['!'], ...(receiverOf(at)?.guard.now ?? [])]);
}
