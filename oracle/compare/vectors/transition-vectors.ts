// Written vectors for Figs. 2 to 4 and Def. 5. A row has a state, a label, the next state or `null`,
// and what it tests. `=` stands for the type of the state before.
import type { QueuedConfiguration } from '../../../src/rules/types/queues.js';
import type { Side, System } from '../../../src/rules/types/systems.js';
import { rational } from '../../../src/time/literal.js';
import type { Step } from '../../engines/common/system-steps.js';
import type { Vector } from '../harness/vector-format.js';
import type { Input } from '../levels/levels.js';
import { message, side, written } from './vector-notation.js';

export type Row = readonly [from: string, label: string, to: string | null, tests: string];

const TIMEOUT = '{ !data<String>(x < 3), ?timeout(x > 4) }';

const CONFIGURATIONS: readonly Row[] = [
  ['!a(x <= 1) @ x=1', '!a', 'end @ x=1', 'on a closed bound'],
  ['!a(x <= 1) @ x=1001/1000', '!a', null, 'just past a closed bound'],
  ['?a(x < 1) @ x=999/1000', '?a', 'end @ x=999/1000', 'just within an open bound'],
  ['?a(x < 1) @ x=1', '?a', null, 'on an open bound'],
  [
    '!a(x > 1, {x, y}) . ?b @ x=2 y=3 z=4',
    '!a',
    '?b @ x=0 y=0 z=4',
    'the guard is tested first, and then just its clocks are reset',
  ],
  ['!a', '?a', null, 'the other direction'],
  ['!a', '!b', null, 'another label'],
  ['!a<Nat>', '!a<Bool>', null, 'another sort'],
  ['!s<(x < 1, !a)>', '!s<(not x >= 1, rec t . !a)>', 'end', 'an equal session, spelt otherwise'],
  ['!s<(x < 1, !a)>', '!s<(x <= 1, !a)>', null, 'a session under another guard'],
  ['end', '!a', null, 'end has no action'],
  ['!a', 'silent', null, 'no rule of Fig. 2 is silent'],
  ['rec t . !a(x < 1) . t', '!a', '= @ x=0', 'the variable becomes its binder'],
  ['rec t . !a(x < 1) . t @ x=1', '!a', null, 'the body refuses'],
  ['rec t . rec u . { !a . t, ?b . u }', '!a', '=', 'two binders in a row'],
  ['rec t . !a . rec t . ?b . t', '!a', 'rec t . ?b . t', 'an inner binder hides the outer'],
  ['!a(x < 1) @ x=1/10', '1/5', '= @ x=3/10', 'tenths add exactly'],
  ['!a(x < 1)', '5', '= @ x=5', 'here time passes any guard'],
  ['end @ x=1', '0', 'end @ x=1', 'a delay of 0'],
  ['end @ x=1', '-1/1000', null, 'a negative delay'],
];

const QUEUES: readonly Row[] = [
  ['!a(x >= 1, {x}) @ x=1 @ b', '!a', 'end @ x=0 @ b', 'a send leaves the queue alone'],
  ['!a(x >= 1) @ x=999/1000', '!a', null, 'a send too early'],
  ['end @ @ a', '?b', 'end @ @ a; b', 'any message is queued, at the back'],
  ['?a(x <= 1, {x}) @ x=1 @ a; b', 'silent', 'end @ x=0 @ b', 'the front is received'],
  ['?a(x <= 1) @ x=1001/1000 @ a', 'silent', null, 'a receive too late'],
  ['?a', 'silent', null, 'an empty queue'],
  ['?a @ @ b; a', 'silent', null, 'only the front can be received'],
  ['?a<Nat> @ @ a<Bool>', 'silent', null, 'a message of another sort'],
  ['!a @ x=1', '-1', null, 'a negative delay'],
  ['!a(x <= 2)', '2', '= @ x=2', 'time reaches a closed deadline'],
  ['!a(x <= 2)', '2001/1000', null, 'time passes a closed deadline'],
  ['?a(x < 2)', '1999/1000', '= @ x=1999/1000', 'time nears an open deadline'],
  ['?a(x < 2)', '2', null, 'time reaches an open deadline, of a receive'],
  ['!a(x < 2) @ x=2', '1', '= @ x=3', 'with nothing left to lose, time is free'],
  [
    TIMEOUT,
    '7/2',
    '= @ x=7/2',
    'Example 1: time passes the last send, for the sake of the timeout',
  ],
  ['?a(x >= 2) @ @ a', '2', '= @ x=2 @ a', 'time reaches the first instant of a receive'],
  ['?a(x >= 2) @ @ a', '2001/1000', null, 'time passes the first instant of a receive'],
  ['?a(x > 2) @ @ a', '2', '= @ x=2 @ a', 'time reaches an open guard'],
  ['?a(x > 2) @ @ a', '2001/1000', null, 'time enters an open guard'],
  ['?a @ x=0 @ a', '0', '= @ x=0 @ a', 'a delay of 0, though a message could be received'],
  ['{ ?a(x = 1), !b } @ @ a', '2', null, 'a receive is possible at one instant on the way'],
  ['?a @ x=0 @ b; a', '1', '= @ x=1 @ b; a', 'a message behind the front is not urgent'],
];

const SYSTEMS: readonly Row[] = [
  [
    '!a(x <= 1, {x}) @ x=1 | ?a(x < 9) @ x=1',
    'left !a',
    'end @ x=0 | = @ x=1 @ a',
    'each side has its own clocks',
  ],
  ['!a(x <= 1) @ x=1001/1000 | ?a', 'left !a', null, 'the left sender is late'],
  [
    'end @ @ b | !a<Nat>(x >= 1) @ x=1',
    'right !a',
    'end @ @ b; a<Nat> | end @ x=1',
    'a message is queued even at end',
  ],
  ['?a | !a(x >= 1) @ x=999/1000', 'right !a', null, 'the right sender is early'],
  [
    '?a(x < 1) @ x=999/1000 @ a | end',
    'left ?a',
    'end @ x=999/1000 | end',
    'the left side receives in time',
  ],
  ['?a(x < 1) @ x=1 @ a | end', 'left ?a', null, 'the left side is too late to receive'],
  [
    'end | ?a(x > 1) @ x=1001/1000 @ a',
    'right ?a',
    'end | end @ x=1001/1000',
    'the right side receives just late enough',
  ],
  ['end | ?a(x > 1) @ x=1 @ a', 'right ?a', null, 'the right side is too early to receive'],
  ['!a(x <= 1) | ?a(y <= 2)', '1', '= @ x=1 | = @ y=1', 'time reaches the left deadline'],
  ['!a(x <= 1) | ?a(y <= 2)', '1001/1000', null, 'the left side stops time'],
  ['!a(x <= 3) | ?a(y <= 2)', '2', '= @ x=2 | = @ y=2', 'time reaches the right deadline'],
  ['!a(x <= 3) | ?a(y <= 2)', '2001/1000', null, 'the right side stops time'],
  [
    '{ ?a(x < 5), !b(x = 0) } @ @ a | end @ y=0',
    'left !b',
    'end @ x=0 @ a | end @ y=0 @ b',
    'Example 3: the messages cross',
  ],
];

const COMPATIBILITY = [
  ['!a(x < 1) @ x=1/2 | ?a(x < 1) @ x=1/2', true, 'dual types at one valuation'],
  ['!a(x < 1) @ x=1/2 | ?a(x < 1) @ x=501/1000', false, 'the clocks differ'],
  ['!a(x < 1) | ?a(x <= 1)', false, 'the guards differ at one point'],
  [
    'rec t . !a(x < 1) . t | ?a(not x >= 1) . rec u . ?a(x < 1) . u',
    true,
    'duals up to unfolding and the spelling of guards',
  ],
  [
    '?a . ?b(x <= 1, {x}) @ x=1 @ a; b | end @ x=0',
    true,
    'the whole queue is read, with its resets',
  ],
  [
    '?a(x <= 1) @ x=1001/1000 @ a | end @ x=1001/1000',
    false,
    'the left side is too late for its message',
  ],
  ['end @ x=1 | ?a(x >= 1) @ x=1 @ a', true, 'the right side can just receive'],
  ['end @ x=1 | ?a(x > 1) @ x=1 @ a', false, 'the right side cannot receive yet'],
  ['?b @ @ b | ?a @ @ a', false, 'both queues hold a message, though each can be read'],
] as const;

function labelOf(text: string): Input<'queues'>['label'] {
  if (text === 'silent') return { kind: text };
  if (!/^[!?]/.test(text)) return { kind: 'delay', delay: rational(text) };
  return { kind: text.startsWith('!') ? 'send' : 'receive', message: message(text.slice(1)) };
}

function stepOf(text: string): Step {
  const [which, action] = text.split(' ') as [Side, string?];
  if (!action) return { kind: 'delay', delay: rational(text) };
  return { kind: action.startsWith('!') ? 'send' : 'receive', side: which, label: action.slice(1) };
}

function after(from: string, to: string): QueuedConfiguration {
  return side(to.replace(/^=/, () => from.split('@')[0]));
}

function systemOf(from: string, to = from): System {
  const [left, right] = to.split(' | ').map((text, i) => after(from.split(' | ')[i], text));
  return { left, right };
}

export function sideVectors(level: 'configurations' | 'queues', rows: readonly Row[]): Vector[] {
  return rows.map(([from, label, to, tests]) =>
    written(level, tests, [
      { from: side(from), label: labelOf(label) },
      { to: to === null ? to : after(from, to) },
    ]),
  );
}

export function systemVector([from, step, to, tests]: Row): Vector {
  return written('systems', tests, [
    { from: systemOf(from), step: stepOf(step) },
    { to: to === null ? to : systemOf(from, to) },
  ]);
}

export function compatibilityVector([text, holds, tests]: readonly [
  string,
  boolean,
  string,
]): Vector {
  return written('compatibility', tests, [{ system: systemOf(text) }, { holds }]);
}

export function transitionVectors(): Vector[] {
  return [
    ...sideVectors('configurations', CONFIGURATIONS),
    ...sideVectors('queues', QUEUES),
    ...SYSTEMS.map(systemVector),
    ...COMPATIBILITY.map(compatibilityVector),
  ];
}
