import type fc from 'fast-check';
import type { Theory } from '../variants/theory.js';

/** Counts what a property met, so that a test can tell when it was not put to the test. */
export type Tally = (event: string) => void;

/** A property that the tests run briefly, and `toast fuzz` for as long as the user likes. */
export interface Property {
  readonly name: string;
  readonly statement: string;
  /** Whether it takes a variant of the theory into account. */
  readonly variable?: boolean;
  build(tally: Tally, theory?: Theory): fc.IRawProperty<unknown, false>;
}

export function ensure(condition: boolean, complaint: string | (() => string)): asserts condition {
  if (!condition) throw new Error(typeof complaint === 'string' ? complaint : complaint());
}
