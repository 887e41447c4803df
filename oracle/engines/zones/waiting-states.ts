// The order in which states are expanded. It changes the work, and never what is reached.

export interface Waiting {
  status: 'waiting' | 'expanded' | 'covered';
}

/** The states of one location, the largest first. A binary heap. */
export class BySize<State extends Waiting> {
  readonly #heap: { state: State; size: number }[] = [];

  add(state: State, size: number): void {
    const heap = this.#heap;
    let at = heap.length;
    for (; at > 0 && heap[(at - 1) >> 1].size < size; at = (at - 1) >> 1)
      heap[at] = heap[(at - 1) >> 1];
    heap[at] = { state, size };
  }

  /** The largest that still waits. */
  largest(): State | undefined {
    const heap = this.#heap;
    while (heap.length > 0 && heap[0].state.status !== 'waiting') this.#dropFirst();
    return heap.at(0)?.state;
  }

  #dropFirst(): void {
    const heap = this.#heap;
    const last = heap[heap.length - 1];
    let at = 0;
    for (let child = 1; child < heap.length - 1; child = 2 * at + 1) {
      if (heap[child + 1].size > heap[child].size) child++;
      if (heap[child].size <= last.size) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
    heap.pop();
  }
}

/** After this many states have taken another's turn, the oldest of all goes next. */
const MOST_OUT_OF_TURN = 7;

/** The urgent states have their turns first, the newest first, and then the rest, the oldest first. */
export class WaitingStates<State extends Waiting> {
  readonly #all: State[] = [];
  readonly #urgent: State[] = [];
  #oldest = 0;
  #outOfTurn = 0;

  /** `substitute` may name a waiting state to go before the one whose turn it is. */
  constructor(private readonly substitute: (due: State) => State | undefined) {}

  add(state: State, isUrgent: boolean): void {
    this.#all.push(state);
    if (isUrgent) this.#urgent.push(state);
  }

  /** The state to expand. The caller must change its status. */
  next(): State | undefined {
    const all = this.#all;
    const urgent = this.#urgent;
    while (this.#oldest < all.length && all[this.#oldest].status !== 'waiting') this.#oldest++;
    if (this.#oldest === all.length) return undefined;
    if (this.#outOfTurn === MOST_OUT_OF_TURN) {
      this.#outOfTurn = 0;
      return all[this.#oldest];
    }
    while (urgent.length > 0 && urgent[urgent.length - 1].status !== 'waiting') urgent.pop();
    const due = urgent.at(-1) ?? all[this.#oldest];
    const chosen = this.substitute(due) ?? due;
    if (chosen !== due) this.#outOfTurn++;
    return chosen;
  }
}
