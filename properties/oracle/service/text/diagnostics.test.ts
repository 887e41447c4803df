import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { outlineOf } from '../../../../oracle/service/editor/outline.js';
import { verdictsOf } from '../../../../oracle/service/editor/verdicts.js';
import { check, verify } from '../../../../oracle/service/index.js';
import { applyEdits } from '../../../../src/syntax/edit/text-edits.js';
import { toast, toastJson } from '../../../support/cli.js';

const count = (text, part) => text.split(part).length - 1;

test('each reader is offered its own remedy', async () => {
  const text = 'type T = !a(x < T0) const T0 = 1';
  assert.match((await toast('check - --set T1=2', text)).stderr, '--set gives a value');
  assert.throws(() => check(text, { set: { T1: '2' } }), /^the option set gives a value/);
  const race = '{ ?a(x <= 3), !b(x >= 3) }';
  assert.match((await toast('check -', race)).stdout, 'toast repair');
  assert.not.match(outlineOf(race).problems[0].advice, 'toast');
});

test('the notation follows the numbers that the user wrote, and nothing else', async () => {
  const late = 'const EARLY = 1\nsystem S = !a(x = 20 - EARLY) | ?a(x > 30)';
  assert.match((await toast('verify - --set EARLY=1ms', late)).stdout, 'wait 19.999,');
  const fifths = 'system S = !a(x = 2/5) | ?b\nprocess P = new p q . (p!v<"v1.2"> | q?v<s>)';
  assert.match((await toast('verify -', fifths)).stdout, 'wait 2/5,');
  const quoted = 'process P = delay(0.5) . new p q . p!v<"1/4">';
  assert.match((await toast('verify -', quoted)).stdout, '"1/4"');
  assert.match(verdictsOf('!a(x <= 0.5) | ?a(x > 0.75)', 'main').claims[0].reason, '0.75');
});

test('a faulty part is listed once, however many types use it', async () => {
  const text = 'type A = !a . P\ntype B = !b . P\ntype P = { !c, ?d }';
  const { stdout } = await toast('check -', text);
  assert.is(count(stdout, 'always enabled'), 1);
  assert.match(stdout, 'B: ill-formed\n  <stdin>:3:12: mixed-choice: as for A\n');
  assert.is(outlineOf(text).problems.length, 1);
  assert.equal(
    check(text).results.map(({ failures }) => failures.length),
    [1, 1],
  );
});

test('an instance is named once', async () => {
  const text = 'type A = Wait(0, 2)\ntype Wait(n, t) = { !c(x >= t), ?d(x <= t) }';
  assert.is(count(outlineOf(text).problems[0].message, 'Wait(0, 2)'), 1);
  assert.is(count((await toast('check -', text)).stdout, 'Wait(0, 2)'), 1);
  const { stdout } = await toast(['check', '-', '--name', 'Wait(0, 2)'], text);
  assert.is(count(stdout, 'Wait(0, 2)'), 1);
});

test('a likely slip comes before the failures that it causes', () => {
  const text = readFileSync('spec/examples/mqtt.toast', 'utf8').replace(
    '?publish(b <= PATIENCE',
    '?publish(b <= PATEINCE',
  );
  const [first, ...rest] = outlineOf(text).problems;
  assert.match(first.message, 'PATEINCE');
  assert.ok(rest.length > 0 && rest.every(({ advice }) => !advice?.includes('PATEINCE')));
});

test('the command and the library give the same notes', async () => {
  for (const [command, text, flags, options] of [
    [verify, 'process P = 0', 'verify - --without urgency', { without: ['urgency'] }],
    [verify, 'type A = !a type B = ?a', 'verify -', {}],
    [check, 'system S = !a | ?a', 'check -', {}],
  ]) {
    const { notes } = command(text, { ...options, file: '<stdin>' });
    assert.equal((await toastJson(flags, text)).notes, notes);
    const { stderr } = await toast(flags, text);
    assert.ok(notes.length > 0 && notes.every(({ message }) => stderr.includes(message)), text);
  }
});

test('whatever has a line in JSON has its end too', () => {
  const text = `type A = { ?a(x <= 3), !b(x >= 3, {yy}), !c(x < 0 ) } type B = !a(x < 0)
    system S = !a | ?b process P : !a on p = p!b`;
  const placed = [];
  JSON.stringify([check(text), verify(text)], (_, value) => {
    if (value?.line) placed.push(value);
    return value;
  });
  assert.ok(placed.length > 10);
  for (const one of placed)
    assert.ok(one.endLine >= one.line && one.endColumn, JSON.stringify(one));
});

test('a fix travels as text edits', () => {
  const text = 'const T = 3s\ntype A = { ?a(x <= T), !b(x >= T) }';
  const { edits } = check(text).results[0].failures[0].fix;
  const fixed = applyEdits(
    text,
    edits.map((edit) => ({ at: edit, text: edit.text })),
  );
  assert.is(fixed, text.replace('x >= T', 'x > T'));
  const slip = 'tpye A = !a';
  const [{ from, to, insert }] = outlineOf(slip).problems[0].edits;
  assert.is(slip.slice(0, from) + insert + slip.slice(to), 'type A = !a');
});

test('an error in one declaration hides no problem of another', () => {
  const { problems } = outlineOf('type A = !a(x < ) type B = { !b, ?c } type C = !c . A');
  assert.equal(
    problems.map(({ code }) => code),
    ['syntax', 'mixed-choice'],
  );
});

test.run();
