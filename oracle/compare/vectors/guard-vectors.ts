// Written vectors for guards and duality.
import { parseGuard } from '../../../src/syntax/expand/parse-trees.js';
import { parseType } from '../../../src/syntax/link/read-protocol.js';
import type { Vector } from '../harness/vector-format.js';
import { clocks, written } from './vector-notation.js';

/** Whether each operator holds below its constant, on it, and above it. */
const OPERATORS = { '<': '100', '<=': '110', '=': '010', '!=': '101', '>=': '011', '>': '001' };
const PLACES = ['just below', 'on', 'just above'];

const TERMS = [
  ['a clock', 'x # 2', ['x=1999/1000', 'x=2', 'x=2001/1000']],
  ['a diagonal', 'x - y # -1', ['x=1/2 y=8/5', 'x=1/2 y=3/2', 'x=1/2 y=7/5']],
  [
    'a clock past 2^53',
    'x # 9007199254740993',
    ['x=9007199254740992', 'x=9007199254740993', 'x=9007199254740994'],
  ],
] as const;

const POINTS = [
  [
    'satisfaction',
    'x < 1 or x > 2 or y = 0',
    'x=3/2 y=0',
    true,
    'the third operand of a disjunction',
  ],
  [
    'satisfaction',
    'x > 0 and y > 0 and x < 1',
    'x=1 y=1',
    false,
    'the third operand of a conjunction',
  ],
  [
    'satisfaction',
    'not (x < 1 or y < 1)',
    'x=1 y=1',
    true,
    'a negation includes the boundary that it negates',
  ],
  ['satisfaction', 'x - y = 1/5', 'x=3/10 y=1/10', true, 'tenths, which floats round'],
  ['past', 'x <= 2', 'x=2', true, 'a delay of 0 counts'],
  ['past', 'x < 2', 'x=2', false, 'an open deadline has passed at its bound'],
  ['past', 'x = 2', 'x=1/3', true, 'a single instant ahead'],
  ['past', 'x = 2', 'x=2001/1000', false, 'a single instant just behind'],
  ['past', '1 < x < 2', 'x=0', true, 'an open window, with no whole number and no boundary in it'],
  ['past', 'x < 3 and y > 1', 'x=2 y=0', false, 'one clock is late just as the other is ready'],
  ['past', 'x <= 3 and y >= 1', 'x=2 y=0', true, 'two closed bounds meet at one instant'],
  ['past', 'x - y > 1', 'x=1 y=0', false, 'time changes no diagonal'],
  [
    'past',
    'x < 1 or y < 1',
    'x=2 y=2',
    false,
    'a point in the convex hull of the past, and not in it',
  ],
] as const;

const RESETS = [
  ['x > 3', 'x', 'x=0', true, 'the old value is forgotten'],
  ['x < 3', 'x', 'x=1', false, 'a clock that is reset is 0'],
  [
    'x - y > 1 and x < 3',
    'x',
    'x=0 y=199/100',
    true,
    'a diagonal leaves a bound on the other clock',
  ],
  ['x - y > 1 and x < 3', 'x', 'x=0 y=2', false, 'that bound is open'],
  ['x < 0', 'x', 'x=0', false, 'no old value is negative'],
] as const;

const ENTAILMENTS = [
  ['x < 2', 'x <= 2', true, 'an open bound is within the closed one'],
  ['x <= 2', 'x < 2', false, 'a closed bound is not within the open one'],
  ['true', 'x < 1 or x >= 1', true, 'two disjuncts cover what neither does'],
  ['true', 'x < 1 or x > 1', false, 'one point is missing'],
  ['x <= 1 and y - x <= 1', 'y <= 2', true, 'bounds add up along a diagonal'],
  ['x < 1 and x > 1', 'false', true, 'the empty guard'],
  ['true', 'x >= 0', true, 'clocks are never negative'],
  ['x > 1', 'x >= 2', false, 'time is not whole numbers'],
] as const;

const DUALS = [
  ['end', 'end', 'end is its own dual'],
  [
    '{ !data<String>(x < 3), ?timeout(x > 4) }',
    '{ ?data<String>(x < 3), !timeout(x > 4) }',
    'Example 1, with one name for the clock',
  ],
  [
    'rec t . !a(x < 1, {x}) . ?b . t',
    'rec t . ?a(x < 1, {x}) . !b . t',
    'the swap goes under rec, and keeps the timing',
  ],
  ['!s<(x < 1, !a)> . ?b', '?s<(x < 1, !a)> . !b', 'a delegated type is not swapped'],
] as const;

type Decision = readonly [holds: boolean, tests: string];

export function pointVector([level, δ, ν, holds, tests]: readonly [
  'satisfaction' | 'past',
  string,
  string,
  ...Decision,
]): Vector {
  return written(level, tests, [{ guard: parseGuard(δ), valuation: clocks(ν) }, { holds }]);
}

export function resetVector([δ, λ, ν, holds, tests]: readonly [
  string,
  string,
  string,
  ...Decision,
]): Vector {
  const input = { guard: parseGuard(δ), resets: λ.match(/\w+/g) ?? [], valuation: clocks(ν) };
  return written('reset', tests, [input, { holds }]);
}

export function entailmentVector([a, b, holds, tests]: readonly [
  string,
  string,
  ...Decision,
]): Vector {
  return written('entailment', tests, [
    { premise: parseGuard(a), conclusion: parseGuard(b) },
    { holds },
  ]);
}

export function dualityVector([S, T, tests]: readonly [string, string, string]): Vector {
  return written('duality', tests, [{ type: parseType(S) }, { type: parseType(T) }]);
}

export function guardVectors(): Vector[] {
  const boundaries = Object.entries(OPERATORS).flatMap(([operator, truths]) =>
    TERMS.flatMap(([term, δ, points]) =>
      points.map(
        (ν, i) =>
          [
            'satisfaction',
            δ.replace('#', operator),
            ν,
            truths[i] === '1',
            `${operator} with ${term} ${PLACES[i]} its constant`,
          ] as const,
      ),
    ),
  );
  return [
    ...[...boundaries, ...POINTS].map(pointVector),
    ...RESETS.map(resetVector),
    ...ENTAILMENTS.map(entailmentVector),
    ...DUALS.map(dualityVector),
  ];
}
