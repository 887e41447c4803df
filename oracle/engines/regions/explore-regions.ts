import { add, ZERO, type Rational } from '../../../src/time/rational.js';

export interface Delay {
  readonly kind: 'delay';
  readonly delay: Rational;
}

/** Some rules, and the regions of their states. */
export interface Space<State, Step> {
  readonly start: State;
  /** Two states with one key cannot be told apart by any rule or definition. */
  keyOf(state: State): string;
  delayToNext(state: State): Rational | null;
  /** The steps that take no time. */
  moves(
    state: State,
  ): readonly { readonly step: Step; readonly derivation: { readonly to: State } }[];
  /** A state that allows a delay must allow each shorter one too. */
  wait(state: State, t: Rational): State | null;
  longestQueue(state: State): number;
}

/** The first state found in a region. It is a real state, and `origin` says how a run gets there. */
export interface Reached<State, Step> {
  readonly state: State;
  readonly origin?: { readonly from: Reached<State, Step>; readonly step: Step | Delay };
}

/** A state, or word that a send was left out because it would overfill a queue. */
export type Discovery<State, Step> = Reached<State, Step> | 'queue-full';

export function stepsTo<Step>(reached: Reached<unknown, Step>): (Step | Delay)[] {
  const steps: (Step | Delay)[] = [];
  for (let { origin } = reached; origin; origin = origin.from.origin) steps.push(origin.step);
  return steps.reverse();
}

/**
 * Yields one state of each reachable region, breadth first. A delay of any length is one step, so
 * each state comes with a run that has the fewest steps.
 */
export function* explore<State, Step>(
  space: Space<State, Step>,
  queueBound: number,
): Generator<Discovery<State, Step>> {
  const queue: { reached: Reached<State, Step>; key: string }[] = [];
  const seen = new Set<string>();
  /** The regions from which every delay has been tried, or is being tried. */
  const waitedFrom = new Set<string>();

  function* arrive(key: string, reached: Reached<State, Step>): Generator<Discovery<State, Step>> {
    if (seen.has(key)) return;
    seen.add(key);
    queue.push({ reached, key });
    yield reached;
  }

  yield* arrive(space.keyOf(space.start), { state: space.start });
  for (const { reached: from, key: fromKey } of queue) {
    for (const { step, derivation } of space.moves(from.state)) {
      const state = derivation.to;
      if (space.longestQueue(state) > queueBound) yield 'queue-full';
      else yield* arrive(space.keyOf(state), { state, origin: { from, step } });
    }

    let current = from.state;
    let key = fromKey;
    let delay = ZERO;
    while (!waitedFrom.has(key)) {
      waitedFrom.add(key);
      const t = space.delayToNext(current);
      const state = t && space.wait(current, t);
      if (!t || !state) break;
      current = state;
      key = space.keyOf(state);
      delay = add(delay, t);
      yield* arrive(key, { state, origin: { from, step: { kind: 'delay', delay } } });
    }
  }
}
