// Any two types with their queues (Figs. 3 and 4), over the clocks of both sides.
import { OTHER } from '../../../src/rules/pairs/network.js';
import { SIDES, type Side, type System } from '../../../src/rules/types/systems.js';
import { concatMap, paired } from '../../../src/support/collections.js';
import { Constraint } from '../../../src/zones/constraint.js';
import { pruned } from '../../../src/zones/pruned.js';
import type { Zone } from '../../../src/zones/zone-forms.js';
import type { ClockBounds } from '../../../src/zones/zone-simulation.js';
import { ownTimePremises, type Timing } from '../common/timing.js';
import { alwaysTesting, bothWays, joined } from './clock-bounds.js';
import { agreementOf, compatibleWhen } from './compatibility-conditions.js';
import {
  ALWAYS,
  avoiding,
  holdsThroughout,
  inside,
  isAlways,
  outside,
  type Condition,
} from './conditions.js';
import { stranded } from './elapse.js';
import {
  controlsOf,
  enabling,
  opensStrictly,
  partyOf,
  persistency,
  type BareControl,
  type Party,
} from './party.js';
import type { QueueKeeper } from './queue-contents.js';
import {
  sideStates,
  type QueueLocation,
  type SideLocation,
  type SideState,
} from './queue-locations.js';
import type { Exchange, Model } from './system-model.js';
import type { Edge } from './timed-automaton.js';

export interface QueueOptions {
  /** Whether `incompatible` will be asked. It compares the two sides' clocks, which costs states. */
  readonly compareSides: boolean;
  readonly theory: Timing;
}

type QueueEdge = Edge<QueueLocation, Exchange>;

export function withQueues(
  start: System,
  keeper: QueueKeeper,
  { compareSides, theory }: QueueOptions,
): Model<QueueLocation> {
  const own = ownTimePremises(theory).at(0);
  if (own) throw new TypeError(`zones cannot express a ${own} of your own: search by regions`);
  const parties = partiesOf(start);
  const valuation = concatMap(SIDES, (side) => [...start[side].valuation.values()]);
  const agreement = compareSides ? agreementOf(parties) : [];
  const agreementBounds = alwaysTesting(valuation.length, bothWays(agreement));
  const stateOf = sideStates(parties, keeper, theory);
  const locations = new Map<number, QueueLocation>();
  const boundsAt = new Map<number, ClockBounds>();

  /** The location where `side` is in the first state, and the other side in the second. */
  function locationOf(side: Side, own: SideState, other: SideState): QueueLocation {
    if (side === 'right') return locationOf('left', other, own);
    const key = paired(own.id, other.id);
    let location = locations.get(key);
    if (!location) {
      const deadlines = [...own.deadlines, ...other.deadlines];
      locations.set(key, (location = { left: own, right: other, deadlines }));
    }
    return location;
  }

  /** [par-l] or [par-r] */
  function receives(side: Side, own: SideState, other: SideState): QueueEdge[] {
    if (!own.receiver) return [];
    const { option, guard, resets, to } = own.receiver;
    const unpruned = side === 'right' ? unlessForced(other) : undefined;
    return keeper.pop(own).map((rest) => ({
      label: { steps: [{ kind: 'receive', side, label: option.label }], options: [option] },
      guard: guard.now,
      unpruned,
      resets,
      target: () => locationOf(side, stateOf(side, to, rest), other),
    }));
  }

  /** [com-l] or [com-r] */
  function sends(side: Side, sender: SideState, reader: SideState): QueueEdge[] {
    const unpruned = unlessForced(reader);
    return sender.sends.map(({ option, guard, resets, to }) => ({
      label: { steps: [{ kind: 'send', side, label: option.label }], options: [option] },
      guard: guard.now,
      unpruned,
      resets,
      target() {
        const longer = keeper.push(reader, option);
        if ('beyond' in longer) return longer;
        const waiting = stateOf(OTHER[side], reader.control.index, longer);
        return locationOf(side, stateOf(side, to, sender), waiting);
      },
    }));
  }

  /** Receive first: where this side can receive and cannot send, the other side's steps can wait. */
  function unlessForced({ receiver, control }: SideState): ((zone: Zone) => Zone[]) | undefined {
    if (!receiver || compareSides || !theory.timePremises.urgency) return undefined;
    const receives = receiver.guard.now;
    const sends = control.enabled['!'];
    return (zone) =>
      holdsThroughout(zone, receives)
        ? inside(zone, sends)
        : pruned([...outside(zone, receives), ...inside(zone, sends)]);
  }

  function bounds({ left, right }: QueueLocation): ClockBounds {
    const key = paired(left.control.index, right.control.index);
    if (!boundsAt.has(key)) {
      const parts = [left.control.bounds, right.control.bounds, agreementBounds];
      boundsAt.set(key, joined(valuation.length, parts));
    }
    return boundsAt.get(key) as ClockBounds;
  }

  return {
    start: locationOf('left', stateOf('left', 0, start.left), stateOf('right', 0, start.right)),
    valuation,
    edges: ({ left, right }) => [
      ...receives('left', left, right),
      ...receives('right', right, left),
      ...sends('left', left, right),
      ...sends('right', right, left),
    ],
    deadlines: ({ deadlines }) => deadlines,
    bounds,
    isSummary: ({ left, right }) => left.last !== undefined || right.last !== undefined,
    stuck: (location, zone) => stranded(zone, location.deadlines, hasProgressed(location)),
    sending:
      (labels) =>
      ({ left, right }, zone) =>
        inside(zone, enabling([...left.sends, ...right.sends], labels)).at(0) ?? null,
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
    controls.every((control) => persistency(control).length === 0 && !opensStrictly(control)),
  );
  const alsoTested = ({ branches, enabled }: BareControl): Constraint[] => {
    const sendsInTheEnd = branches.some(
      ({ option, guard }) => option.direction === '!' && isAlways(guard.eventually),
    );
    const isNeverStuck = isAlways(enabled['!']) || (stopsOnlyToReceive && sendsInTheEnd);
    return concatMap(branches, ({ option, guard }) =>
      option.direction === '!' && isNeverStuck ? [] : guard.failing,
    );
  };
  return { left: partyOf(sides[0], alsoTested), right: partyOf(sides[1], alsoTested) };
}

/** Def. 4 with no delay: both sides are final, or there is a τ step. */
function hasProgressed({ left, right }: QueueLocation): Condition {
  return isFinal(left) && isFinal(right) ? ALWAYS : [...left.canAct, ...right.canAct];
}

function isFinal({ control, queue }: SideLocation): boolean {
  return control.type.kind === 'end' && queue.length === 0;
}
