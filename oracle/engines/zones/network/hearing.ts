// Where a side is not deaf to a message: a least fixpoint, worked backwards over its sends.
import type { QueuedConfiguration } from '../../../../src/rules/types/queues.js';
import { memoise } from '../../../../src/support/collections.js';
import { reachable } from '../../../../src/support/graph.js';
import type { Message } from '../../../../src/terms/type.js';
import { checkSize, pruned } from '../../../../src/zones/pruned.js';
import { essentialConstraints } from '../../../../src/zones/to-guard.js';
import {
  contains,
  down,
  intersect,
  uncovered,
  universe,
  type Zone,
} from '../../../../src/zones/zone-algebra.js';
import { beforeEdge } from '../backward-reach.js';
import { inside, type Condition } from '../conditions.js';
import { passages } from '../elapse.js';
import { controlsOf, urgency, type BareControl, type OptionEdge } from '../party.js';
import { receiverOf } from '../queue-locations.js';

/**
 * The valuations from which sends and allowed delays lead to taking the message. (duty) allows every
 * delay that ends in an action, so only (urgency) can be in the way.
 */
function hearing(
  controls: readonly BareControl[],
  start: BareControl,
  message: Message,
  clocks: number,
): Zone[] {
  const everything = universe(clocks);
  const sendsOf = ({ branches }: BareControl): OptionEdge[] =>
    branches.filter(({ option }) => option.direction === '!');
  const ahead = [
    ...reachable([start], (control) => sendsOf(control).map(({ to }) => controls[to])),
  ];
  const heard = new Map(ahead.map((control) => [control, new Array<Zone>()]));
  const inbound = new Map(
    ahead.map((control) => [control, new Array<[BareControl, OptionEdge]>()]),
  );
  for (const from of ahead) {
    for (const send of sendsOf(from)) inbound.get(controls[send.to])?.push([from, send]);
  }
  const receiverAt = (control: BareControl): OptionEdge | undefined =>
    receiverOf({ control, queue: [message] });
  const passagesAt = memoise((control: BareControl) => {
    const receiver = receiverAt(control);
    return passages(everything, receiver ? urgency(receiver) : []);
  });

  const pending: [BareControl, Zone][] = [];
  function reach(control: BareControl, acting: readonly Zone[]): void {
    const earlier = passagesAt(control).flatMap(({ from, ends }) =>
      ends.flatMap((end) => acting.map((zone) => intersect(down(intersect(zone, end)), from))),
    );
    for (const zone of pruned([...acting, ...earlier])) {
      const known = heard.get(control) ?? [];
      if (!uncovered([zone], known)) continue;
      checkSize(known);
      heard.set(control, pruned([...known, zone]));
      pending.push([control, zone]);
    }
  }
  for (const control of ahead)
    reach(control, inside(everything, receiverAt(control)?.guard.now ?? []));
  for (const [control, zone] of pending) {
    for (const [from, send] of inbound.get(control) ?? []) {
      const before = beforeEdge(zone, send);
      if (before) reach(from, inside(before, send.guard.now));
    }
  }
  return heard.get(start) ?? [];
}

export function hearsWhen(...args: Parameters<typeof hearing>): Condition {
  return hearing(...args).map(essentialConstraints);
}

export function isDeafByZones({ type, valuation, queue }: QueuedConfiguration): boolean {
  if (queue.length === 0) return false;
  const { controls } = controlsOf(type, valuation);
  const zones = hearing(controls, controls[0], queue[0], valuation.size);
  return !zones.some((zone) => contains(zone, [...valuation.values()]));
}
