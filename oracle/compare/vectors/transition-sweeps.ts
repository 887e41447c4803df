// Each option, clock and message of Figs. 2 to 4 and Def. 5, as the one that decides.
import type { Vector } from '../harness/vector-format.js';
import { sweep } from './sweep.js';
import { compatibilityVector, sideVectors, systemVector, type Row } from './transition-vectors.js';

/** Each row, and its mirror image. */
function onBothSides(rows: readonly Row[]): Vector[] {
  const mirrored = (system: string): string => system.split(' | ').reverse().join(' | ');
  return rows.flatMap(([from, step, to, tests]) => [
    systemVector([from, step, to, `on the left, ${tests}`]),
    systemVector([
      mirrored(from),
      step.replace('left', 'right'),
      to && mirrored(to),
      `on the right, ${tests}`,
    ]),
  ]);
}

function compatibleEitherWay(A: string, B: string, holds: boolean, tests: string): Vector[] {
  return [
    compatibilityVector([`${A} | ${B}`, holds, `on the left, ${tests}`]),
    compatibilityVector([`${B} | ${A}`, holds, `on the right, ${tests}`]),
  ];
}

const SIDES: readonly Row[] = [
  [
    '!a(true, {x}) @ x=1 @ d | end @ x=1 @ b; c; e',
    'left !a',
    'end @ x=0 @ d | end @ x=1 @ b; c; e; a',
    'a send changes just its own clocks and the other queue',
  ],
  [
    '?a(true, {x}) @ x=1 @ a; b; c; d | end @ x=1 @ e',
    'left ?a',
    'end @ x=0 @ b; c; d | end @ x=1 @ e',
    'a receive changes just its own side',
  ],
  [
    '!a<(x < 1, !b)> | end',
    'left !a',
    'end | end @ @ a<(x < 1, !b)>',
    'a delegation is queued unchanged',
  ],
  ['?a | end', 'left !a', null, 'a receive is not sent'],
  ['!a @ @ a | end', 'left ?a', null, 'a send is not received'],
  ['?a | end @ @ a', 'left ?a', null, 'the message is in the other queue'],
  ['{ ?a, ?b } @ @ b; a | end', 'left ?a', null, 'the message is behind the front'],
  ['?a(x >= 1) @ @ a | end @ y=0 @ b', '1', '= @ x=1 @ a | end @ y=1 @ b', 'time keeps the queue'],
  ['?a(x >= 1) @ @ a | end', '1001/1000', null, 'a message is urgent'],
];

const QUEUES: readonly Row[] = [
  ['end @ @ a; b; c', '?a', 'end @ @ a; b; c; a', 'a long queue keeps its order, and a repeat'],
  ['!a @ x=0 @ a', '1', '= @ x=1 @ a', 'a send of the same label is not urgent'],
  ['?a(x < 1) @ x=1 @ a', '1', '= @ x=2 @ a', 'a message that is too late is not urgent'],
  ['?a(x = 1 or x = 3) @ @ a', '2', null, 'the first window of a receive is urgent'],
  ['rec t . ?a(x <= 1) . t', '2', null, 'persistency looks under a binder'],
  ['rec t . ?a . t @ @ a', '1', null, 'urgency looks under a binder'],
  ['!a(x <= 1) . !b', '2', null, 'persistency does not look at a continuation'],
];

export function transitionSweeps(): Vector[] {
  return [
    ...onBothSides(SIDES),
    ...sideVectors('queues', QUEUES),
    ...compatibleEitherWay('{ ?a, ?b . !c } @ @ b', '?c', true, 'the message picks its option'),
    ...compatibleEitherWay('!a @ @ a', 'end', false, 'a send cannot take a message'),
    ...compatibleEitherWay('?a . ?b @ @ b; a', 'end', false, 'the queue is in another order'),
    ...compatibleEitherWay(
      '?a(true, {x}) @ x=1 @ a',
      'end @ x=1',
      false,
      'a reset parts the clocks',
    ),
    ...compatibleEitherWay('?a @ @ a', '!a', false, 'the types are dual only before the receive'),
    ...sweep(({ list, choice, pick }) => {
      const [x, y, z] = pick('x', 'y', 'z');
      const [t] = pick('t', 'u', 'v');
      const ν = (decisive: number, others: number): string =>
        list(`${x}=${decisive}`, `${y}=${others}`, `${z}=${others}`, ' ');
      const options = (d: string): string =>
        choice(`${d}a(x = 1, {x}) . !d`, `${d}b(x = 2, {y}) . !e`, `${d}c(x = 2) . !f`);
      const latest = choice('!a(x <= 3)', '?b(x < 1)', '!c(x = 2)');
      const urgent = choice('?a(x >= 2)', '?b(x >= 1)', '?c(x >= 3)');
      const loops = `rec t . !a . rec u . !b . rec v . !c . ${t}`;
      const actions = (i: string): string => list(i, '?b', '?c', ' . ');
      const queue = (m: string): string => list(m, 'b', 'c', '; ');
      return [
        ...sideVectors('configurations', [
          [`${options('!')} @ x=1 y=1`, '!a', '!d @ x=0 y=1', 'an option is taken'],
          [`${options('!')} @ x=2 y=1`, '!a', null, 'only the other options are enabled'],
          [choice('?a', '!b', '!c'), '!a', null, 'only the other options are sends'],
          [`!a(true, {${x}}) @ x=1 y=1 z=1`, '!a', `end @ ${ν(0, 1)}`, 'one clock is reset'],
          [
            `!a(true, {${list('w', y, z)}}) @ w=1 ${ν(1, 1)}`,
            '!a',
            `end @ w=0 ${ν(1, 0)}`,
            'a reset among others',
          ],
          [`end @ ${ν(1, 0)}`, '2', `end @ ${ν(3, 2)}`, 'a clock advances among others'],
          [`rec t . ${choice('!a . t', '!b', '!c')}`, '!a', '=', 'the variable is in one option'],
          [
            `rec t . !a . ${choice('!d . t', '!b', '!c')}`,
            '!a',
            choice(`!d . rec t . !a . ${choice('!d . t', '!b', '!c')}`, '!b', '!c'),
            'unfolding reaches into one option',
          ],
          [
            loops,
            '!a',
            `rec u . !b . rec v . !c . ${t === 't' ? loops : t}`,
            'the variable has one binder',
          ],
        ]),
        ...sideVectors('queues', [
          [`${options('?')} @ x=1 y=1 @ a; b`, 'silent', '!d @ x=0 y=1 @ b', 'an option receives'],
          [latest, '3', '= @ x=3', 'time reaches the deadline of the latest option'],
          [latest, '3001/1000', null, 'time passes the deadline of the latest option'],
          [
            `${choice('!a(x <= 3)', '!b(x < 1)', '!c(x < 1)')} @ x=2`,
            '2',
            null,
            'the one option left is lost',
          ],
          [`${urgent} @ @ a`, '2', '= @ x=2 @ a', 'time reaches the option that takes the front'],
          [`${urgent} @ @ a`, '2001/1000', null, 'time passes the option that takes the front'],
        ]),
        ...onBothSides([
          [
            `${choice('!a<Nat> . !d', '!b', '!c')} | end`,
            'left !a',
            '!d | end @ @ a<Nat>',
            'an option is sent',
          ],
        ]),
        compatibilityVector([
          `end @ ${ν(1, 0)} | end @ ${ν(0, 0)}`,
          false,
          'one clock is ahead on the left',
        ]),
        compatibilityVector([
          `end @ ${ν(0, 0)} | end @ ${ν(1, 0)}`,
          false,
          'one clock is ahead on the right',
        ]),
        ...compatibleEitherWay(
          `${actions('?a(true, {x})')} @ x=1 @ ${queue('a')}`,
          'end @ x=0',
          true,
          'one message resets a clock',
        ),
        ...compatibleEitherWay(
          `${actions('?a(x < 1)')} @ x=1 @ ${queue('a')}`,
          'end @ x=1',
          false,
          'one message is late',
        ),
        ...compatibleEitherWay(
          `${actions('?a')} @ @ ${queue('a<Nat>')}`,
          'end',
          false,
          'one message has another sort',
        ),
      ];
    }),
  ];
}
