// Short ways to write the values in a table of vectors.
import type { QueuedConfiguration } from '../../../src/rules/types/queues.js';
import { parseType } from '../../../src/syntax/link/read-protocol.js';
import { clocksOf, optionsOf, type Message } from '../../../src/terms/type.js';
import { onClocks, valuation, type Valuation } from '../../../src/time/valuation.js';
import { agreedAnswer } from '../harness/second-judge.js';
import { vectorOf, type Vector } from '../harness/vector-format.js';
import type { LevelName } from '../levels/level-names.js';
import { LEVELS, type Answer, type Input } from '../levels/levels.js';

/** `x=1 y=1/2` */
export function clocks(text: string): Valuation {
  return valuation(
    Object.fromEntries(text.match(/\S+/g)?.map((pair) => pair.split('=')) ?? []) as Record<
      string,
      string
    >,
  );
}

/** `a<Nat>` */
export function message(text: string): Message {
  return optionsOf(parseType(`!${text}`))[0];
}

/** `S @ x=1 @ a; b`. The clocks and the queue may be left out, and a clock not given is 0. */
export function side(text: string): QueuedConfiguration {
  const [S, values = '', queue = ''] = text.split('@').map((part) => part.trim());
  const type = parseType(S);
  const ν = clocks(values);
  const messages = queue === '' ? [] : queue.split('; ').map(message);
  return {
    valuation: onClocks([...new Set([...ν.keys(), ...clocksOf(type)])].sort(), ν),
    type,
    queue: messages,
  };
}

/** A vector whose answer is written out. One that cites the paper counts as the paper's. */
export function written<L extends LevelName>(
  level: L,
  tests: string,
  [input, answer]: readonly [Input<L>, Answer<L>],
  subject: Partial<Pick<Vector, 'rule' | 'premise'>> = {},
): Vector {
  const judged = agreedAnswer(level, input);
  if (!judged || !LEVELS[level].same(answer, judged))
    throw new Error(`the judges do not give the written answer: ${tests}`);
  const source = /^(Fig\. 1|Example|Section)\b/.test(tests) ? 'paper' : 'written';
  return vectorOf(level, [input, answer], { ...subject, tests, source });
}
