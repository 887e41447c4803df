// What a location knows of a queue: all of it up to a bound, or its front and a summary of the rest.
import { concatMap, paired } from '../../../src/support/collections.js';
import { reachable } from '../../../src/support/graph.js';
import type { Message } from '../../../src/terms/type.js';
import { queueLimit } from '../common/search-limits.js';
import type { Limit } from '../common/verdict.js';

export interface Queue {
  readonly queue: readonly Message[];
  /** If present, the queue goes on to this message, through any that have stood next to each other. */
  readonly last?: Message;
}

export interface QueueKeeper {
  /** Messages that get one key are equal. */
  keyOf(message: Message): number;
  push(contents: Queue, message: Message): Queue | { readonly beyond: Limit };
  /** All that can be left when the head is taken. */
  pop(contents: Queue): Queue[];
}

function numbering(identityOf: (message: Message) => unknown): (message: Message) => number {
  const numbers = new Map<unknown, number>();
  const known = new Map<Message, number>();
  return (message) => {
    let number = known.get(message);
    if (number === undefined) {
      const identity = identityOf(message);
      numbers.set(identity, (number = numbers.get(identity) ?? numbers.size));
      known.set(message, number);
    }
    return number;
  };
}

/** Gives equal contents one number, with no text built for it. */
export function queueNumbering(keeper: QueueKeeper): (contents: Queue) => number {
  // Each word of messages has a number. The empty one has 0.
  const words = new Map<number, number>();
  const extended = (word: number, message: Message): number => {
    const key = paired(word, keeper.keyOf(message));
    let longer = words.get(key);
    if (longer === undefined) words.set(key, (longer = words.size + 1));
    return longer;
  };
  return ({ queue, last }) => {
    const front = queue.reduce(extended, 0);
    return last ? 2 * extended(front, last) + 1 : 2 * front;
  };
}

export function boundedQueues(bound: number): QueueKeeper {
  return {
    keyOf: numbering((m) => (m.payload.kind === 'sort' ? `${m.label}<${m.payload.name}>` : m)),
    push: ({ queue }, message) =>
      queue.length < bound ? { queue: [...queue, message] } : { beyond: queueLimit(bound) },
    pop: ({ queue }) => [{ queue: queue.slice(1) }],
  };
}

/**
 * Queues of any length. It learns which messages follow which as the search goes, so the search has
 * covered every run only once it has been through with no pair learnt too late.
 */
export class SummarisedQueues implements QueueKeeper {
  /** The option that sent a message says more than its label about what can follow. */
  readonly keyOf = numbering((message) => message);
  readonly #followers = new Map<Message, readonly Message[]>();
  /** How many remainders each summary had when this pass first took its head. */
  readonly #popped = new Map<Queue, number>();
  readonly #later = new Map<Message, ReadonlySet<Message>>();
  pairs = 0;

  constructor(private readonly front: number) {}

  push({ queue, last }: Queue, message: Message): Queue {
    if (!last && queue.length < this.front) return { queue: [...queue, message] };
    const before = last ?? queue[queue.length - 1];
    if (!this.#after(before).includes(message)) {
      this.#followers.set(before, [...this.#after(before), message]);
      this.#later.clear();
      this.pairs++;
    }
    return { queue, last: message };
  }

  pop(contents: Queue): Queue[] {
    const { queue, last } = contents;
    if (!last || queue.length > 1) return [{ queue: queue.slice(1), last }];
    const remainders = concatMap(this.#after(queue[0]), (next): Queue[] => [
      ...(next === last ? [{ queue: [next] }] : []),
      ...(this.#laterThan(next).has(last) ? [{ queue: [next], last }] : []),
    ]);
    if (!this.#popped.has(contents)) this.#popped.set(contents, remainders.length);
    return remainders;
  }

  /** Ends a pass. If no receive has gained a remainder since it was made, another would be the same. */
  endPass(): 'settled' | 'outdated' {
    const isSettled = [...this.#popped].every(([queue, count]) => this.pop(queue).length === count);
    this.#popped.clear();
    return isSettled ? 'settled' : 'outdated';
  }

  #laterThan(message: Message): ReadonlySet<Message> {
    let later = this.#later.get(message);
    if (!later) {
      later = new Set(reachable(this.#after(message), (next) => this.#after(next)));
      this.#later.set(message, later);
    }
    return later;
  }

  #after(message: Message): readonly Message[] {
    return this.#followers.get(message) ?? [];
  }
}
