import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { mersenne } from 'pure-rand/generator/mersenne';
import { delaysToCommunicate } from '../../../src/rules/types/progress.js';
import { SIDES, type System } from '../../../src/rules/types/systems.js';
import { optionsOf } from '../../../src/terms/type.js';
import { includes, intersection } from '../../../src/time/delays.js';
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
import { replay } from './replay.js';
import { communications, type Move } from './system-steps.js';
import { PAPER_TIMING, type Timing } from './timing.js';

/**
 * Each delay at which a guard of either side starts or stops holding, and one in each gap between.
 * No guard can tell any other delay from all of these.
 */
export function boundaryDelays(system: System): Rational[] {
  const points = [ZERO];
  for (const side of SIDES) {
    const { valuation, type } = system[side];
    for (const { guard } of optionsOf(type)) {
      for (const { lower, upper } of delaysSatisfying(valuation, guard)) {
        points.push(lower.value, (upper ?? lower).value);
      }
    }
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
  const generator = mersenne(seed);
  const pick = <T>(items: readonly T[]): T => items[uniformInt(generator, 0, items.length - 1)];

  for (let state = start; ;) {
    const allowed = timing.allowedDelays(state);
    const useful = intersection([allowed, delaysToCommunicate(state)]);
    if (useful.length === 0) return;

    // Now and then time passes with no action in view, since that too can lead to a stuck state.
    const idle = pick([true, false, false, false, false]);
    const delay = pick(boundaryDelays(state).filter((t) => includes(idle ? allowed : useful, t)));
    if (!equals(delay, ZERO)) {
      const [move] = replay(state, [{ kind: 'delay', delay }], timing);
      yield move;
      state = move.derivation.to;
    }

    const enabled = communications(state);
    if (enabled.length > 0) {
      const move = pick(enabled);
      yield move;
      state = move.derivation.to;
    }
  }
}
