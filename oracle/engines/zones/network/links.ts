// A link as a part of a timed automaton: a clock for each message of its front, and one for its last.
import type { Latency } from '../../../../src/rules/pairs/network.js';
import type { Side } from '../../../../src/rules/types/systems.js';
import { upTo } from '../../../../src/support/collections.js';
import type { Message } from '../../../../src/terms/type.js';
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
  /** For the link to each side, how many of its oldest messages have a clock. */
  readonly timed: Readonly<Record<Side, number>>;
  /** Whether a link may hold more. The youngest then has a clock too. Only with 1, if links are exact. */
  readonly isSummary: boolean;
}

/** A link has more messages than clocks, and the search must start again with more. */
export class LinkShortage extends Error {
  constructor(readonly side: Side) {
    super('a link needs more clocks');
  }
}

/** No rule looks at an age if a message must arrive at once, or may arrive at any time. */
export function isAgeless({ min, max }: Latency): boolean {
  return min.numerator === 0n && (!max || max.numerator === 0n);
}

/** A summary adds a clock for its last message, and needs the second to draw the age of the next. */
export function clocksOfLink(side: Side, { timed, isSummary }: Keeping, latency: Latency): number {
  if (isAgeless(latency)) return 0;
  return isSummary ? Math.max(2, timed[side]) + 1 : timed[side];
}

export class LinkClocks {
  /** The clock of the last message, where the link is summarised. */
  readonly #last: number;
  readonly #isAgeless: boolean;

  /** The link leads to `side`. Its oldest message has the clock `first`. */
  constructor(
    private readonly side: Side,
    private readonly first: number,
    private readonly keeping: Keeping,
    private readonly latency: Latency,
  ) {
    this.#last = first + clocksOfLink(side, keeping, latency) - 1;
    this.#isAgeless = isAgeless(latency);
  }

  /** How many of the oldest messages have a clock, and whether others follow them. */
  #agesOf({ queue, last }: Queue): { timed: number; goesOn: boolean } {
    const timed = Math.min(queue.length, this.keeping.timed[this.side]);
    return { timed, goesOn: last !== undefined || queue.length > timed };
  }

  /** [post]: the clock that the next message starts, if it has one. */
  nextClock(link: Queue): number[] {
    if (this.#isAgeless) return [];
    const { timed, goesOn } = this.#agesOf(link);
    if (!goesOn && timed < this.keeping.timed[this.side]) return [this.first + timed];
    return this.keeping.isSummary ? [this.#last] : [];
  }

  push(link: Queue, message: Message): ReturnType<QueueKeeper['push']> {
    const longer = this.keeping.links.push(link, message);
    const needsClock = !('beyond' in longer) && !this.#isAgeless;
    if (needsClock && this.nextClock(link).length === 0) throw new LinkShortage(this.side);
    return longer;
  }

  /** [arrive]: each link that can be left. */
  pop(link: Queue): Change[] {
    const { first } = this;
    const { timed, goesOn } = this.#agesOf(link);
    return this.keeping.links.pop(link).map((rest): Change => {
      if (this.#isAgeless) return { rest };
      if (!goesOn || timed > 1) {
        return { rest, copies: upTo(timed - 1).map((k) => [first + k, first + k + 1]) };
      }
      if (!this.#agesOf(rest).goesOn) return { rest, copies: [[first, this.#last]] };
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
    if (queue.length === 0) return [];
    return this.#isAgeless ? ALWAYS : [[constraint(0, this.first, '<=', negate(this.latency.min))]];
  }

  deadlines({ queue }: Queue): Deadline[] {
    const { max } = this.latency;
    if (queue.length === 0 || !max) return [];
    return [
      { when: ALWAYS, within: this.#isAgeless ? [] : [[constraint(this.first, 0, '<=', max)]] },
    ];
  }

  /** Each age in use comes to be tested as the oldest. Whether it has reached MIN matters both ways. */
  bounds(link: Queue): ClockBounds {
    const { timed, goesOn } = this.#agesOf(link);
    const { min, max } = this.latency;
    const lower = min.numerator > 0n ? min : null;
    const inUse = upTo(this.#last).map((k) => {
      const place = k + 1 - this.first;
      return place >= 0 && (place < timed || (goesOn && k + 1 === this.#last));
    });
    return {
      lower: inUse.map((isUsed) => (isUsed ? lower : null)),
      upper: inUse.map((isUsed) => (isUsed ? (max ?? lower) : null)),
      diagonals: [],
    };
  }
}
