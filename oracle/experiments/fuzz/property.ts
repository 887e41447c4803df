import fc from 'fast-check';
import { InputError } from '../../../src/support/errors.js';
import type { Theory } from '../../engines/common/theories/theory.js';

/** Counts what a property met, so that a test can tell when it was not put to the test. */
export type Tally = (event: string) => void;

/** A property that the tests run briefly, and `toast fuzz` for as long as the user likes. */
export interface Property {
  readonly name: string;
  readonly statement: string;
  /** Whether it takes a variant of the theory into account. */
  readonly variable?: boolean;
  /** Whether it can therefore take a user's premise of [time]. */
  readonly needsNoZones?: boolean;
  build(tally: Tally, theory?: Theory): fc.IRawProperty<unknown, false>;
}

export function ensure(condition: boolean, complaint: string | (() => string)): asserts condition {
  if (!condition) throw new Error(typeof complaint === 'string' ? complaint : complaint());
}

/** Cases for each property in one round. Round n uses the seed plus n, so a round replays alone. */
export const ROUND = 25;

export interface Counterexample {
  readonly seed: number;
  readonly values: readonly string[];
  readonly complaint: string;
  readonly shrinks: number;
}

export interface Standing {
  readonly property: Property;
  cases: number;
  readonly tallies: Map<string, number>;
  counterexample?: Counterexample;
}

/**
 * Tries each property on `runs` cases, or until one is refuted. It pauses, by yielding the standings,
 * after each property's turn: the caller can show progress there, or stop.
 */
export function* fuzz(
  properties: readonly Property[],
  seed: number,
  runs: number,
  theory?: Theory,
): Generator<readonly Standing[]> {
  const standings = properties.map((property): Standing => ({
    property,
    cases: 0,
    tallies: new Map(),
  }));
  const built = standings.map(({ property, tallies }) =>
    property.build((event) => tallies.set(event, (tallies.get(event) ?? 0) + 1), theory),
  );
  for (let round = 0; round * ROUND < runs; round++) {
    const parameters = { seed: (seed + round) | 0, numRuns: Math.min(ROUND, runs - round * ROUND) };
    for (const [i, standing] of standings.entries()) {
      const result = fc.check(built[i], parameters);
      standing.cases += result.numRuns;
      if (result.failed) {
        const { errorInstance: error, counterexample, numShrinks: shrinks } = result;
        if (error instanceof InputError && error.code === 'theory') throw error;
        standing.counterexample = {
          seed: parameters.seed,
          values: (counterexample as unknown[]).map((value) => fc.stringify(value)),
          complaint: error instanceof Error ? error.message : 'the property is false',
          shrinks,
        };
      }
      yield standings;
      if (result.failed) return;
    }
  }
}
