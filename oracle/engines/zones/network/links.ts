// A link as a part of a timed automaton: a clock for each message of its front, and one for its last.
import type { Latency } from '../../../../src/rules/pairs/network.js';
import { upTo } from '../../../../src/support/collections.js';
import { negate } from '../../../../src/time/rational.js';
import { constraint } from '../../../../src/zones/zone-algebra.js';
import type { ClockBounds } from '../../../../src/zones/zone-simulation.js';
import { ALWAYS, type Condition } from '../conditions.js';
import type { Queue, QueueKeeper } from '../queue-contents.js';
import type { Deadline, Edge } from '../timed-automaton.js';

/** What a step does to the clocks of a link, and what it leaves on the link. */
type Change = Pick<Edge<never, never>, 'copies' | 'draw'> & { readonly rest: Queue };

export interface Keeping {
  readonly queues: QueueKeeper;
  readonly links: QueueKeeper;
  /** How many messages of a link are kept exactly. */
  readonly front: number;
  readonly isSummary: boolean;
}

/** A summary adds a clock for its last message, and needs the second to draw the age of the next. */
export function clocksPerLink({ front, isSummary }: Keeping): number {
  return isSummary ? Math.max(2, front) + 1 : front;
}

export class LinkClocks {
  /** The clock of the last message, where the link is summarised. */
  readonly #last: number;

  /** The oldest message has the clock `first`. */
  constructor(
    private readonly first: number,
    private readonly keeping: Keeping,
    private readonly latency: Latency,
  ) {
    this.#last = first + clocksPerLink(keeping) - 1;
  }

  /** [post]: the clock that the next message starts, unless the link is full. */
  nextClock({ queue, last }: Queue): number[] {
    if (!last && queue.length < this.keeping.front) return [this.first + queue.length];
    return this.keeping.isSummary ? [this.#last] : [];
  }

  /** [arrive]: each link that can be left. */
  pop(link: Queue): Change[] {
    const { first } = this;
    return this.keeping.links.pop(link).map((rest): Change => {
      if (!link.last || link.queue.length > 1) {
        return { rest, copies: upTo(rest.queue.length).map((k) => [first + k, first + k + 1]) };
      }
      if (!rest.last) return { rest, copies: [[first, this.#last]] };
      // The next message is no older than the one that left, and no younger than the last.
      const left = first + 1;
      const constraints = [
        constraint(first, left, '<=', 0),
        constraint(this.#last, first, '<=', 0),
      ];
      return { rest, copies: [[left, first]], draw: { clocks: [first], constraints } };
    });
  }

  canArrive({ queue }: Queue): Condition {
    return queue.length > 0 ? [[constraint(0, this.first, '<=', negate(this.latency.min))]] : [];
  }

  deadlines({ queue }: Queue): Deadline[] {
    const { max } = this.latency;
    if (queue.length === 0 || !max) return [];
    return [{ when: ALWAYS, within: [[constraint(this.first, 0, '<=', max)]] }];
  }

  /** Each age in use comes to be tested as the oldest. Whether it has reached MIN matters both ways. */
  bounds({ queue, last }: Queue): ClockBounds {
    const { min, max } = this.latency;
    const lower = min.numerator > 0n ? min : null;
    const inUse = upTo(this.#last).map((k) => {
      const place = k + 1 - this.first;
      return (place >= 0 && place < queue.length) || (last !== undefined && k + 1 === this.#last);
    });
    return {
      lower: inUse.map((isUsed) => (isUsed ? lower : null)),
      upper: inUse.map((isUsed) => (isUsed ? (max ?? lower) : null)),
      diagonals: [],
    };
  }
}
