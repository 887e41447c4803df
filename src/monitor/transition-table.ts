// Fig. 2 for many events. A clock is kept as the time of its last reset, so a delay changes nothing.
// The rules stay as they are, and a property holds this table to them.
import type { Configuration } from '../rules/types/configurations.js';
import { memoise } from '../support/collections.js';
import {
  allOptions,
  clocksOf,
  head,
  type Option,
  type Type,
  type TypeState,
} from '../terms/type.js';
import { accepts, comparisonsOf, type Guard } from '../time/guard.js';
import { subtract, type Rational } from '../time/rational.js';
import type { Clock, Valuation } from '../time/valuation.js';
import { Ticks, type Instant } from './ticks.js';
import { widened } from './tolerance.js';

/** When each clock was last reset, in the order of `clocksOf`. */
export type Resets = Instant[];
type Test = (resets: Resets, now: Instant) => boolean;

export interface Transition {
  /** As it was written, without the tolerance. */
  readonly option: Option;
  readonly isEnabled: Test;
  readonly resets: readonly number[];
  target?: State;
}

export interface State {
  /** Its own guards are widened by the tolerance. */
  readonly type: TypeState;
  /** By action, as in `!ping`. */
  readonly transitions: ReadonlyMap<string, Transition>;
}

export interface Run {
  state: State;
  readonly resets: Resets;
}

export class TransitionTable {
  readonly ticks: Ticks;
  readonly #clocks: readonly Clock[];
  readonly #placeOf: (clock: Clock) => number;
  readonly #tolerance: Rational;
  readonly #states = memoise((type: TypeState) => this.#build(type));

  constructor(type: Type, tolerance: Rational) {
    const guards = [...new Set(allOptions(type).map(({ guard }) => guard))];
    const constants = guards.flatMap(comparisonsOf).map(({ constant }) => constant);
    this.ticks = new Ticks([tolerance, ...constants]);
    this.#clocks = clocksOf(type);
    const places = new Map(this.#clocks.map((clock, place) => [clock, place]));
    this.#placeOf = (clock) => places.get(clock) ?? -1;
    this.#tolerance = tolerance;
  }

  stateOf(type: Type): State {
    return this.#states(head(type));
  }

  /** ν₀, at this time. */
  resetsAt(now: Instant): Resets {
    return this.#clocks.map(() => now);
  }

  /** The conclusion of [act], whether its guard holds or not. */
  take(run: Run, transition: Transition, now: Instant): void {
    for (const place of transition.resets) run.resets[place] = now;
    run.state = transition.target ??= this.stateOf(transition.option.continuation);
  }

  valuationAt({ resets }: Run, time: Rational): Valuation {
    return new Map(this.#clocks.map((x, k) => [x, subtract(time, this.ticks.seconds(resets[k]))]));
  }

  configurationAt(run: Run, time: Rational): Configuration {
    return { valuation: this.valuationAt(run, time), type: run.state.type };
  }

  #build(type: TypeState): State {
    const transitions = new Map<string, Transition>();
    if (type.kind === 'end') return { type, transitions };
    const options = type.options.map((option) => {
      const guard = widened(option.guard, this.#tolerance);
      const action = option.direction + option.label;
      const resets = option.resets.map(this.#placeOf);
      if (!transitions.has(action)) {
        transitions.set(action, {
          option,
          isEnabled: this.#testOf(guard),
          resets,
          target: undefined,
        });
      }
      return { ...option, guard };
    });
    return { type: { ...type, options }, transitions };
  }

  /** A widened guard has no `not`. */
  #testOf(δ: Guard): Test {
    if ('operands' in δ) {
      const tests = δ.operands.map((operand) => this.#testOf(operand));
      return δ.kind === 'and'
        ? (resets, now) => tests.every((test) => test(resets, now))
        : (resets, now) => tests.some((test) => test(resets, now));
    }
    if (δ.kind !== 'compare') return () => δ.kind === 'true';
    const { ticks } = this;
    const { operator } = δ;
    const x = this.#placeOf(δ.clock);
    const constant = ticks.of(δ.constant);
    if (δ.minus === undefined) {
      return (resets, now) => accepts(operator, ticks.compareSpan(resets[x], now, constant));
    }
    // x − y is the time from the reset of x to that of y.
    const y = this.#placeOf(δ.minus);
    return (resets) => accepts(operator, ticks.compareSpan(resets[x], resets[y], constant));
  }
}
