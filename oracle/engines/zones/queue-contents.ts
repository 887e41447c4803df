// What a location knows of a queue: all of it up to a bound, or its front and a summary of the rest.
import { concatMap, paired } from '../../../src/support/collections.js';
import { reachable } from '../../../src/support/graph.js';
import { optionsOf, type Message, type Option } from '../../../src/terms/type.js';
import { queueLimit } from '../common/search-limits.js';
import type { Limit } from '../common/verdict.js';

export interface Queue {
  readonly queue: readonly Message[];
  /** If present, the queue goes on to this message, through any that have stood next to each other. */
  readonly last?: Message;
  /** The counted messages behind the front, sorted. One that is here twice stands for two or more. */
  readonly counted?: readonly Message[];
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
  const extended = (word: number, message?: Message): number => {
    const key = paired(word, message ? keeper.keyOf(message) + 1 : 0);
    let longer = words.get(key);
    if (longer === undefined) words.set(key, (longer = words.size + 1));
    return longer;
  };
  return ({ queue, last, counted = [] }) => {
    const front = queue.reduce<number>(extended, 0);
    // A gap parts the front from the summary.
    return last ? [undefined, last, ...counted].reduce<number>(extended, front) : front;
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

function summary(queue: readonly Message[], last: Message, counted: readonly Message[]): Queue {
  return counted.length > 0 ? { queue, last, counted } : { queue, last };
}

function countOf(message: Message, counted: readonly Message[]): number {
  return counted.filter((other) => other === message).length;
}

/** Counting multiplies states, and says little of an option that can be taken twice in a row. */
export function isWorthCounting(message: Message | Option): boolean {
  return !('continuation' in message && optionsOf(message.continuation).includes(message));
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

  constructor(
    private readonly front: number,
    private readonly isCounted: (message: Message) => boolean = () => false,
  ) {}

  push({ queue, last, counted = [] }: Queue, message: Message): Queue {
    if (!last && queue.length < this.front) return { queue: [...queue, message] };
    const before = last ?? queue[queue.length - 1];
    if (!this.#after(before).includes(message)) {
      this.#followers.set(before, [...this.#after(before), message]);
      this.#later.clear();
      this.pairs++;
    }
    const isNews = this.isCounted(message) && countOf(message, counted) < 2;
    const more = isNews
      ? [...counted, message].sort((a, b) => this.keyOf(a) - this.keyOf(b))
      : counted;
    return summary(queue, message, more);
  }

  pop(contents: Queue): Queue[] {
    const { queue, last, counted = [] } = contents;
    if (!last) return [{ queue: queue.slice(1) }];
    if (queue.length > 1) return [summary(queue.slice(1), last, counted)];
    const remainders = concatMap(this.#after(queue[0]), (next) =>
      concatMap(this.#without(next, counted), (rest): Queue[] => {
        const later = this.#laterThan(next);
        const mayEnd = next === last && rest.length === 0;
        const mayGoOn =
          [last, ...rest].every((message) => later.has(message)) &&
          (!this.isCounted(last) || rest.includes(last));
        return [
          ...(mayEnd ? [{ queue: [next] }] : []),
          ...(mayGoOn ? [summary([next], last, rest)] : []),
        ];
      }),
    );
    if (!this.#popped.has(contents)) this.#popped.set(contents, remainders.length);
    return remainders;
  }

  /** Ends a pass. If no receive has gained a remainder since it was made, another would be the same. */
  endPass(): 'settled' | 'outdated' {
    const isSettled = [...this.#popped].every(([queue, count]) => this.pop(queue).length === count);
    this.#popped.clear();
    return isSettled ? 'settled' : 'outdated';
  }

  /** The counts that can be left without this message: none, if it is not there to be taken. */
  #without(message: Message, counted: readonly Message[]): (readonly Message[])[] {
    if (!this.isCounted(message)) return [counted];
    const place = counted.indexOf(message);
    if (place < 0) return [];
    const fewer = counted.filter((_, k) => k !== place);
    return fewer.includes(message) ? [fewer, counted] : [fewer];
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
