import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { mersenne } from 'pure-rand/generator/mersenne';
import { refused } from '../../../src/rules/types/derivation.js';
import { delaysToCommunicate } from '../../../src/rules/types/progress.js';
import { SIDES, type System } from '../../../src/rules/types/systems.js';
import { optionsOf } from '../../../src/terms/type.js';
import { includes, intersection, union, type Delays } from '../../../src/time/delays.js';
import { delaysSatisfying } from '../../../src/time/guard-delays.js';
import {
  add,
  compare,
  equals,
  midpoint,
  ONE,
  ZERO,
  type Rational,
} from '../../../src/time/rational.js';
import type { Arrival } from './network-steps.js';
import { systemRules, type MoveOf, type PairRules } from './pair-rules.js';
import type { Move } from './system-steps.js';
import { PAPER_TIMING, type Timing } from './timing.js';

/**
 * Each delay at which a guard of either side starts or stops holding, and one in each gap between.
 * No guard can tell any other delay from all of these. The ends of `more` count as a guard's do.
 */
export function boundaryDelays(system: System, more: readonly Delays[] = []): Rational[] {
  const windows = SIDES.map((side) => system[side]).flatMap(({ valuation, type }) =>
    optionsOf(type).map(({ guard }) => delaysSatisfying(valuation, guard)),
  );
  const points = [ZERO];
  for (const { lower, upper } of [...windows, ...more].flat()) {
    points.push(lower.value, (upper ?? lower).value);
  }
  return points
    .sort(compare)
    .filter((point, i) => i === 0 || !equals(point, points[i - 1]))
    .flatMap((point, i, all) => [
      point,
      i + 1 < all.length ? midpoint(point, all[i + 1]) : add(point, ONE),
    ]);
}

/**
 * One run, which is the same for the same seed and ends only when no communication can follow.
 * A uniform delay would never land on `x = 2`, so each delay is a boundary or lies between two.
 */
export function* randomRun(
  start: System,
  seed: number,
  timing: Timing = PAPER_TIMING,
): Generator<Move> {
  yield* randomMoves(systemRules(timing), start, seed);
}

export function* randomMoves<State extends System, More extends Arrival>(
  rules: PairRules<State, More>,
  start: State,
  seed: number,
): Generator<MoveOf<State, More>> {
  const generator = mersenne(seed);
  const pick = <T>(items: readonly T[]): T => items[uniformInt(generator, 0, items.length - 1)];

  for (let state = start; ;) {
    const allowed = rules.allowedDelays(state);
    const arrivals = rules.arrivals(state).map(({ delays }) => delays);
    const useful = intersection([allowed, union([delaysToCommunicate(state), ...arrivals])]);
    if (useful.length === 0) return;

    // Now and then time passes with no action in view, since that too can lead to a stuck state.
    const idle = pick([true, false, false, false, false]);
    const delay = pick(
      boundaryDelays(state, arrivals).filter((t) => includes(idle ? allowed : useful, t)),
    );
    if (!equals(delay, ZERO)) {
      const step = { kind: 'delay', delay } as const;
      const derivation = rules.take(state, step);
      if (refused(derivation)) throw new Error('the rules refuse a delay that they allow');
      yield { step, derivation };
      state = derivation.to;
    }

    const enabled = rules.moves(state);
    if (enabled.length > 0) {
      const move = pick(enabled);
      yield move;
      state = move.derivation.to;
    }
  }
}
