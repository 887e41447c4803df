// All that an option can carry besides its label and what follows it, numbered.
import { orders } from '../../../src/support/collections.js';
import type { Direction } from '../../../src/terms/syntax-tree.js';
import type { Guard } from '../../../src/time/guard.js';
import { printGuard } from '../../../src/time/print-guard.js';
import type { Clock } from '../../../src/time/valuation.js';
import { CLOCK_NAMES, type CensusScope } from './census-scope.js';
import { product, type Permutation } from './permutations.js';
import { guardsOf, withClocks } from './scope-guards.js';

export interface OptionHead {
  readonly direction: Direction;
  readonly guard: Guard;
  readonly resets: readonly Clock[];
}

export interface Alphabet {
  readonly letters: readonly OptionHead[];
  /** What each renaming of the clocks does to the letters. The first changes nothing. */
  readonly renamings: readonly Permutation[];
}

/** The letters of options, and those of delegated sessions, which have only a guard. */
export function alphabetsOf(scope: CensusScope): { option: Alphabet; session: Alphabet } {
  const clocks = CLOCK_NAMES.slice(0, scope.clocks);
  const guards = guardsOf(scope);
  const subsets = product(clocks.toReversed().map((x) => [[], [x]])).map((λ) => λ.flat().reverse());

  const alphabet = (directions: Direction[], resetSets: Clock[][]): Alphabet => {
    const letters = resetSets.flatMap((resets) =>
      guards.flatMap((guard) => directions.map((direction) => ({ direction, guard, resets }))),
    );
    const keyOf = ({ direction, guard, resets }: OptionHead, rename: (x: Clock) => Clock): string =>
      `${direction}${printGuard(withClocks(guard, rename))};${resets.map(rename).sort().join()}`;
    const numbers = new Map(letters.map((letter, n) => [keyOf(letter, (x) => x), n]));
    const renamings = Array.from(orders(clocks), (order) =>
      letters.map(
        (letter) => numbers.get(keyOf(letter, (x) => order[clocks.indexOf(x)])) as number,
      ),
    );
    return { letters, renamings };
  };
  return { option: alphabet(['!', '?'], subsets), session: alphabet(['!'], [[]]) };
}
