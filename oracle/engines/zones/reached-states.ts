// What runs reach, from above and from below. After a leap the two differ, and are brought closer on demand.
import { unlessPastLimit } from '../../../src/support/errors.js';
import { stateLimit } from '../common/search-limits.js';
import type { Room } from '../common/verdict.js';
import { explore, newWalk, type SymbolicState } from './explore-zones.js';
import type { Findings } from './search-zones.js';
import { striding } from './strides.js';
import type { Exchange, Model } from './system-model.js';
import type { Edge } from './timed-automaton.js';

const STATES = { first: 16, most: 10_000 };

type State<Location> = SymbolicState<Location, Exchange>;

export interface Reached<Location> {
  /** None lies past a summary. */
  readonly states: readonly State<Location>[];
  readonly taken: ReadonlyMap<Edge<Location, Exchange>, Location>;
}

export class ReachedStates<Location extends object> {
  /** It has all that runs reach. */
  atMost: Reached<Location>;
  /** Runs reach all that it has. Once nothing is in doubt, it is `atMost` itself. */
  atLeast: Reached<Location>;
  readonly #closer: Iterator<void>;

  /** The search must have been complete. */
  constructor(
    private readonly model: Model<Location>,
    { visited, taken }: Findings<string, Location, Exchange>,
    room: Room,
  ) {
    this.atMost = { states: this.#beforeSummaries(visited), taken };
    const hasLeapt = visited.some(({ origin }) => origin?.leap);
    this.atLeast = hasLeapt ? { states: [], taken: new Map() } : this.atMost;
    this.#closer = this.#searchInStrides({
      ...room,
      maxStates: Math.min(STATES.most + visited.length, room.maxStates),
    });
  }

  /** Looks for twice as many real states, and says whether there was room to. */
  narrow(): boolean {
    return this.atLeast !== this.atMost && !this.#closer.next().done;
  }

  /** Narrows until `find`, which finds more in more states, finds as much below as above. */
  confirmed<Item>(find: (reached: Reached<Location>) => Item[]): Item[] {
    const possible = find(this.atMost);
    if (this.atLeast === this.atMost || possible.length === 0) return possible;
    for (;;) {
      const sure = find(this.atLeast);
      if (sure.length >= possible.length || !this.narrow()) return sure;
    }
  }

  *#searchInStrides(room: Room): Generator<void> {
    const walk = newWalk<Location, Exchange>();
    const search = explore(this.model, 'shortest paths', walk, striding(this.model));
    const states: State<Location>[] = [];
    for (let due = STATES.first; ; due *= 2) {
      let next;
      do {
        next = stateLimit(states.length, room) ? undefined : unlessPastLimit(() => search.next());
      } while (next && !next.done && states.push(next.value) < due);
      this.atLeast = { states: this.#beforeSummaries(states), taken: walk.taken };
      if (next?.done && walk.limits.size === 0) this.atMost = this.atLeast;
      yield;
      if (!next || next.done) return;
    }
  }

  #beforeSummaries(states: readonly State<Location>[]): State<Location>[] {
    const before = statesBefore(states, ({ location }) => this.model.isSummary?.(location));
    return before.length < states.length
      ? before
      : states.filter(({ status }) => status !== 'covered');
  }
}

export function beforeLeaps<Location>(states: readonly State<Location>[]): State<Location>[] {
  return statesBefore(states, ({ origin }) => origin?.leap);
}

/** The states whose paths have none that is in doubt. */
function statesBefore<Location>(
  states: readonly State<Location>[],
  isInDoubt: (state: State<Location>) => unknown,
): State<Location>[] {
  const doubtful = new Set<unknown>();
  for (const state of states) {
    if (isInDoubt(state) || doubtful.has(state.origin?.from)) doubtful.add(state);
  }
  return states.filter((state) => !doubtful.has(state));
}
