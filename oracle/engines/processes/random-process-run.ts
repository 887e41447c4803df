import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { mersenne } from 'pure-rand/generator/mersenne';
import { briefDelay, untilChange } from '../../../src/rules/processes/phases.js';
import { optionsOf } from '../../../src/terms/type.js';
import { includes, type Delays } from '../../../src/time/delays.js';
import { delaysSatisfying } from '../../../src/time/guard-delays.js';
import {
  add,
  floor,
  midpoint,
  ONE,
  ratio,
  ZERO,
  type Rational,
} from '../../../src/time/rational.js';
import { endingOf } from './ending.js';
import { instantMoves } from './instant-moves.js';
import type { MonitoredProcess } from './monitored-process.js';
import { offerStep, type ProcessMove } from './process-steps.js';

/** The ends of each interval, a point between them, and one a little before and after. */
function landmarks(delays: Delays): Rational[] {
  return delays.flatMap(({ lower, upper }) => {
    const end = upper?.value ?? add(lower.value, ONE);
    return [
      lower.value,
      midpoint(ZERO, lower.value),
      midpoint(lower.value, end),
      end,
      add(end, ONE),
    ];
  });
}

/** One run, which is the same for the same seed. Its delays fall on and between the boundaries. */
export function* randomProcessRun(start: MonitoredProcess, seed: number): Generator<ProcessMove> {
  const generator = mersenne(seed);
  const pick = <T>(items: readonly T[]): T => items[uniformInt(generator, 0, items.length - 1)];
  const duration = (delays: Delays): Rational => {
    const marks = landmarks(delays).flatMap((t) => [t, ratio(floor(t))]);
    return pick(marks.filter((t) => includes(delays, t)));
  };

  function delayMove(state: MonitoredProcess): ProcessMove[] {
    const change = untilChange(state) ?? ONE;
    const windows = state.monitors.flatMap(({ valuation, type }) =>
      optionsOf(type).flatMap(({ guard }) => landmarks(delaysSatisfying(valuation, guard))),
    );
    const beyond = [add(change, ratio(1n, 2n)), add(change, change)];
    const untried = [briefDelay(state), change, change, change, ...beyond, ...windows];
    while (untried.length > 0) {
      const [delay] = untried.splice(uniformInt(generator, 0, untried.length - 1), 1);
      const move = offerStep(state, { kind: 'delay', delay });
      if ('to' in move) return [move];
    }
    return [];
  }

  for (let state = start; !endingOf(state);) {
    const instants = instantMoves(state, duration);
    const isBusy = instants.some(({ step }) => step.kind !== 'partner-send');
    const moves = [...instants, ...(isBusy ? [] : delayMove(state))];
    if (moves.length === 0) return;
    const move = pick(moves);
    yield move;
    state = move.to;
  }
}
