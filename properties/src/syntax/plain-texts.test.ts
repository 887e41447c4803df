// A text with only the paper's own terms reads a few things in its own way.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseFile, parseProtocol, printFile } from '../../../src/index.js';

const read = (text) => printFile(parseFile(text)).trim();
const withCode = (code) => (error) => error.code === code;

for (const [text, meaning] of [
  ['!a(3 < inf)', '!a(inf > 3)'],
  ['!a(x < y and 3 < inf)', '!a(x - y < 0 and true)'],
  ['!a(3 < inf) . !b(x < 1s)', '!a . !b(x < 1)'],
  ['!a(x < 1e1000/1e5)', '!a(x < 1e995)'],
  ['process P = delay(True)', 'process P = delay(true)'],
  ['const True = 3 process P = delay((True) + 1)', 'process P = delay(4)'],
  ['type if = !a type B = if 1 < 2then if else if', 'type if = !a type B = if'],
  ['type A = if B = end then = !a', 'type A = (if) type B = end type then = !a'],
  ['process s : if on min = set(then) . 0', 'process s : (if) on min = set(then)'],
]) {
  test(`${text} means ${meaning}`, () => assert.is(read(text), read(meaning)));
}

test('"--1" adds one, however far from "after" it stands', () => {
  const timeout = (e) => read(`process P = p?{ a: 0 } after ${e}: 0`);
  assert.is(timeout(`x${' '.repeat(300)}--1`), timeout('x + 1'));
});

for (const [text, code] of [
  ['!a(x < 1s) . B', 'unbound-name'],
  ['const K = 1 process P = delay(True)', 'unbound-name'],
  ['type A = !a . if(3)', 'unbound-name'],
  ['!a(3 < 2 - inf)', 'syntax'],
  ['!a(x < 2/1e1000/1e5)', 'limit'],
]) {
  test(`${text} is refused as ${code}`, () => assert.throws(() => parseFile(text), withCode(code)));
}

test('only linking refuses a plain text that is past the nesting limit', () => {
  for (const text of [
    `${'!a . '.repeat(9000)}end`,
    `${'rec t . '.repeat(9000)}end`,
    `!a(${'not '.repeat(9000)}true)`,
    `process P = ${'0 | '.repeat(9000)}0`,
  ]) {
    assert.is(parseFile(text).declarations.length, 1);
    assert.throws(() => parseProtocol(text), withCode('limit'));
  }
});

test.run();
