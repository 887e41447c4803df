import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readLeniently, readProtocol } from '../../../src/syntax/link/read-protocol.js';
import { isLikelyTypo } from '../../../src/syntax/link/slips.js';

/** The texts here are ASCII, and each edit is within one line. */
function fixed(text, { edits }) {
  const lines = text.split('\n');
  for (const { at, text: by } of edits.toReversed()) {
    const line = lines[at.line - 1];
    lines[at.line - 1] = line.slice(0, at.column - 1) + by + line.slice(at.endColumn - 1);
  }
  return lines.join('\n');
}

const examples = readdirSync('spec/examples')
  .filter((file) => file.endsWith('.toast'))
  .map((file) => readFileSync(`spec/examples/${file}`, 'utf8'));

test('the examples have no slip', () => {
  for (const text of examples) assert.equal(readProtocol(text).slips, []);
});

test('each use of a constant in the examples, once misspelt, is found and mended', () => {
  let tried = 0;
  for (const example of examples) {
    const text = example.replace(/\/\/.*/g, '');
    for (const [, name] of text.matchAll(/^const (\w{4,})/gm)) {
      for (const { index } of text.matchAll(new RegExp(`(?<!const )\\b${name}\\b`, 'g'))) {
        const misspelt = text.slice(0, index + 1) + text.slice(index + 2);
        const { slips, errors } = readLeniently(misspelt);
        const { fix } = errors[0]?.diagnostic ?? slips.find(isLikelyTypo);
        assert.is(fixed(misspelt, fix), text);
        tried++;
      }
    }
  }
  assert.ok(tried > 20);
});

test('a misspelt constant is a slip wherever it stands', () => {
  for (const declaration of [
    'type A = !a(x < TIMOUT)',
    'type A = !a(TIMOUT >= x) . !b(x > TIMOUT) . !c(x > TIMOUT)',
    'type A = !a(x - TIMOUT < 0)',
    'type A = !a(0 < TIMOUT - x < 3)',
    'type A = !a(x in [0, TIMOUT))',
    'type A = !a(TIMOUT > 3)',
    'type A = !a<(x - TIMOUT < 0, end)>',
    'type A = if 1 < 2 then end else !a(x - TIMOUT < 0)',
    'type A = W(1) type W(limit) = !a(x - limt < 0)',
    'process P = set(x) . if x < TIMOUT then 0 else 0',
    'process P = delay(t < TIMOUT)',
    'process P = new p q . p?{ a: 0 } after TIMOUT: 0',
    'process P = new p q . p!a<TIMOUT>',
  ]) {
    const text = `const TIMEOUT = 5\n${declaration}`;
    const mended = text.replaceAll('TIMOUT', 'TIMEOUT').replace('limt', 'limit');
    const { slips, errors } = readLeniently(text);
    assert.equal(
      slips.map((one) => [one.code, isLikelyTypo(one)]),
      [['undeclared-constant', true]],
      text,
    );
    const { at, fix } = slips[0];
    assert.match(declaration.slice(at.column - 1, at.endColumn - 1), /^(TIMOUT|limt)$/);
    assert.is(fixed(text, fix), mended);
    for (const { message, diagnostic } of errors) {
      assert.match(message, 'did you mean "TIMEOUT"?');
      assert.is(fixed(text, diagnostic.fix), mended);
    }
  }
});

test('a clock is not suspect for a mere likeness to a constant', () => {
  for (const text of [
    'const T = 1 type A = !a(t < T) . !b(x - t < 1)',
    'const IDLE = 1 type A = !a(idle < IDLE) . !b(idle > 3)',
    'const TIMER = 1 type A = !a(true, {timer}) . !b(x - timer < 3)',
    'const wait1 = 1 type A = !a(x - wait2 < 3)',
    'type A = !a(CLK < 3) . !b(CLK - TMR < 3)',
    'const T = 1 process P = delay(t < T) . set(t) . if t < T then 0 else 0',
  ])
    assert.equal(readProtocol(text).slips, [], text);
});

test('only a likely misspelling makes the failures untrustworthy', () => {
  for (const [text, expected] of [
    ['!a(x < LIMIT)', true],
    ['!a(x - LIMIT < 0)', true],
    ['!a(timer < 1, {timer}) . !b(timr < 1)', true],
    ['!a(timer < 1, {timer}) . !b(true, {timr})', true],
    ['!a(true, {x}) . !b(x < y)', false],
    ['!a(true, {x})', false],
    ['type A = !a<A>', false],
    ['type A = end type W(n) = end', false],
  ])
    assert.equal(readProtocol(text).slips.map(isLikelyTypo), [expected], text);
});

test('each "did you mean" comes with the edit that means it', () => {
  for (const [text, wrong, right] of [
    ['!timr(timer < 1, {timer}) . !timr(x < 1 and timr < 1)', 'timr < 1', 'timer < 1'],
    ['type Server = !a . Servr', 'Servr', 'Server'],
    ['type A = Wiat(1) type Wait(n) = end', 'Wiat', 'Wait'],
    ['type A = W(1) type W(count) = !a . W(cuont + 1)', 'cuont', 'count'],
    ['process P = def Loop(v) = delay(1) . Lop(v) in Loop(1)', 'Lop', 'Loop'],
    ['process P = new left right . lfet!a', 'lfet', 'left'],
  ]) {
    const { slips, errors } = readLeniently(text);
    assert.is(fixed(text, (errors[0]?.diagnostic ?? slips[0]).fix), text.replace(wrong, right));
  }
});

test.run();
