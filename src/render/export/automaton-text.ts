// What TChecker and UPPAAL write alike: safe identifiers, whole constants, and expressions.
import type { ExportedAutomaton, ExportedEdge } from '../../automata/lock-step-automaton.js';
import { say } from '../../support/diagnostic.js';
import { InputError } from '../../support/errors.js';
import type { Comparison } from '../../time/guard.js';
import * as exact from '../../time/rational.js';

/** Both tools keep a bound in 31 bits with its sign, and the sum of two bounds must fit as well. */
const MAX_BOUND = 2n ** 29n - 1n;

export interface Spelling {
  /** Comment lines that say what the document is. */
  readonly heading: readonly string[];
  /** The identifier of each clock. */
  readonly clocks: ReadonlyMap<string, string>;
  /** Empty for `true`. */
  readonly guard: (edge: ExportedEdge) => string;
  readonly updates: (edge: ExportedEdge) => string[];
}

export function spellingOf(name: string, automaton: ExportedAutomaton): Spelling {
  const unit = unitOf(automaton);
  const clocks = identifiers('c', automaton.clocks);
  const comparison = ({ clock, minus, operator, constant }: Comparison): string => {
    const term = (minus === undefined ? [clock] : [clock, minus]).map((x) => clocks.get(x));
    const whole = exact.divide(constant, unit).numerator;
    return `${term.join(' - ')} ${operator === '=' ? '==' : operator} ${whole}`;
  };
  return {
    heading: [
      `The lock-step automaton of ${quoted(name)}, written by toast export.`,
      `One unit of time here is ${exact.printRational(unit)} in the type.`,
      'If neither stuck nor clash is reachable, progress and compatibility hold.',
    ],
    clocks,
    guard: ({ guard, needs = [] }) =>
      [...guard.map(comparison), ...needs.map((flag) => `${flag} == 1`)].join(' && '),
    updates: ({ resets = [], raises }) =>
      raises ? [`${raises} = 1`] : resets.map((clock) => `${clocks.get(clock)} = 0`),
  };
}

/** The numbered prefix keeps them apart from keywords, and from each other. */
export function identifiers(prefix: string, names: Iterable<string>): Map<string, string> {
  const plain = (name: string): string =>
    (name.match(/[A-Za-z0-9]+/g) ?? []).join('_').slice(0, 32);
  return new Map(
    Array.from(new Set(names), (name, k) => [name, `${prefix}${k + 1}_${plain(name)}`]),
  );
}

/** Text that cannot end a line comment. A bare type takes its name from the path, which may hold anything. */
export function quoted(text: string): string {
  return `"${text.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, '\uFFFD')}"`;
}

/** Whole constants stay as they were written, unless only a longer unit brings them into range. */
function unitOf({ clocks, edges }: ExportedAutomaton): exact.Rational {
  // A bound of a zone can be a sum of constants, along a path through every clock.
  const limit = MAX_BOUND / BigInt(clocks.length);
  const sizes = edges.flatMap(({ guard }) => guard.map(({ constant }) => exact.absolute(constant)));
  const largest = sizes.reduce(exact.max, exact.ZERO);
  const longest = sizes.reduce(exact.commonFactor, exact.ZERO);
  for (const unit of [exact.commonFactor(longest, exact.ONE), longest]) {
    if (exact.divide(largest, unit).numerator <= limit) return unit;
  }
  throw new InputError(
    'limit',
    say('automaton-constant-limit', {
      constant: largest,
      unit: longest,
      times: exact.divide(largest, longest).numerator,
      limit,
    }),
  );
}
