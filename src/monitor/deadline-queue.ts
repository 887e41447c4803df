// The deadlines of the open sessions, earliest first: a binary heap that can drop any entry.
import { compare } from '../time/rational.js';
import type { LogTime } from './log-time.js';

export interface Due {
  readonly time: LogTime;
  /** The instant itself is still in time. */
  readonly included: boolean;
}

interface Entry<Owner> extends Due {
  readonly owner: Owner;
}

export function isBefore(a: Due, b: Due): boolean {
  const order = compare(a.time.seconds, b.time.seconds);
  return order < 0 || (order === 0 && !a.included && b.included);
}

export class DeadlineQueue<Owner> {
  readonly #heap: Entry<Owner>[] = [];
  readonly #places = new Map<Owner, number>();

  get first(): Entry<Owner> | undefined {
    return this.#heap.at(0);
  }

  /** The owner must not be here already. */
  add(owner: Owner, due: Due): void {
    this.#settle({ owner, ...due }, this.#heap.length);
  }

  delete(owner: Owner): void {
    const place = this.#places.get(owner);
    if (place === undefined) return;
    this.#places.delete(owner);
    const last = this.#heap.pop();
    if (last && last.owner !== owner) this.#settle(last, place);
  }

  /** Moves a hole up or down until the entry fits it. */
  #settle(entry: Entry<Owner>, hole: number): void {
    const heap = this.#heap;
    while (hole > 0 && isBefore(entry, heap[(hole - 1) >> 1])) {
      const parent = (hole - 1) >> 1;
      this.#put(heap[parent], hole);
      hole = parent;
    }
    for (let child = 2 * hole + 1; child < heap.length; child = 2 * hole + 1) {
      if (child + 1 < heap.length && isBefore(heap[child + 1], heap[child])) child++;
      if (!isBefore(heap[child], entry)) break;
      this.#put(heap[child], hole);
      hole = child;
    }
    this.#put(entry, hole);
  }

  #put(entry: Entry<Owner>, place: number): void {
    this.#heap[place] = entry;
    this.#places.set(entry.owner, place);
  }
}
