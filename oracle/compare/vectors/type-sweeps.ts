// Each option and binder of Fig. 5 and Defs. 2 to 4, as the one that decides.
import type { Vector } from '../harness/vector-format.js';
import { dualityVector } from './guard-vectors.js';
import { sweep } from './sweep.js';
import { progressVector } from './type-vectors.js';
import { side, written } from './vector-notation.js';

const CLASH = '{ !e, ?f }';

function formed(text: string, holds: boolean, tests: string): Vector {
  return written('formation', tests, [side(text), { holds }]);
}

function progressEitherWay(S: string, T: string, holds: boolean, tests: string): Vector[] {
  return [
    progressVector([S, T, holds, `on the left, ${tests}`]),
    progressVector([T, S, holds, `on the right, ${tests}`]),
  ];
}

/** A vector, and the same with each ! and ? swapped, as no premise of Fig. 5 prefers a direction. */
function formedBothWays(text: string, holds: boolean, tests: string): Vector[] {
  const swapped = text.replace(/[!?]/g, (d) => (d === '!' ? '?' : '!'));
  return [formed(text, holds, tests), formed(swapped, holds, `in the dual, ${tests}`)];
}

export function typeSweeps(): Vector[] {
  return [
    formed('{ !a(x < 1), !b(x > 1), ?c(x > 1) }', false, 'only the second send meets the receive'),
    formed('{ !a(x < 1), ?b(y > 1) }', false, 'options clash at a valuation that is never reached'),
    formed(`!a(false) . ${CLASH} @ x=0`, false, 'no option is ever enabled'),
    formed(
      `{ !a(false) . ${CLASH}, !b }`,
      false,
      'an option that is never enabled leads to a clash',
    ),
    formed('{ !a(false) . !c(false), !b }', true, 'an empty guard entails anything'),
    formed('!a(x <= 1) . !b(x = 5)', true, 'the next guard need only lie ahead'),
    formed('!a(x = 5) . !b(x <= 5) @ x=1', true, 'the first guard need only lie ahead'),
    formed('!s<(x < 1, !a(x = 5))>', true, 'a delegated guard need only lie ahead'),
    formed('!s<(x < 1, !a(x < 2))>(x > 3) @ x=4', true, 'a delegated type has its own clocks'),
    formed('!s<(x > 1, !a(x < 1))>(true, {x})', false, 'a reset does not reach a delegated type'),
    formed('!s<(true, rec t . !a . t)>', true, 'a delegated type binds its own variable'),
    formed('rec t . !a(x < 1, {x}) . rec t . !b . t', true, 'an inner binder hides the outer'),
    ...progressEitherWay('!a', 'end', false, 'a message is never read'),
    ...progressEitherWay('?a', 'end', false, 'a message never comes'),
    ...progressEitherWay('!a(x = 1 or x = 3)', '?a(x >= 2)', true, 'a send has two windows'),
    ...progressEitherWay(
      '!a(x = 0) . ?b(x = 1)',
      '?a(x = 1 or x = 3) . !b(x = 1)',
      true,
      'urgency picks the first window',
    ),
    ...progressEitherWay(
      '!a(x = 0) . !b(x = 2)',
      '?a(x = 3 or 1 < x < 2) . ?b',
      false,
      'the first window is open, and stops time',
    ),
    ...progressEitherWay(
      '!a(x = 2)',
      '?a(x = 1 or x = 3)',
      true,
      'time passes the first window of a receive',
    ),
    ...progressEitherWay('!a . !b . !c', '?a . ?b . ?c', true, 'three messages keep their order'),
    ...progressEitherWay('!a . !b', '?b . ?a', false, 'messages cannot overtake'),
    ...sweep(({ n, list, choice, pick }) => {
      const [x, y, z] = pick('x', 'y', 'z');
      const [t] = pick('t', 'u', 'v');
      const among = (i: string): string => choice(i, '!b', '!c');
      const sends = choice('!a(x <= 1)', '!b(x < 1)', '!c(x < 1)');
      const delegating = (S: string, δ = 'true'): string =>
        `${'!s<(true, '.repeat(n - 1)}!s<(${δ}, ${S})>${')>'.repeat(n - 1)}`;
      const loops = (bound: string): string =>
        `rec t . !a(x <= 1) . rec u . !b(x <= 2) . rec v . !c(x <= 3, {x}) . !d(${bound}) . ${t}`;
      const clashes = ['?d', '?e', '?f'].map((j, k) => {
        const receives = ['?d', '?e', '?f']
          .map((i) => `${i}(x ${i === j ? '>=' : '>'} 1)`)
          .join(', ');
        const [first, last] =
          n % 2 === k % 2 ? [sends.slice(2, -2), receives] : [receives, sends.slice(2, -2)];
        return formed(`{ ${first}, ${last} }`, false, `receive ${k + 1} meets one send`);
      });
      return [
        dualityVector([
          choice('?a<Nat>(x < 1, {x, y, z}) . !d', '!b', '!c'),
          choice('!a<Nat>(x < 1, {x, y, z}) . ?d', '?b', '?c'),
          'an option keeps all but its directions',
        ]),
        dualityVector([
          among('!s<(x < 1, !a)>'),
          choice('?s<(x < 1, !a)>', '?b', '?c'),
          'an option delegates',
        ]),
        dualityVector([
          delegating('?a'),
          `?${delegating('?a').slice(1)}`,
          'nothing is swapped at a depth of delegation',
        ]),
        dualityVector([
          `rec t . !a . rec u . ?b . rec v . !c . ${t}`,
          `rec t . ?a . rec u . !b . rec v . ?c . ${t}`,
          'a variable keeps its binder',
        ]),
        ...clashes,
        ...formedBothWays(
          choice('?a(x >= 1)', '!b(x < 1)', '!c(x <= 1)'),
          false,
          'one option clashes',
        ),
        ...formedBothWays(among('!a(x <= 1) . !d(x < 1)'), false, 'one option is infeasible'),
        ...formedBothWays(among('!s<(x <= 1, !d(x < 1))>'), false, 'one option delegates too late'),
        formed(
          choice('?a(x > 1)', '!b(x < 1)', '!c(x <= 1)'),
          true,
          'one option has the other direction',
        ),
        formed(among('!a(x < 1) . !d(x < 1)'), true, 'one option has a deadline after it'),
        formed(
          choice('!a . !d(x < 1)', '!b(true, {x})', '!c(true, {x})'),
          false,
          'one option lacks the reset',
        ),
        formed(among(`!a . ${CLASH}`), false, 'one continuation is ill-formed'),
        formed(among(`!s<(true, ${CLASH})>`), false, 'one delegated type is ill-formed'),
        formed(
          choice('!s<(true, !d(x < 1))>', '!b<(true, !d)>', '!c<(true, !d)>'),
          false,
          'one delegation among others fails',
        ),
        formed(`${sends} @ x=1`, true, 'one option is still ahead'),
        formed(`!d(x <= 1) . ${sends}`, true, 'one option of the continuation is still ahead'),
        formed(`!a(true, {x, y, z}) . !b(${x} < 1)`, true, 'one reset meets the deadline'),
        formed(
          `!a(true, {${y}, ${z}}) . !b(x < 1 and y < 1 and z < 1)`,
          false,
          'one reset is missing',
        ),
        formed(`!a(x < 1 and y < 1 and z < 1) @ ${x}=1`, false, 'one clock starts too late'),
        formed(
          `!a(${list('x = 3', 'x = 1', 'x = 2', ' or ')}) . !b(x < 3)`,
          false,
          'one disjunct is infeasible',
        ),
        formed(
          `{ !a(${list('x = 3', 'x = 1', 'x = 2', ' or ')}), ?b(x >= 3) }`,
          false,
          'one disjunct clashes',
        ),
        formed(loops(`x <= ${n}`), true, 'a variable is in time for its binder'),
        formed(loops(`x <= ${n} or x = ${n}.5`), false, 'a variable is late for its binder'),
        formed(
          delegating('!a(x < 1)', 'x < 1'),
          true,
          'a guard is in time at a depth of delegation',
        ),
        formed(
          delegating('!a(x < 1)', 'x <= 1'),
          false,
          'a guard is late at a depth of delegation',
        ),
        formed(`${'!a . '.repeat(n)}${CLASH}`, false, 'a clash at a depth of continuation'),
        ...progressEitherWay(among('!a'), '{ ?b, ?c }', false, 'one send has no receive'),
        ...progressEitherWay('!a', choice('?a', '?b', '?c'), true, 'one receive is used'),
        progressVector([among('!a . ?d'), '{ ?a, ?b, ?c }', false, 'one continuation is stuck']),
        progressVector([
          choice('!a(x = 2)', '!b(false)', '?c(x < 1)'),
          '?a',
          true,
          'one option can be waited for',
        ]),
        progressVector([
          `!a(x = 1, {x, y, z}) . !b(${x} = 0)`,
          '?a . ?b',
          true,
          'one reset is needed',
        ]),
        progressVector([
          list('!a<Nat>', '!b', '!c', ' . '),
          list('?a', '?b', '?c', ' . '),
          false,
          'one message of a sequence has another sort',
        ]),
      ];
    }),
  ];
}
