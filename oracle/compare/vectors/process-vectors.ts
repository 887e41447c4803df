// Written vectors for Fig. 6. Each process stands under `new p q`.
import type { Axiom } from '../../../src/rules/processes/process-derivation.js';
import type { ReadingName } from '../../../src/rules/processes/repaired.js';
import { parseClosedProcess } from '../../../src/syntax/link/read-protocol.js';
import { rational } from '../../../src/time/literal.js';
import type { ProcessStep } from '../../engines/processes/process-steps.js';
import type { Vector } from '../harness/vector-format.js';
import { clocks, written } from './vector-notation.js';

/**
 * Steps are like `2 Send`, `1 Det 1/2`, or a delay. What is seen is the number of threads, then any
 * of `error`, `x=1` and a buffer `[a,b]`. A subject with a premise is a refusal of the last step.
 */
export type Row = readonly [
  process: string,
  steps: string,
  seen: string,
  subject: string,
  tests: string,
];

const JUMP = 'q!a | delay(1) . p?{ a: 0 } after 1: error';
const TEST = 'set(x) . delay(2) . if x < 2 then 0 else error';
const EARLY = 'set(x) . delay(1999/1000) . if x < 2 then error else 0';

const BOTH: readonly Row[] = [
  ['set(x) . error', '1 Set', '1 error x=0', 'Set', 'a new timer'],
  [
    'set(x) . delay(1) . set(y) . set(x)',
    '1 Set, 1, 1 Set, 1 Set',
    '0 x=0 y=0',
    'Set',
    'a timer set again',
  ],
  ['p!a', '1 Set', '1', 'Set shape', 'the thread is at a send'],
  [EARLY, '1 Set, 1999/1000, 1 IfT', '1 error x=1999/1000', 'IfT', 'just within the bound'],
  [TEST, '1 Set, 2, 1 IfT', '1 x=2', 'IfT condition', 'on an open bound'],
  [TEST, '1 Set, 2, 1 IfF', '1 error x=2', 'IfF', 'on an open bound'],
  [EARLY, '1 Set, 1999/1000, 1 IfF', '1 x=1999/1000', 'IfF condition', 'just within the bound'],
  ['p!a . p!b', '1 Send, 1 Send', '0 [a,b]', 'Send', 'messages join the back of the buffer'],
  ['p?a', '1 Send', '1', 'Send shape', 'the thread is at a receive'],
  [
    'p!a . p!b | q?{ b: 0, a: error }',
    '1 Send, 1 Send, 1 Recv',
    '1 error [b]',
    'Recv',
    'the front picks its branch',
  ],
  [
    'p!a . p!b | q?b',
    '1 Send, 1 Send, 1 Recv',
    '1 [a,b]',
    'Recv label',
    'no branch has the label of the front',
  ],
  ['p!a . p?a', '1 Send, 1 Recv', '1 [a]', 'Recv label', 'an endpoint does not read what it wrote'],
  [
    'new r s . (p!c<r> . s?d . error) | q?c<e> . e!d',
    '1 Send, 2 Recv, 2 Send, 1 Recv',
    '1 error',
    'Recv',
    'an endpoint is received and used',
  ],
  [
    'new r s . p!c<r> | q?c<e> . new r s . (e!d | s?d)',
    '1 Send, 1 Recv, 1 Send, 1 Recv',
    '1 [d]',
    'Recv label',
    'a received endpoint is not captured',
  ],
  ['delay(z < 2) . error', '1 Det 1999/1000, 1999/1000', '1 error', 'Det', 'just within the bound'],
  ['delay(z < 2) . error', '1 Det 2', '1', 'Det condition', 'on an open bound'],
  ['delay(z < 2) . error', '1 Det 0', '1 error', 'Str', 'a delay of 0 is gone at once'],
  [
    'def X(; t; e) = set(t) . e!a in X(; x; p)',
    '1 Rec, 1 Set, 1 Send',
    '0 x=0 [a]',
    'Rec',
    'the arguments replace the parameters',
  ],
  ['def X = p!a . X in 0 | error', '1 Rec', '1 error', 'Rec shape', 'there is no call'],
  ['def X = 0 in p!a . X', '1 Send', '1 [a]', 'Def', 'a step under a definition'],
  ['new r s . r!a', '1 Send', '0 [a]', 'Scope', 'a step in an inner session'],
  ['p!a | q!b', '1 Send', '1 [a]', 'ParL', 'the left thread moves'],
  ['p!a | q!b', '2 Send', '1 [b]', 'ParR', 'the right thread moves'],
  ['delay(2) . error | p?a', '1999/1000', '2', 'Delay', 'a delay has not quite ended'],
  ['delay(2) . error | p?a', '2', '2 error', 'Delay', 'a delay just ends'],
  ['delay(2) . p!a', '2001/1000', '1', 'Delay defined', 'time cannot pass a send'],
  ['delay(1) . delay(1) . error', '3', '1 error', 'Delay', 'one delay passes two'],
  ['delay(z < 2) . 0', '1', '1', 'Delay defined', 'time cannot pass before [Det]'],
  [
    'p!a | q?a',
    '1 Send, 1/1000',
    '1 [a]',
    'Delay urgency',
    'Example 5: a message waits for its receive',
  ],
  ['p!a | delay(1) . q?a', '1 Send, 1', '1 [a]', 'Delay', 'a message waits for a busy thread'],
  [
    'p?{ a: 0 } after <= 1: error',
    '1',
    '1',
    'Delay',
    'an inclusive timeout still listens at its bound',
  ],
  [
    'p?{ a: 0 } after <= 1: error',
    '1001/1000',
    '1 error',
    'Delay',
    'time passes an inclusive timeout',
  ],
];

const PRINTED: readonly Row[] = [
  [
    'p?{ l: error } after 2: 0',
    '3',
    '0',
    'Delay',
    'Example 5: time passes a timeout that leads to 0',
  ],
  [
    'p?{ l: 0 } after 2: p!a',
    '2001/1000',
    '1',
    'Delay defined',
    'Example 5: time cannot pass a timeout that leads to a send',
  ],
  [
    'p?{ a: 0 } after 0: error',
    '1 Timeout',
    '1',
    'Timeout shape',
    'the printed rules have no [Timeout]',
  ],
  [JUMP, '1 Send, 3', '1 error [a]', 'Delay', 'one long delay passes a waiting message'],
  [JUMP, '1 Send, 1, 2', '1 [a]', 'Delay urgency', 'the same time in two parts does not'],
];

const REPAIRED: readonly Row[] = [
  [
    'p?{ data: 0, done: 0 } after 3: p!timeout',
    '3, 1 Timeout, 1 Send',
    '0 [timeout]',
    'Timeout',
    'Fig. 1',
  ],
  [
    'p?{ a: 0 } after 3: error',
    '2999/1000, 1 Timeout',
    '1',
    'Timeout deadline',
    'just before it is due',
  ],
  [
    'p?{ a: 0 } after 3: error',
    '3001/1000',
    '1',
    'Delay deadline',
    'time cannot pass a timeout that has not fired',
  ],
  [
    'p?{ a: 0 } after 0: error | q!a',
    '2 Send, 1 Timeout',
    '1 [a]',
    'Timeout label',
    'a message can be taken',
  ],
  [
    'p?{ a: 0 } after 0: error | q!b',
    '2 Send, 1 Timeout',
    '1 error [b]',
    'Timeout',
    'the message has no branch',
  ],
  [
    'set(x) . delay(z < 2) . p?{ msg: 0 } after 3 - x: error',
    '1 Set, 1 Det 1/2, 3, 1 Timeout',
    '1 error x=3',
    'Timeout',
    'Example 4, with 3 - x',
  ],
  [
    'set(x) . delay(4) . p?{ a: 0 } after 3 - x: error',
    '1 Set, 4, 1 Timeout',
    '1 error x=4',
    'Timeout',
    'a negative timeout is 0',
  ],
  [JUMP, '1 Send, 3/2', '1 [a]', 'Delay urgency', 'a receive becomes urgent part way'],
];

function stepOf(text: string): ProcessStep {
  const [first, rule, t] = text.split(' ') as [string, Axiom?, string?];
  if (!rule) return { kind: 'delay', delay: rational(first) };
  return { kind: 'reduce', thread: Number(first), rule, ...(t && { duration: rational(t) }) };
}

export function vectorsOf(rules: ReadingName, rows: readonly Row[]): Vector[] {
  return rows.map(([text, path, seen, subject, tests]) => {
    const steps = path.split(', ').map(stepOf);
    const [rule, premise] = subject.split(' ') as [string, string?];
    const [threads, ...rest] = seen.split(' ');
    const answer = {
      taken: steps.length - (premise ? 1 : 0),
      timers: clocks(rest.filter((part) => part.includes('=')).join(' ')),
      threads: Number(threads),
      error: rest.includes('error'),
      buffers: rest
        .filter((part) => part.startsWith('['))
        .map((part) => part.slice(1, -1).split(',')),
    };
    const process = parseClosedProcess(`new p q . (${text})`);
    return written('processes', tests, [{ process, rules, steps }, answer], { rule, premise });
  });
}

export function processVectors(): Vector[] {
  return [
    ...vectorsOf('printed', [...BOTH, ...PRINTED]),
    ...vectorsOf('repaired', [...BOTH, ...REPAIRED]),
  ];
}
