// How time passes, in the states that arbitrary pairs of types reach.
import fc from 'fast-check';
import { showSystem } from '../../../src/render/show-transitions.js';
import { allowedDelays } from '../../../src/rules/types/allowed-delays.js';
import { canProgress, isFinal } from '../../../src/rules/types/progress.js';
import { initialSystem, SIDES, type System } from '../../../src/rules/types/systems.js';
import { showValuation } from '../../../src/support/number-text.js';
import type { Type } from '../../../src/terms/type.js';
import { includes } from '../../../src/time/delays.js';
import { add, printRational } from '../../../src/time/rational.js';
import { boundaryDelays, randomRun } from '../../engines/common/random-run.js';
import { communications, stateAfter } from '../../engines/common/system-steps.js';
import { blindTypes } from '../generators/blind-types.js';
import { DEFAULT_SCOPE } from '../generators/generator-scope.js';
import { durations } from '../generators/random-guards.js';
import { ensure, type Property } from './property.js';

const RUN_LENGTH = 8;

interface Run {
  readonly left: Type;
  readonly right?: Type;
  readonly seed: number;
}

const systems = (): fc.Arbitrary<Run> =>
  fc.record({
    left: blindTypes(),
    right: fc.option(blindTypes(), { nil: undefined, freq: 2 }),
    seed: fc.noShrink(fc.nat()),
  });

function statesOf(run: Run): System[] {
  const states = [initialSystem(run.left, run.right)];
  for (const { derivation } of randomRun(states[0], run.seed)) {
    if (states.push(derivation.to) === RUN_LENGTH) break;
  }
  return states;
}

const clocksOf = (state: System | null): string =>
  state ? SIDES.map((side) => showValuation(state[side].valuation)).join(' | ') : 'refused';

export const timeLaws: Property = {
  name: 'time',
  statement: 'time is deterministic and additive, and changes nothing but the clocks',
  build: (tally) =>
    fc.property(systems(), durations(DEFAULT_SCOPE), durations(DEFAULT_SCOPE), (run, t, u) => {
      for (const state of statesOf(run)) {
        const atOnce = stateAfter(state, add(t, u));
        const halfway = stateAfter(state, t);
        const inTwo = halfway && stateAfter(halfway, u);
        ensure(clocksOf(atOnce) === clocksOf(inTwo), () => `not additive in ${showSystem(state)}`);
        tally(atOnce ? 'delays allowed' : 'delays refused');
        if (!halfway) continue;
        // The state after t is this one function of t, so there cannot be two.
        for (const side of SIDES) {
          const { valuation, type, queue } = state[side];
          const later = new Map([...valuation].map(([clock, value]) => [clock, add(value, t)]));
          const exact = showValuation(halfway[side].valuation) === showValuation(later);
          const kept = halfway[side].type === type && halfway[side].queue === queue;
          ensure(exact && kept, () => `not ν + t with the rest kept, in ${showSystem(state)}`);
        }
      }
    }),
};

export const delayIntervals: Property = {
  name: 'delays',
  statement: 'the interval of allowed delays, and Def. 4, agree with running the rules',
  build: (tally) =>
    fc.property(systems(), (run) => {
      for (const state of statesOf(run)) {
        const allowed = allowedDelays(state);
        let communicates = false;
        for (const t of boundaryDelays(state)) {
          const later = stateAfter(state, t);
          const place = (): string => `the delay ${printRational(t)} in ${showSystem(state)}`;
          ensure(includes(allowed, t) === (later !== null), () => `they differ on ${place()}`);
          communicates ||= later !== null && communications(later).length > 0;
        }
        const finished = SIDES.every((side) => isFinal(state[side]));
        const progresses = canProgress(state);
        ensure(progresses === (finished || communicates), () => `Def. 4 in ${showSystem(state)}`);
        tally(progresses ? 'states that progress' : 'stuck states');
      }
    }),
};
