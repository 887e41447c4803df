import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { voiceFor } from '../../../src/support/diagnostic.js';
import { InputError } from '../../../src/support/errors.js';
import { parseFile } from '../../../src/syntax/expand/parse-trees.js';
import { readLeniently, readProtocol } from '../../../src/syntax/link/read-protocol.js';

/** Each error's line and code, and the names that are left, with a star on those that are judged. */
function outcome(...lines) {
  const { declarations, errors } = readLeniently(lines.join('\n'));
  return [
    errors.map(({ at, code }) => `${at.line} ${code}`).sort(),
    declarations.map(({ name, judged }) => name + (judged ? '*' : '')).join(' '),
  ];
}

function refusal(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  return assert.unreachable('it was accepted');
}

test('whatever the stage of an error, only its declaration and its users are left out', () => {
  for (const [faulty, code] of [
    ['type A = !a(x <)', 'syntax'],
    ['type A = !a . Missing', 'unbound-name'],
    ['type A = !a(x < 1 / 0)', 'number'],
    ['type A = { !a, ?a }', 'duplicate-label'],
    ['type A = rec t . t', 'unguarded-recursion'],
    ['type A = W(1, 2) type W(n) = end', 'arity'],
    ['type A = W(0) type W(n) = !a(x < 1 / n)', 'number'],
    ['type A = W(0) type W(n) = !a(x < )', 'syntax'],
    ['type A = !a(x < N) const N = 1 / 0', 'number'],
    ['type A = !a(x < N) const N = M const M = N', 'constant'],
    ['type A = !a(x < N) const N = 2 * * 2', 'syntax'],
    ['type A = !a . S', 'unbound-name'],
  ]) {
    const users = ['type B = !b . A', 'system S = B | dual(B)', 'process P : B on p = p!b'];
    assert.equal(outcome(faulty, ...users, 'type C = !c'), [[`1 ${code}`], 'C*'], faulty);
  }
});

test('a faulty process takes only its users with it', () => {
  for (const [faulty, code] of [
    ['process P = delay(-1)', 'delay'],
    ['process P = Missing', 'unbound-name'],
    ['process P = Q', 'unguarded-recursion'],
    ['process P = def X = X in X', 'unguarded-recursion'],
    ['process P = set(x) . . 0', 'syntax'],
  ]) {
    const [errors, left] = outcome(faulty, 'process Q = P', 'process R = 0');
    assert.equal([errors.map((one) => one.slice(2)), left], [[code], 'R*'], faulty);
  }
});

test('one that uses a faulty declaration still shows its own error', () => {
  assert.equal(
    outcome('const N = 1 / 0', 'type A = !a(x < N) . Missing', 'type B = { !a . A, ?a }'),
    [['1 number', '2 unbound-name', '3 duplicate-label'], ''],
  );
});

test('a part of a faulty declaration is not judged on its own, and gets no slip from the loss', () => {
  assert.equal(outcome('type A = !a(x <) . B', 'type B = !b'), [['1 syntax'], 'B']);
  assert.equal(outcome('process P = set(x) . Q(1)', 'process Q = if x < 1 then 0 else 0'), [
    ['1 arity'],
    'Q',
  ]);
  const text = 'type A = !a(x <) . W(1)\ntype B = !b(true, {x})\ntype W(n) = end';
  assert.equal(readLeniently(text).slips, []);
});

test('a second declaration of a name leaves the first in use', () => {
  assert.equal(outcome('type A = !a', 'type A = !b', 'type B = !b . A'), [
    ['2 duplicate-declaration'],
    'A B*',
  ]);
});

test('a limit of the whole file is told once', () => {
  const many = Array.from({ length: 300 }, (_, i) => `type T${i} = !a(x${i} < 1)`);
  assert.equal(outcome(...many)[0], ['257 limit']);
  const endless = ['type A = W(0)', 'type W(n) = !a . W(n + 1)', 'type B = !b'];
  assert.equal(outcome(...endless), [['2 limit'], 'B*']);
});

test('the notation follows the numbers that the user wrote, and nothing else', () => {
  for (const [text, set, expected] of [
    ['type A = !a(x < 1/3) // 0.5ms', {}, [false, false]],
    ['process P = new p q . p!1.5<"v1.2">', {}, [false, false]],
    ['type A = !a(x < 2min)', {}, [false, true]],
    ['type A = !a(x < 2ms)', {}, [true, true]],
    ['type A = !a(x < 1e-3)', {}, [true, false]],
    ['type A = if 1 < 2 then end else !a<(x < .5, end)>', {}, [true, false]],
    ['process P = delay(0.5)', {}, [true, false]],
    ['const N = 1 type A = !a(x < N)', { N: '1ms' }, [true, true]],
    ['const N = 1 type A = !a(x < N)', { OTHER: '1ms' }, [false, false]],
  ]) {
    const { writesDecimals, writesUnits } = readProtocol(text, 'main', { set }).expansion;
    assert.equal([writesDecimals, writesUnits], expected, text);
  }
});

test('a bad choice is named as its reader would give it', () => {
  const { diagnostic } = refusal(() => readProtocol('const N = 1', 'main', { set: { N: '1/0' } }));
  assert.equal(
    ['terminal', 'library', 'editor'].map((surface) => voiceFor(surface).say(diagnostic)),
    ['--set', 'the option set', 'its constant'].map((how) => `${how} N: division by zero`),
  );
});

test('guards with one spelling are one object, and each part knows where it ends', () => {
  const [A, B] = parseFile(
    'type A = !a(x < 1)\ntype B = !b(x < 1) . W(1)\ntype W(n) = !c',
  ).declarations;
  assert.is(A.type.options[0].guard, B.type.options[0].guard);
  assert.equal(B.type.options[0].at, { line: 2, column: 10, endLine: 2, endColumn: 19 });
  const [, instance] = parseFile('type A = W(1)\ntype W(n) = !c').declarations;
  assert.equal(instance.type.at, {
    line: 2,
    column: 13,
    endLine: 2,
    endColumn: 15,
    instance: 'W(1)',
  });
});

test.run();
