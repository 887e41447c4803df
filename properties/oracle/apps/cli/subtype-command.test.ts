import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folder, saved, toast, toastJson } from '../../../support/cli.js';
import { KNOWN_SUBTYPES } from '../../../support/known-subtypes.js';

const BOTH = ['subtype', '-:New', '-:Old'];
const textOf = (New, Old) => `type New = ${New}\ntype Old = ${Old}`;
const compared = (New, Old, ...flags) => toastJson([...BOTH, ...flags], textOf(New, Old));
const pairsOf = async (...operands) =>
  (await toastJson(['subtype', ...operands])).results.map(
    (one) => `${one.new.name} ${one.old.name} ${one.subtype}`,
  );

async function refusal(args, input) {
  const { code, stdout, stderr } = await toast(['subtype', ...args], input);
  assert.equal([code, stdout], [2, '']);
  return stderr;
}

// prettier-ignore
const REASONS = [
  ['?req(true, {x}).!ok(x<=5s)', '?req(true, {y}).!ok(y<3s)', 'expired', 'after ?req, at 3 s, New may still wait, but Old has promised to send !ok(y < 3) before 3 s'],
  ['?a(x<3)', '?a', 'expired', 'at t = 3, New has stopped waiting for ?a(x < 3), but Old still accepts ?a'],
  ['!a(x=2).!b(x<1)', '!a.!b', 'expired', 'after !a, at t = 2, New is stuck, as it can never take !b(x < 1), but Old may still send !b'],
  ['!t', '?a', 'clash', "at the start, New may send !t, but Old accepts ?a then, so a partner's message can cross it"],
  ['{!a, !b}', '!a', 'refused', 'at the start, New may send !b, but Old does not send it here: it has only !a'],
  ['!a.!b', '!a', 'refused', 'after !a, at t = 0, New may send !b, but Old has ended'],
  ['!a', '!a(x>=1)', 'refused', 'at the start, New may send !a, but Old sends it only later, in !a(x >= 1)'],
  ['!a(x=1)', '{!a(x<1), !b}', 'refused', 'at t = 1, New may send !a(x = 1), but Old does not send it now or later: the window of !a(x < 1) is closed'],
  ['!a<Int>', '!a<Text>', 'refused', 'at the start, New may send !a<Int>, but Old sends it with another payload, in !a<Text>'],
  ['?a', '{?a, ?b}', 'refused', 'at the start, Old accepts ?b, but New does not accept it here: it has only ?a'],
  ['end', '?a', 'refused', 'at the start, Old accepts ?a, but New has ended'],
  ['?a(x>=1)', '?a', 'refused', 'at the start, Old accepts ?a, but New accepts it only later, in ?a(x >= 1)'],
  ['{?a(x<1), ?b}', '?a', 'refused', 'at t = 1, Old accepts ?a, but New does not accept it now or later: the window of ?a(x < 1) is closed'],
  ['?a<Int>', '?a', 'refused', 'at the start, Old accepts ?a, but New accepts it with another payload, in ?a<Int>'],
  ['?a', '?a.!b', 'deadlock', 'after ?a, at t = 0, New has ended, but Old goes on to send !b, so a partner waits in vain'],
  ['?a', '!b', 'deadlock', 'at the start, New only waits for ?a, but Old goes on to send !b, so a partner waits in vain'],
  ['?a', 'end', 'deadlock', 'at the start, New only waits for ?a, but Old has ended, so a partner sends nothing more'],
];

for (const engine of ['zones', 'regions']) {
  test(`${engine} give the known answers`, async () => {
    for (const [New, Old, answer] of KNOWN_SUBTYPES) {
      const { code, results } = await compared(New, Old, '--engine', engine);
      const [{ subtype, fault }] = results;
      const expected = answer === 'holds' ? [0, 'holds', undefined] : [1, 'fails', answer];
      assert.equal([code, subtype, fault], expected, `${New} for ${Old}`);
    }
  });

  test(`${engine} give each fault in the terms of the two types`, async () => {
    for (const [New, Old, ...expected] of REASONS) {
      const [{ fault, reason }] = (await compared(New, Old, '--engine', engine)).results;
      assert.equal([fault, reason], expected);
    }
  });
}

test('a fault comes with both places and the run, and files tell equal names apart', async () => {
  const v2 = saved('v2.toast', 'type S = ?req(x = 1) .\n  !ok(x <= 5)');
  const v1 = saved('v1.toast', 'type S = ?req(y = 1) . !ok(y < 3)');
  const { code, stdout } = await toast(['subtype', v2, v1]);
  const [headline, ...lines] = stdout.replaceAll(join(folder, '/'), '').split('\n');
  assert.is(code, 1);
  assert.match(headline, 'S (v2.toast) in place of S (v1.toast): subtype fails');
  assert.equal(lines, [
    '  expired: after ?req, at t = 3, S (v2.toast) may still wait, but S (v1.toast) has promised to send !ok(y < 3) before t = 3',
    '  v2.toast:2:3: S (v2.toast) is here, with x = 3',
    '    2 |   !ok(x <= 5)',
    '      |   ^',
    '  v1.toast:1:24: S (v1.toast) is here, with y = 3',
    '    1 | type S = ?req(y = 1) . !ok(y < 3)',
    '      |                        ^',
    '  a shortest run has 3 steps:',
    '    1.   wait 1, t = 1',
    '    2.   ?req, t = 1',
    '    3.   wait 2, t = 3',
    '  the answer is for latency 0: a message takes no time',
    '',
  ]);

  const [result] = (await toastJson(['subtype', v2, v1])).results;
  const place = { line: 2, column: 3, endLine: 2, endColumn: 14 };
  assert.equal(result.new, { name: 'S', file: v2, ...place, clocks: { x: '3' } });
  assert.equal([result.name, result.time, result.old.file, result.old.column], ['S', '3', v1, 24]);
  assert.equal(result.run, [
    { kind: 'delay', delay: '1' },
    { kind: 'receive', label: 'req' },
    { kind: 'delay', delay: '2' },
  ]);
});

test('a type that has ended is placed at its last option, or else at its declaration', async () => {
  const placeIn = async (New, Old) => (await compared(New, Old)).results[0].new;
  assert.is((await placeIn('!a . ?b', '!a . ?b . !c')).column, 17);
  assert.is((await placeIn('end', '!c')).line, 1);
});

test('holds says that it is for latency 0', async () => {
  const { code, stdout } = await toast(BOTH, textOf('!a', '{!a, !b}'));
  assert.is(code, 0);
  assert.match(stdout, /^New in place of Old: subtype holds.*latency 0/s);
});

test('an old type that is not safe is bad input, and one of unknown safety is unknown', async () => {
  assert.match(
    await refusal(['-:New', '-:Old'], textOf('!a', '!a(x = 2) . ?b(x < 1)')),
    '<stdin>:2:24: error: Old is not safe, so it has no subtypes: after !a, at t = 2, it can never take ?b(x < 1) [unsafe]',
  );
  assert.match(
    await refusal(['-:New', '-:Old'], textOf('!a', '{ ?a(x <= 3), !t(x >= 3) }')),
    'at t = 3, it may both send !t(x >= 3) and receive ?a(x <= 3)',
  );
  const { code, results } = await compared('?z', '!a.!b.!c.!d', '--max-states', '2');
  assert.equal(
    [code, results[0].subtype, results[0].limits[0].limit],
    [3, 'unknown', 'max-states'],
  );
  assert.match(results[0].limits[0].message, 'it is not known whether Old is safe');
});

test('a file with no name takes that of the other, and equal lists of names are paired', async () => {
  const two = saved('two.toast', 'type A = !a type B = !b');
  const swapped = saved('swapped.toast', 'type B = !c type A = { !a, !c }');
  const one = saved('one.toast', 'type B = { !b, !c }');
  const used = saved('used.toast', 'type B = !b type Client = dual(B)');
  assert.equal(await pairsOf(two, swapped), ['A A holds', 'B B fails']);
  assert.equal(await pairsOf(two, `${swapped}:A`), ['A A holds']);
  assert.equal(await pairsOf(`${two}:B`, swapped), ['B B fails']);
  assert.equal(await pairsOf(two, one), ['B B holds']);
  assert.equal(await pairsOf(used, one), ['B B holds']);
  assert.equal(await pairsOf(`${two}:A`, one), ['A B fails']);
  assert.equal(await pairsOf(two, two), ['A A holds', 'B B holds']);

  const other = saved('other.toast', 'type A = !a type C = !c system S = A | C');
  assert.match(
    await refusal([two, other]),
    `${two} has several types: A, B; pick one with ${two}:A`,
  );
  assert.match(await refusal([`${two}:B`, other]), `${other} has several types: A, C`);
  assert.match(await refusal([two, `${one}:A`]), `${one}: nothing is declared as "A"`);
  assert.match(await refusal([two, `${other}:S`]), `${other}: "S" is not a type`);
});

test('an operand may be an instance, or a file with a colon in its name', async () => {
  const wait = saved('wait.toast', 'type Wait(a, b) = !go(a <= x <= b)');
  const colon = saved('at 10:30', 'type Late = !go(x = 2)');
  assert.equal(await pairsOf(`${wait}:Wait(1, 2s)`, `${wait}:Wait(0, 2)`), [
    'Wait(1, 2) Wait(0, 2) holds',
  ]);
  assert.equal(await pairsOf(wait, `${wait}:Wait(0, 2)`), ['Wait(0, 2) Wait(0, 2) holds']);
  assert.equal(await pairsOf(colon, `${wait}:Wait(0, 2)`), ['Late Wait(0, 2) holds']);
  assert.equal(await pairsOf(`${colon}:Late`, colon), ['Late Late holds']);
  assert.match(await refusal([wait, colon]), `pick an instance with '${wait}:Wait(a, b)'`);
  assert.match(await refusal([`${wait}:Wait(1)`, colon]), `${wait}:Wait(1): wrong number`);
  assert.match(await refusal([`${wait}s:A`, colon]), `${wait}s: error:`);
  assert.match(await refusal(['-:A', colon, '--name', 'A']), "unknown option '--name'");
});

test('--set reaches each file that has the constant', async () => {
  const next = saved('set.toast', 'const T = 1 type New = !a(x <= T)');
  const args = ['subtype', next, '-'];
  assert.is((await toast(args, '!a(x <= 2)')).code, 0);
  const { code, results } = await toastJson([...args, '--set', 'T=3'], '!a(x <= 2)');
  assert.equal([code, results[0].new.set, results[0].old.set], [1, { T: '3' }, undefined]);
  assert.match(await refusal([next, next, '--set', 'U=3']), 'the constants are: T');
});

test('--certificate writes what certify accepts, and never over an input', async () => {
  const path = join(folder, 'subtype.json');
  const { results } = await compared(
    '!a(x=1,{y}).!b(y=1)',
    '!a(x<=1).!b(x=2)',
    '--certificate',
    path,
  );
  assert.equal(results[0].certificate, { certified: true });
  assert.is((await toast(['certify', path])).code, 0);

  const failing = await compared('!b', '!a', '--certificate', path);
  assert.equal([failing.code, failing.results[0].certificate.certified], [1, false]);
  assert.not(existsSync(path));

  const input = saved('input.txt', 'type A = !a');
  await refusal([`${input}:A`, '-', '--certificate', input], '!a');
  assert.is(readFileSync(input, 'utf8'), 'type A = !a');
});

test.run();
