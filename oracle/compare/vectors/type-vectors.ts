// Written vectors for formation and progress.
import { parseType } from '../../../src/syntax/link/read-protocol.js';
import { dual } from '../../../src/terms/duality.js';
import type { Vector } from '../harness/vector-format.js';
import { side, written } from './vector-notation.js';

const JUNK = '{ !b(y = 2), ?c(2 < x < 5) }';
const ANSWER = '{ ?ping(x <= 3, {x}) . t, ?pong(x > 3, {x}) . t }';

/** A type, whether it is well-formed, and whether it makes progress against its dual. */
const TYPES = [
  ['{ ?data<String>(x < 3), ?done(x < 3), !timeout(x >= 3) }', true, true, 'Fig. 1'],
  ['{ !data<String>(x < 3), ?timeout(x > 4) }', true, true, 'Example 1'],
  [`!a(x > 3) . ${JUNK}`, false, false, 'Example 2: the junk type'],
  [`!a(x > 3, {y}) . ${JUNK}`, false, true, 'Example 2: S′ is safe, and fails (mixed-choice)'],
  [`!a(3 < x < 5) . ${JUNK}`, false, true, 'Example 2: S″ is safe, and fails (mixed-choice)'],
  ['{ ?a(x < 5), !b(x = 0) }', false, false, 'Example 3'],
  ['?a(x < 3)', true, true, 'Section 4.1: one deadline'],
  ['{ ?a(x < 3), ?b(3 < x < 5) }', true, true, 'Section 4.1: two deadlines'],
  [
    `rec t . { !ping(x <= 3, {x}) . ${ANSWER}, !pong(x > 3, {x}) . ${ANSWER} }`,
    true,
    true,
    'Section 4.2',
  ],
  [
    'rec t . { ?ping(x <= 3, {x}) . { !pong(x <= 3, {x}) . t, ?timeout(x > 3) }, !pong(x > 3, {x}) . { ?ping(x <= 3, {x}) . t, !timeout(x > 3) } }',
    true,
    true,
    'Section 4.3',
  ],
  [
    'rec t . !msg(x >= 3, {x}) . rec u . { ?ack(x < 3, {x}) . t, !msg(x >= 3, {x}) . { ?ack(x < 3, {x}) . u, !tout(x >= 3) } }',
    true,
    true,
    'Section 4.4, with m = 2',
  ],
  ['end', true, true, 'end'],
  ['rec t . end', true, true, 'a type is final if it unfolds to end'],
  ['!a(x <= 1) . !b(x <= 1)', true, true, 'the next deadline is just met'],
  ['!a(x <= 1) . !b(x < 1)', false, false, 'the next deadline is missed at one instant'],
  ['!a(x > 5, {x}) . !b(x < 1)', true, true, 'a reset meets the next deadline'],
  ['!a(x <= 1) . !b(y <= 1)', false, true, 'formation does not know that two clocks are equal'],
  [
    '!a(x = 2 and y = 2) . !b(x < 1 or y < 1)',
    false,
    false,
    'only the convex hull of the next past is met',
  ],
  ['{ !a(x < 1), ?b(x >= 1) }', true, true, 'a send and a receive that only touch'],
  ['{ !a(x <= 1), ?b(x >= 1) }', false, false, 'a send and a receive that share one instant'],
  [
    '{ !a(x < 2), !b(x = 3), ?c(x = 1) }',
    false,
    false,
    'the clash is between the first option and the last',
  ],
  ['{ !a(x < 2), !b(x < 3) }', true, true, 'two sends may overlap'],
  ['{ !a . ?b, ?b . !a }', false, true, 'crossed messages that are both received'],
  ['!a(x <= 0)', true, true, 'only the start itself is in time'],
  ['!a(x < 0)', false, false, 'the start is too late'],
  ['!s<(x < 1, !a(x < 1))>', true, true, 'the delegated type can start wherever its guard holds'],
  [
    '!s<(x <= 1, !a(x < 1))>',
    false,
    true,
    'the delegated type cannot start at one point of its guard',
  ],
  ['!s<(true, { !a, ?b })>', false, true, 'the delegated type is itself ill-formed'],
] as const;

/** Each with the rule that it is about. */
const FORMATION = [
  ['!a(x <= 1) @ x=1', true, 'choice', 'against a valuation on the deadline'],
  ['!a(x <= 1) @ x=1001/1000', false, 'choice', 'against a valuation just past the deadline'],
  [
    'rec t . !a(x <= 1, {x}) . t',
    true,
    'var',
    'the variable is reached within the constraint of its binder',
  ],
  [
    'rec t . !a(x <= 1) . !b(x <= 2) . t',
    false,
    'var',
    'the variable can be reached too late for its binder',
  ],
  ['rec t . !s<(true, t)>', false, 'var', 'a delegated type may not use a variable from outside'],
] as const;

const SYSTEMS = [
  ['!a(x <= 1)', '?a(x >= 2)', true, 'the message waits for a closed guard'],
  ['!a(x <= 1)', '?a(x > 2)', false, 'the message waits for an open guard, and time stops'],
  ['!a(x <= 3)', '?a(x <= 2)', true, 'the deadline of the receiver hurries the sender'],
  ['!a(x >= 2)', '?a(x <= 2)', true, 'the two windows share one instant'],
  ['!a(x > 2)', '?a(x <= 2)', false, 'the two windows just miss'],
  ['!a<Nat>', '?a<Bool>', false, 'the sorts differ'],
  ['!a', 'end', false, 'a message is left in the queue'],
] as const;

export function progressVector([left, right, holds, tests]: readonly [
  string,
  string,
  boolean,
  string,
]): Vector {
  return written('progress', tests, [
    { left: parseType(left), right: parseType(right) },
    { holds },
  ]);
}

export function typeVectors(): Vector[] {
  return [
    ...TYPES.flatMap(([text, formed, progresses, tests]) => {
      const { type, valuation } = side(text);
      return [
        written('formation', tests, [{ type, valuation }, { holds: formed }]),
        written('progress', tests, [{ left: type, right: dual(type) }, { holds: progresses }]),
      ];
    }),
    ...FORMATION.map(([text, holds, rule, tests]) =>
      written('formation', tests, [side(text), { holds }], { rule }),
    ),
    ...SYSTEMS.map(progressVector),
  ];
}
