// What a location knows of a queue: all of it up to a bound, or its front and a summary of the rest.
import { memoise } from '../../../src/support/collections.js';
import { reachable } from '../../../src/support/graph.js';
import type { Message } from '../../../src/terms/type.js';
import { queueLimit } from '../runs/search-limits.js';
import type { Limit } from '../runs/verdict.js';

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
  return memoise((message: Message) => {
    const identity = identityOf(message);
    if (!numbers.has(identity)) numbers.set(identity, numbers.size);
    return numbers.get(identity) as number;
  });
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
 * covered every run only once it has been through with no new pair.
 */
export class SummarisedQueues implements QueueKeeper {
  /** The option that sent a message says more than its label about what can follow. */
  readonly keyOf = numbering((message) => message);
  readonly #followers = new Map<Message, readonly Message[]>();
  pairs = 0;

  constructor(private readonly front: number) {}

  push({ queue, last }: Queue, message: Message): Queue {
    if (!last && queue.length < this.front) return { queue: [...queue, message] };
    const before = last ?? queue[queue.length - 1];
    if (!this.#after(before).includes(message)) {
      this.#followers.set(before, [...this.#after(before), message]);
      this.pairs++;
    }
    return { queue, last: message };
  }

  pop({ queue, last }: Queue): Queue[] {
    if (!last || queue.length > 1) return [{ queue: queue.slice(1), last }];
    return this.#after(queue[0]).flatMap((next) => {
      const later = [...reachable(this.#after(next), (message) => this.#after(message))];
      return [
        ...(next === last ? [{ queue: [next] }] : []),
        ...(later.includes(last) ? [{ queue: [next], last }] : []),
      ];
    });
  }

  #after(message: Message): readonly Message[] {
    return this.#followers.get(message) ?? [];
  }
}
