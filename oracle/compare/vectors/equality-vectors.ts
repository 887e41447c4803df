// Pairs of terms that differ in one field, or only in spelling, put to the rules that compare terms.
import { parseType } from '../../../src/syntax/link/read-protocol.js';
import { dual } from '../../../src/terms/duality.js';
import type { Vector } from '../harness/vector-format.js';
import { sweep } from './sweep.js';
import { sideVectors, systemVector } from './transition-vectors.js';
import { progressVector } from './type-vectors.js';
import { side, written } from './vector-notation.js';

type Pair = readonly [a: string, b: string, areEqual: boolean, tests: string];

const MESSAGES: readonly Pair[] = [
  ['a', 'd', false, 'only the label differs'],
  ['a<Nat>', 'a<Int>', false, 'only the sort differs'],
  ['a', 'a<Nat>', false, 'only one has a value'],
  ['a', 'a<(true, end)>', false, 'only one delegates'],
  ['a<(x < 1, end)>', 'a<(x <= 1, end)>', false, 'only the guard of a delegation differs'],
  ['a<(true, !d)>', 'a<(true, ?d)>', false, 'only a delegated type differs'],
  ['a<(x < 1, !d)>', 'a<(not x >= 1, rec t . !d)>', true, 'a delegation is spelt otherwise'],
];

const OPTIONS: readonly Pair[] = [
  ...MESSAGES.map(([a, b, ...rest]): Pair => [`!${a}`, `!${b}`, ...rest]),
  ['!a', '?a', false, 'only the direction differs'],
  ['!a(x < 1)', '!a(x <= 1)', false, 'only a guard differs'],
  ['!a(true, {x})', '!a', false, 'only one resets a clock'],
  ['!a(true, {x})', '!a(true, {y})', false, 'only the clock that is reset differs'],
  ['!a . !d', '!a', false, 'only one goes on'],
  ['!a . !d', '!a . !e', false, 'only a continuation differs'],
];

const TYPES: readonly Pair[] = [
  ['!a', '{ !a, !b }', false, 'one has an extra send'],
  ['?a', '{ ?a, ?b }', false, 'one has an extra receive'],
  ['!a', '{ !a, !b(false) }', false, 'an extra option is never enabled'],
  ['{ !a, !b }', '{ !b, !a }', true, 'two options are in another order'],
  ['{ !a . !c, !b }', '{ !b . !c, !a }', false, 'continuations match by place, and not by label'],
  ['!a(true, {x, y, z})', '!a(true, {z, y, x})', true, 'resets are in another order'],
  ['!a(x < 1, {x})', '!a(y < 1, {y})', false, 'a clock is renamed'],
  ['end', 'rec t . end', true, 'end is under a binder'],
  ['rec t . !a . t', 'rec u . !a . u', true, 'a variable is renamed'],
  ['rec t . !a . !a . t', '!a . rec t . !a . !a . !a . t', true, 'loops have other lengths'],
  ['rec t . !a . t', '!a . !a . !a . !b', false, 'a loop differs in its fourth round'],
  ['rec t . !a . rec u . !b . t', 'rec t . !a . rec u . !b . u', false, 'only a binder differs'],
  [
    'rec t . { !a . t, !b . t }',
    'rec t . { !a . t, !b . { !a . t, !b } }',
    false,
    'one state meets an equal state and an unequal one',
  ],
];

const GUARDS: readonly Pair[] = [
  ['x < 1', 'y < 1', false, 'only a clock differs'],
  ['x < 1', 'x < 2', false, 'only a constant differs'],
  ['x < 1/2', 'x < 1/3', false, 'only a denominator differs'],
  ['x > 1', 'x >= 2', false, 'guards agree on whole numbers'],
  ['x < 1', 'x - y < 1', false, 'only one is a diagonal'],
  ['x - y < 1', 'x - z < 1', false, 'only the clock that is subtracted differs'],
  ['x - y < 1', 'y - x < 1', false, 'a diagonal is turned round'],
  ['x < 1', 'not x < 1', false, 'only one is negated'],
  ['x < 1', 'true', false, 'only one has a bound'],
  ['true', 'false', false, 'neither guard has a clock'],
  ['x < 1 and y < 1', 'x < 1 or y < 1', false, 'only a connective differs'],
  ['x < 1 and y < 1', 'x < 1 and y < 1 and z < 1', false, 'one has an extra operand'],
  ['x < 1 and y < 1', 'y < 1 and x < 1', true, 'operands are in another order'],
  ['x < 1 and y < 1', 'y < 1 and z < 1', false, 'a shared operand has moved'],
  [
    'x < 1 and y < 1 and z < 1',
    'x < 1 and z < 1 and w < 1',
    false,
    'two of three operands are shared',
  ],
  ['x <= 1', 'x < 1 or x = 1', true, 'a closed bound is split'],
  ['x != 1', 'x < 1 or x > 1', true, '!= is written out'],
  ['x > 2', 'x > 1 and x > 2', true, 'a bound is redundant'],
  ['true', 'x >= 0', true, 'clocks are never negative'],
  ['false', 'x < 1 and x > 2', true, 'both guards are empty'],
  ['x - y < 1', 'y - x > -1', true, 'a diagonal is mirrored'],
  ['x = 1 and y = 1', 'x = 1 and x - y = 0', true, 'a diagonal fixes a clock'],
  ['x - y > 1', 'x - y > 1 and x > 1', true, 'a diagonal implies a bound'],
  ['y - x < -1', 'y - x < -1 and x > 1', true, 'a mirrored diagonal implies a bound'],
  ['false', 'x - y < 0 and y - z < 0 and z - x < 0', true, 'three diagonals form a cycle'],
];

const session = (S: string, δ = 'true'): string => `s<(${δ}, ${S})>`;

/** An inclusion in place of an equality is right one way round, so both ways are asked. */
const bothWays = (pairs: readonly Pair[]): Pair[] =>
  pairs.flatMap(([a, b, areEqual, tests]): Pair[] => [
    [a, b, areEqual, tests],
    [b, a, areEqual, `${tests}, the other way round`],
  ]);

const wrapped = (wrap: (term: string) => string, [a, b, ...rest]: Pair): Pair => [
  wrap(a),
  wrap(b),
  ...rest,
];

const byAct = ([a, b, areEqual, tests]: Pair): Vector[] =>
  sideVectors('configurations', [[`!${a}`, `!${b}`, areEqual ? 'end' : null, tests]]);

const asPayloads = (pair: Pair): Vector[] => byAct(wrapped(session, pair));

const asGuards = (pair: Pair): Vector[] => byAct(wrapped((δ) => session('end', δ), pair));

const byProgress = ([a, b, ...rest]: Pair): Vector => progressVector([`!${a}`, `?${b}`, ...rest]);

function byCompatibility([S, T, holds, tests]: Pair): Vector {
  const system = { left: side(S), right: { ...side(T), type: dual(parseType(T)) } };
  return written('compatibility', tests, [{ system }, { holds }]);
}

const byQueues = ([a, b, areEqual, tests]: Pair): Vector[] => [
  ...sideVectors('queues', [
    [`!${a}`, `!${b}`, areEqual ? 'end' : null, tests],
    [`?${a} @ @ ${b}`, 'silent', areEqual ? 'end' : null, tests],
    [`?${a} @ y=0 @ ${b}`, '1', areEqual ? null : `= @ y=1 @ ${b}`, `urgency, where ${tests}`],
  ]),
  systemVector([`end | ?${a} @ @ ${b}`, `right ?${b[0]}`, areEqual ? 'end | end' : null, tests]),
];

/** One level of delegation more for each place. */
const nested = (S: string, depth: number): string =>
  depth === 0 ? S : `!${session(nested(S, depth - 1))}`;

export function equalityVectors(): Vector[] {
  return [
    ...bothWays(MESSAGES).flatMap((pair) => [...byAct(pair), byProgress(pair)]),
    ...MESSAGES.flatMap(byQueues),
    ...bothWays([...OPTIONS, ...TYPES]).flatMap((pair) => [
      ...asPayloads(pair),
      byCompatibility(pair),
    ]),
    ...[...OPTIONS, ...bothWays(TYPES.slice(0, 4))].map((pair) =>
      byProgress(wrapped(session, pair)),
    ),
    ...bothWays(GUARDS).flatMap(asGuards),
    ...sweep(({ n, list, choice, pick }) => {
      const [x, y, z] = pick('x', 'y', 'z');
      const resets = (λ: string): string => `!a(true, {${λ}})`;
      const operands = (word: string, δ: string): string =>
        list(δ, `${y} < 1`, `${z} < 1`, ` ${word} `);
      const types: Pair[] = [
        [choice('!a', '!b', '!c'), '{ !b, !c }', false, 'an extra option'],
        [choice('!a . !d', '!b', '!c'), '{ !c, !a . !d, !b }', true, 'an option has moved'],
        [resets('x, y, z'), resets(`${y}, ${z}`), false, 'an extra reset'],
        [resets('x, y, z'), resets(list('w', y, z)), false, 'another reset'],
      ];
      const deep: Pair[] = [
        [
          list('!a', '!b', '!c', ' . '),
          list('!d', '!b', '!c', ' . '),
          false,
          'one action of a sequence differs',
        ],
        [nested('!a', n), nested('?a', n), false, 'types differ at one depth of delegation'],
        [
          nested('{ !a, !b }', n),
          nested('{ !b, !a }', n),
          true,
          'options are reordered at one depth of delegation',
        ],
      ];
      const guards: Pair[] = [
        [operands('and', `${x} < 1`), operands('and', `${x} <= 1`), false, 'one conjunct differs'],
        [operands('or', `${x} < 1`), operands('or', `${x} <= 1`), false, 'one disjunct differs'],
        [operands('and', `${x} < 0`), 'false', true, 'one conjunct is empty'],
        [operands('or', `${x} >= 0`), 'true', true, 'one disjunct always holds'],
      ];
      const options = OPTIONS.map((pair) => wrapped((i) => choice(i, '!b', '!c'), pair));
      return [
        ...[...options, ...bothWays(types), ...deep].flatMap(asPayloads),
        ...deep.map(byCompatibility),
        ...guards.flatMap(asGuards),
      ];
    }),
  ];
}
