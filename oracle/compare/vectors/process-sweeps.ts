// Each thread, timer, branch, buffer and argument of Figs. 6 and 7 and Def. 6, as the one that decides.
import type { Vector } from '../harness/vector-format.js';
import { vectorsOf, type Row } from './process-vectors.js';
import { sweep, type Place } from './sweep.js';

const SETS = 'set(x) . delay(1) . set(y) . delay(1) . set(z) . delay(1)';
const SET_STEPS = '1 Set, 1, 1 Set, 1, 1 Set';
const SUM = `${SETS} . p?{ a: 0 } after <= 1 + x + 2 * y + 4 * z: error`;
const SENDS = '1 Send, 1 Send, 1 Send';
/** It waits on q for a tenth of a unit. */
const BRIEFLY = 'q?{ a: 0 } after <= 1/10: delay(7)';

const BOTH: readonly Row[] = [
  ['set(x) . delay(1) . set(y)', '1 Set, 1, 1 Set', '0 x=1 y=0', 'Set', 'another timer runs on'],
  ...['IfT', 'IfF', 'Recv', 'Det 1', 'Rec', 'Timeout'].map((step): Row => [
    'p!a',
    `1 ${step}`,
    '1',
    `${step.split(' ')[0]} shape`,
    'the thread is at a send',
  ]),
  ...['Send', 'Recv'].map((rule): Row => [
    'set(x)',
    `1 ${rule}`,
    '1',
    `${rule} shape`,
    'the thread is at a set',
  ]),
  [
    'new r s . def X(;; e) = new u r . e!a . s?a in X(;; r)',
    '1 Rec, 1 Send, 1 Recv',
    '0',
    'Rec',
    'a session does not capture an argument',
  ],
  [
    'def X(;; e) = def Y(;; p) = e!a . q?a in Y(;; q) in X(;; p)',
    '1 Rec, 1 Rec, 1 Send, 1 Recv',
    '0',
    'Rec',
    'a parameter does not capture an argument',
  ],
  [
    `def X(; t, u, v) = p?{ a: 0 } after <= t + u + v: error in ${SETS} . X(; x, y, z)`,
    `${SET_STEPS}, 1, 1 Rec, 6`,
    '1 x=9 y=8 z=7',
    'Rec',
    'arguments are put into each term of a sum',
  ],
  ['delay(1)', '0', '1', 'Delay condition', 'a delay takes a positive time'],
  ['set(x)', '1', '1', 'Delay defined', 'time cannot pass a set'],
  ['if true then 0 else 0', '1', '1', 'Delay defined', 'time cannot pass a test'],
  ['def X = p?a in X', '1', '1', 'Delay defined', 'time cannot pass a call'],
  [
    'def X = p!a in delay(2) . X',
    '1, 1, 1 Rec, 1 Send',
    '0 [a]',
    'Delay',
    'time passes under a definition',
  ],
  ['set(x) . error', '1 Set, 1', '1 error x=1', 'Delay', 'time passes an error'],
  ['p!a . p?b', '1 Send, 1', '1 [a]', 'Delay', 'a message for the other endpoint is not urgent'],
  ['p!a . q?b', '1 Send, 1', '1 [a]', 'Delay urgency', 'a message with no branch stops time'],
  ['p?{ a: 0 } after inf: error', '9', '1', 'Delay', 'an infinite timeout never ends'],
  ['p?{ a: 0 } after <= 2: error', '1, 1, 1/1000', '1 error', 'Delay', 'a timeout counts down'],
  [
    'p?{ a: 0 } after <= 1: delay(2) . error',
    '3',
    '1 error',
    'Delay',
    'a timeout passes on the rest of a delay',
  ],
  [
    'p?{ a: 0 } after <= 1: delay(2) . error',
    '2999/1000',
    '1',
    'Delay',
    'a timeout passes on no more than the rest',
  ],
  [
    'delay(1) . delay(2) . error',
    '2999/1000',
    '1',
    'Delay',
    'a delay passes on no more than the rest',
  ],
  [
    'delay(1) . (delay(1) | delay(2) . error)',
    '3',
    '1 error',
    'Delay',
    'threads start during a delay',
  ],
  ['delay(1) . (delay(3) | p!a)', '2', '1', 'Delay defined', 'a second thread starts at a send'],
  ['delay(1) . (p!a | delay(3))', '2', '1', 'Delay defined', 'a first thread starts at a send'],
  [
    'delay(1) . new r s . (r?a | delay(1) . error)',
    '2',
    '2 error',
    'Delay',
    'a session starts during a delay',
  ],
  [
    SUM,
    `${SET_STEPS}, 13`,
    '1 x=15 y=14 z=13',
    'Delay',
    'a sum of timers is evaluated when it is reached',
  ],
  [
    SUM,
    `${SET_STEPS}, 13, 1/2`,
    '1 error x=31/2 y=29/2 z=27/2',
    'Delay',
    'a sum of timers is evaluated once',
  ],
  [
    'p!a . p!b . p!c . p!a . q?a',
    `${SENDS}, 1 Send, 1 Recv`,
    '0 [b,c,a]',
    'Recv',
    'a long buffer keeps its order',
  ],
  [
    'p!a . q?{ a: error } after 1: 0',
    '1 Send, 1 Recv',
    '1 error',
    'Recv',
    'a receive drops its timeout',
  ],
  [
    'p!a . q?{ a: error } after 0: 0',
    '1 Send, 1 Recv',
    '1 error',
    'Recv',
    'a message is taken as its timeout is due',
  ],
  ['p!a<1> . q?a . error', '1 Send, 1 Recv', '1 error', 'Recv', 'a value is ignored'],
  [
    'new r s . p!a<r> . q?a<e> . p!b . q?b<e> . p!c<s> . q?c<e> . e!d . r?d',
    '1 Send, 1 Recv, 1 Send, 1 Recv, 1 Send, 1 Recv, 1 Send, 1 Recv',
    '0',
    'Recv',
    'an inner binder hides the outer',
  ],
  [
    'def X(;; p, q) = p!a . q?a . error in X(;; q, p)',
    '1 Rec, 1 Send, 1 Recv',
    '1 error',
    'Rec',
    'arguments are put in all at once',
  ],
  [
    'def X = p!a . X in X',
    '1 Rec, 1 Send, 1 Rec, 1 Send',
    '1 [a,a]',
    'Rec',
    'a definition outlives its call',
  ],
  [
    'def X = p!a in def X = p!b in X',
    '1 Rec, 1 Send',
    '0 [b]',
    'Rec',
    'an inner definition hides the outer',
  ],
  [
    'def X(; t) = if t = 1 then p?{ a: 0 } after <= t: error else 0 in set(x) . delay(1) . X(; x)',
    '1 Set, 1, 1 Rec, 1 IfT, 2',
    '1 error x=3',
    'Rec',
    'a timer is put into a test and a timeout',
  ],
  [
    'new p q . p!a | q?a',
    '1 Send, 1',
    '1 [a]',
    'Delay',
    'an inner session of the same name is not urgent',
  ],
];

function inBoth({ n, list, pick }: Place): Row[] {
  const threads = (P: string, Q: string, R: string): string => list(P, Q, R, ' | ');
  const [x, y, z] = pick('x', 'y', 'z');
  const [t] = pick('t', 'u', 'v');
  const [e] = pick('e', 'f', 'g');
  const [X] = pick('X', 'Y', 'Z');
  const [label] = pick('a', 'b', 'c');
  const [reader] = pick('q', 'p', 's');
  const [inside] = pick('0', '2', '4');
  const [outside] = pick('1', '3', '5');
  const windows = 'delay(z < 1 or z = 2 or 3 < z < 5) . error';
  const full = (P: string): string => `new r s . p!a . q!b . r!c . ${P}`;
  const crowd = 'new r s . new u v . (p?a | q?a | r?a | s?a | u?a | v?a';
  const rest = ['[a]', '[b]', '[c]'].toSpliced(n - 1, 1).join(' ');
  return [
    [
      `set(x) . set(y) . set(z) . delay(1) . set(${x})`,
      '1 Set, 1 Set, 1 Set, 1, 1 Set',
      `0 ${x}=0 ${y}=1 ${z}=1`,
      'Set',
      'one timer is set again',
    ],
    [
      `${SETS} . if ${x} = ${4 - n} then error else 0`,
      `${SET_STEPS}, 1, 1 IfT`,
      '1 error x=3 y=2 z=1',
      'IfT',
      'one timer is tested',
    ],
    [threads('set(x) . error', 'p?a', 'q?a'), `${n} Set`, '3 error x=0', 'Set', 'one thread moves'],
    [
      `p!a . q?{ ${list('a: error', 'b: 0', 'c: 0')} }`,
      '1 Send, 1 Recv',
      '1 error',
      'Recv',
      'one branch has the label',
    ],
    [
      `new r s . p!a<r> . q?{ ${list('a<e>: e!d . s?d . error', 'b<f>: 0', 'c<g>: 0')} }`,
      '1 Send, 1 Recv, 1 Send, 1 Recv',
      '1 error',
      'Recv',
      'one branch binds the value',
    ],
    [full(`${reader}?${label}`), `${SENDS}, 1 Recv`, `0 ${rest}`, 'Recv', 'one buffer is read'],
    [
      full(`${reader}?${label}`),
      `${SENDS}, 1`,
      '1 [a] [b] [c]',
      'Delay urgency',
      'one buffer is waited on',
    ],
    [windows, `1 Det ${inside}, 4`, '1 error', 'Det', 'the time is in one window'],
    [
      windows,
      `1 Det ${outside}`,
      '1',
      'Det condition',
      'the time is at the open end of one window',
    ],
    [
      `def X(; t, u, v) = set(${t}) in X(; x, y, z)`,
      '1 Rec, 1 Set',
      `0 ${x}=0`,
      'Rec',
      'one timer is an argument',
    ],
    [
      `new r s . def X(;; e, f, g) = ${e}!a . ${reader}?a in X(;; p, q, r)`,
      '1 Rec, 1 Send, 1 Recv',
      '0',
      'Rec',
      'one endpoint is an argument',
    ],
    [
      `new r s . def X(e, f, g) = p!a<${e}> . q?a<h> . h!b . s?b in X(${list('r', '1', '2')})`,
      '1 Rec, 1 Send, 1 Recv, 1 Send, 1 Recv',
      '0',
      'Rec',
      'one value is an argument',
    ],
    [
      `def X(; t, u, v) = set(${t}) in def Y(; u, v, t) = X(; u, v, t) in Y(; x, y, z)`,
      '1 Rec, 1 Rec, 1 Set',
      `0 ${x}=0`,
      'Rec',
      'one timer is passed on',
    ],
    [
      `new r s . def X(;; e, f, g) = ${e}!a . ${reader}?a in def Y(;; f, g, e) = X(;; f, g, e) in Y(;; p, q, r)`,
      '1 Rec, 1 Rec, 1 Send, 1 Recv',
      '0',
      'Rec',
      'one endpoint is passed on',
    ],
    [
      `new r s . def X(;; e) = q?{ ${list('a<e>: e!d . s?d', 'b: e!d', 'c: e!d')} } in p!a<r> . X(;; p)`,
      '1 Send, 1 Rec, 1 Recv, 1 Send, 1 Recv',
      '0',
      'Recv',
      'one branch hides a parameter',
    ],
    [
      `def X(;; e) = q?{ ${list('a<p>: e!d . q?d', 'b: 0', 'c: 0')} } in p!a<1> . X(;; p)`,
      '1 Send, 1 Rec, 1 Recv, 1 Send, 1 Recv',
      '0',
      'Recv',
      'one branch must not capture an argument',
    ],
    [
      `def X = p!a in def Y = p!b in def Z = p!c in (${X} | p?{ a: X, b: Y, c: Z })`,
      '1 Rec, 1 Send',
      `1 [${label}]`,
      'Rec',
      'one definition is called',
    ],
    [threads('p!a', 'delay(2)', 'delay(3)'), '1', '3', 'Delay defined', 'one thread stops time'],
    [
      threads('delay(2) . error', 'delay(1)', 'delay(3)'),
      '1, 1',
      '2 error',
      'Delay',
      'one thread ends its delay',
    ],
    ...[pick('q', 'p', 's'), pick('r', 'v', 'u')].map(([writer], half): Row => [
      `${crowd} | ${writer}!a)`,
      '7 Send, 1',
      '6 [a]',
      'Delay urgency',
      `one thread in half ${half + 1} of six has a message`,
    ]),
    ...[pick('q', 'p', 's'), pick('r', 'v', 'u')].map(([waiter], half): Row => [
      `new r s . new u v . p!a . q!a . r!a . s!a . u!a . v!a . (${waiter}?a${' | delay(2)'.repeat(5)})`,
      `${SENDS}, ${SENDS}, 1`,
      `6${' [a]'.repeat(6)}`,
      'Delay urgency',
      `one buffer in half ${half + 1} of six is waited on`,
    ]),
  ];
}

function inRepaired({ n, list }: Place): Row[] {
  const among = (P: string): string => list(P, 'delay(40)', 'delay(60)', ' | ');
  const passing = 'p?{ b: 0 } after <= 0';
  const chain = (P: string): string => `${list(P, passing, passing, ': ')}: delay(90)`;
  return [
    [
      among('p?{ a: 0 } after 1: error'),
      `1, ${n} Timeout`,
      '3 error',
      'Timeout',
      'one thread times out',
    ],
    [
      among('p?{ a: 0 } after 1: error'),
      '2',
      '3',
      'Delay deadline',
      'one thread has a timeout on the way',
    ],
    [
      `p!a . q?{ ${list('a: 0', 'b: 0', 'c: 0')} } after 0: error`,
      '1 Send, 1 Timeout',
      '1 [a]',
      'Timeout label',
      'one branch can take the message',
    ],
    [
      `p!a . (${among(`delay(1) . ${BRIEFLY}`)})`,
      '1 Send, 30',
      '3 [a]',
      'Delay urgency',
      'one thread waits briefly on the way',
    ],
    [
      `p!a . (${among(`${passing}: delay(1) . ${BRIEFLY}`)})`,
      '1 Send, 30',
      '3 [a]',
      'Delay urgency',
      'one thread waits briefly after a timeout',
    ],
    [
      `p!a . ${list(`delay(1) . ${BRIEFLY}`, 'delay(7)', 'delay(7)', ' . ')}`,
      '1 Send, 30',
      '1 [a]',
      'Delay urgency',
      'one phase of a delay waits',
    ],
    [
      `p!a . (${among(`${passing}: q?{ a: 0 } after <= 0: delay(7)`)})`,
      '1 Send, 1',
      '3 [a]',
      'Delay urgency',
      'one thread waits for no time',
    ],
    [chain('p?{ a: 0 } after 0'), '1', '1', 'Delay deadline', 'one timeout of a chain is due'],
    [
      `p!a . ${chain('q?{ a: 0 } after <= 0')}`,
      '1 Send, 1',
      '1 [a]',
      'Delay urgency',
      'one receive of a chain has a message',
    ],
  ];
}

const REPAIRED: readonly Row[] = [
  [
    'p?{ a: 0 } after <= 0: error',
    '1 Timeout',
    '1',
    'Timeout deadline',
    'an inclusive timeout takes no step',
  ],
  ['p?a', '1 Timeout', '1', 'Timeout shape', 'the receive has no timeout'],
  [
    'p!b . p!a . q?{ a: 0 } after 0: error',
    '1 Send, 1 Send, 1 Timeout',
    '1 error [b,a]',
    'Timeout',
    'a message behind the front does not count',
  ],
  [
    'p!a . delay(1) . q?a',
    '1 Send, 1, 1 Recv',
    '0',
    'Recv',
    'a delay may end as a receive is reached',
  ],
  [
    `p!a . p?{ b: 0 } after <= 1: ${BRIEFLY}`,
    '1 Send, 30',
    '1 [a]',
    'Delay urgency',
    'a timeout leads to a brief wait',
  ],
  [
    `p!a . p?{ b: 0 } after <= 0: delay(1) . ${BRIEFLY}`,
    '1 Send, 30',
    '1 [a]',
    'Delay urgency',
    'a timeout of 0 leads to a delay and a brief wait',
  ],
  [
    'p!a . p?{ b: 0 } after <= 2: q?a',
    '1 Send, 2',
    '1 [a]',
    'Delay',
    'a receive after a timeout is not yet urgent',
  ],
  [
    'p!a . delay(9) . q?a',
    '1 Send, 9001/1000',
    '1 [a]',
    'Delay urgency',
    'a receive is reached just before the end',
  ],
];

const PRINTED: readonly Row[] = [
  [
    'p?{ a: 0 } after 0: p?{ b: 0 } after 0: error',
    '1',
    '1 error',
    'Delay',
    'two timeouts pass in no time',
  ],
  ['p?{ a: 0 } after 1: error', '1', '1', 'Delay', 'a timeout still listens at its bound'],
];

export function processSweeps(): Vector[] {
  return [
    ...vectorsOf('printed', [...BOTH, ...PRINTED]),
    ...vectorsOf('repaired', [...BOTH, ...REPAIRED]),
    ...sweep((place) => [
      ...vectorsOf('printed', inBoth(place)),
      ...vectorsOf('repaired', [...inBoth(place), ...inRepaired(place)]),
    ]),
  ];
}
