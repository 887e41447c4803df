// Two types with their queues and links. spec/internals/network-search.md has the arguments.
import { OTHER, type Network } from '../../../../src/rules/pairs/network.js';
import { SIDES, type Side } from '../../../../src/rules/types/systems.js';
import { memoise, upTo } from '../../../../src/support/collections.js';
import type { Message } from '../../../../src/terms/type.js';
import { ZERO } from '../../../../src/time/rational.js';
import type { Zone } from '../../../../src/zones/zone-algebra.js';
import type { NetworkStep } from '../../common/network-steps.js';
import type { NetworkClaim } from '../../common/network-verdict.js';
import { PAPER_TIMING } from '../../common/timing.js';
import { joined } from '../clock-bounds.js';
import {
  ALWAYS,
  avoiding,
  holdsThroughout,
  inside,
  outside,
  type Condition,
} from '../conditions.js';
import { duty } from '../duty.js';
import { stranded } from '../elapse.js';
import { controlsOf, enabling, partyOf, type Control, type Party } from '../party.js';
import { queueNumbering, type Queue } from '../queue-contents.js';
import { sideStates, type SideState } from '../queue-locations.js';
import type { FaultFinder } from '../search-zones.js';
import type { Automaton, Edge } from '../timed-automaton.js';
import { hearsWhen } from './hearing.js';
import { clocksOfLink, LinkClocks, type Keeping } from './links.js';

/** A side, with the link that leads to it. */
interface Station {
  readonly own: SideState;
  readonly link: Queue;
}

export type NetworkLocation = Readonly<Record<Side, Station>>;
type NetworkEdge = Edge<NetworkLocation, NetworkStep>;

export interface NetworkModel extends Automaton<NetworkLocation, NetworkStep> {
  readonly faults: Readonly<Record<NetworkClaim, FaultFinder<NetworkLocation>>>;
}

const ONLY_URGENCY = { timePremises: { urgency: PAPER_TIMING.timePremises.urgency } };

/** The links must start empty. `isReduced` turns on the one reduction. */
export function networkAutomaton(
  start: Network,
  keeping: Keeping,
  { never = [], isReduced = true }: { never?: readonly string[]; isReduced?: boolean },
): NetworkModel {
  const { queues, links: keeper } = keeping;
  const [toLeft, toRight] = SIDES.map((side) => clocksOfLink(side, keeping, start.latency));
  const ofSides = SIDES.flatMap((side) => [...start[side].valuation.values()]);
  const valuation = [...ofSides, ...upTo(toLeft + toRight).map(() => ZERO)];
  const parties = { left: partyAt(start, 'left'), right: partyAt(start, 'right') };
  const links = {
    left: new LinkClocks('left', ofSides.length + 1, keeping, start.latency),
    right: new LinkClocks('right', ofSides.length + toLeft + 1, keeping, start.latency),
  };
  const stateOf = sideStates(parties, queues, ONLY_URGENCY);
  const dutyAt = memoise((control: Control) => duty(control, ofSides.length));
  const numberOf = queueNumbering(keeper);
  const knownLinks = new Map<number, Queue>();
  const locations = new Map<string, NetworkLocation>();

  /** Equal links are one object, by which a summary knows that it has taken their head before. */
  function stationOf(own: SideState, link: Queue): Station {
    const known = knownLinks.get(numberOf(link)) ?? link;
    knownLinks.set(numberOf(link), known);
    return { own, link: known };
  }

  function locationOf(side: Side, here: Station, there: Station): NetworkLocation {
    if (side === 'right') return locationOf('left', there, here);
    const key = [here.own.id, numberOf(here.link), there.own.id, numberOf(there.link)].join();
    const location = locations.get(key) ?? { left: here, right: there };
    locations.set(key, location);
    return location;
  }

  /** [par] */
  function receives(side: Side, { own, link }: Station, there: Station): NetworkEdge[] {
    if (!own.receiver) return [];
    const { option, guard, resets, to } = own.receiver;
    return queues.pop(own).map((rest) => ({
      label: { kind: 'receive', side, label: option.label },
      guard: guard.now,
      resets,
      target: () => locationOf(side, { own: stateOf(side, to, rest), link }, there),
    }));
  }

  /** [arrive]. While the reader can take the head of its queue, the next message may as well wait. */
  function arrivals(side: Side, { own, link }: Station, there: Station): NetworkEdge[] {
    const message = link.queue.at(0);
    if (!message) return [];
    const busy = isReduced ? own.receiver?.guard.now : undefined;
    return links[side].pop(link).map(({ rest, copies, draw }) => ({
      label: { kind: 'arrive', side, label: message.label },
      guard: links[side].canArrive(link),
      unpruned: busy && ((zone) => outside(zone, busy)),
      copies,
      resets: [],
      draw,
      target() {
        const longer = queues.push(own, message);
        if ('beyond' in longer) return longer;
        return locationOf(side, stationOf(stateOf(side, own.control.index, longer), rest), there);
      },
    }));
  }

  /** [post] */
  function posts(side: Side, { own, link }: Station, there: Station): NetworkEdge[] {
    const outward = links[OTHER[side]];
    return own.sends.map(({ option, guard, resets, to }) => ({
      label: { kind: 'send', side, label: option.label },
      guard: guard.now,
      resets: [...resets, ...outward.nextClock(there.link)],
      target() {
        const longer = outward.push(there.link, option);
        if ('beyond' in longer) return longer;
        const here = { own: stateOf(side, to, own), link };
        return locationOf(side, here, stationOf(there.own, longer));
      },
    }));
  }

  const deadlines: NetworkModel['deadlines'] = memoise((location: NetworkLocation) =>
    SIDES.flatMap((side) => {
      const { own, link } = location[side];
      return [...links[side].deadlines(link), ...own.deadlines, ...dutyAt(own.control)];
    }),
  );

  /** Def. 4 with no delay. */
  function hasProgressed(location: NetworkLocation): Condition {
    const isFinal = ({ own, link }: Station): boolean =>
      own.control.type.kind === 'end' && own.queue.length + link.queue.length === 0;
    if (isFinal(location.left) && isFinal(location.right)) return ALWAYS;
    return SIDES.flatMap((side) => {
      const { own, link } = location[side];
      return [...own.canAct, ...links[side].canArrive(link)];
    });
  }

  const hearingAt = (side: Side): ((control: Control) => (message: Message) => Condition) =>
    memoise((control: Control) =>
      memoise((message: Message) =>
        hearsWhen(parties[side].controls, control, message, ofSides.length),
      ),
    );
  const hears = { left: hearingAt('left'), right: hearingAt('right') };

  const firstOfSides =
    (
      find: (side: Side, own: SideState, zone: Zone) => Zone | null | undefined,
    ): FaultFinder<NetworkLocation> =>
    (location, zone) =>
      find('left', location.left.own, zone) ?? find('right', location.right.own, zone) ?? null;

  const atStart = (side: Side): Station => stationOf(stateOf(side, 0, start[side]), { queue: [] });
  return {
    start: locationOf('left', atStart('left'), atStart('right')),
    valuation,
    edges: (location) =>
      [receives, arrivals, posts].flatMap((rule) =>
        SIDES.flatMap((side) => rule(side, location[side], location[OTHER[side]])),
      ),
    deadlines,
    bounds: (location) =>
      joined(
        valuation.length,
        SIDES.flatMap((side) => [
          location[side].own.control.bounds,
          links[side].bounds(location[side].link),
        ]),
      ),
    faults: {
      progress: (location, zone) => stranded(zone, deadlines(location), hasProgressed(location)),
      reception: firstOfSides((side, { control, queue, receiver }, zone) => {
        const expired = control.type.kind === 'end' ? null : avoiding(zone, control.futureEnabled);
        if (expired || queue.length === 0 || holdsThroughout(zone, receiver?.guard.now ?? []))
          return expired;
        return avoiding(zone, hears[side](control)(queue[0]));
      }),
      never: firstOfSides((_, { sends }, zone) => inside(zone, enabling(sends, never)).at(0)),
    },
  };
}

/** (duty) and deafness depend on every guard being false, as well as on its being true. */
function partyAt(start: Network, side: Side): Party {
  const offset = side === 'left' ? 0 : start.left.valuation.size;
  return partyOf(controlsOf(start[side].type, start[side].valuation, offset), ({ branches }) =>
    branches.flatMap(({ guard }) => guard.failing),
  );
}
