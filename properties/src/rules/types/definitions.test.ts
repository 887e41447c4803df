// Defs. 1, 2, 4 and 5, and equality of types.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { duality } from '../../../../oracle/experiments/fuzz/type-properties.js';
import { describeIncompatibility } from '../../../../src/checking/system-diagnosis.js';
import {
  canProgress,
  dual,
  equalTypes,
  isCompatible,
  isFinal,
  isFutureEnabled,
  parseType,
  printType,
} from '../../../../src/index.js';
import { incompatibility } from '../../../../src/rules/types/compatibility.js';
import { wording } from '../../../../src/support/diagnostic.js';
import { propertyHolds } from '../../../support/property.js';
import { configuration, firstType, side } from '../../../support/states.js';

test('Def. 1: future-enabled', () => {
  const enabled = (S, x) => isFutureEnabled(configuration(S, { x, y: '0' }));
  assert.ok(enabled('?a(x <= 3)', '3'));
  assert.not.ok(enabled('?a(x < 3)', '3'));
  assert.ok(enabled('rec t . { !a(x < 1) . t, ?b(x = 9) }', '2'));
  assert.not.ok(enabled('!a(x < 3 and y > 1)', '2'));
  assert.not.ok(enabled('end', '0'));
});

test('Def. 2: the dual keeps guards, resets and payloads', () => {
  assert.is(
    printType(dual(parseType('rec t . { !a<(x < 1, !b)>(x > 2, {x}) . t, ?c<Nat> . !d }'))),
    'rec t . { ?a<(x < 1, !b)>(x > 2, {x}) . t, !c<Nat> . ?d }',
  );
});

test(`[long] ${duality.statement}`, () => {
  const met = propertyHolds(duality, 500);
  assert.ok(met['well-formed'] > 100 && met['ill-formed'] > 100);
});

test('Def. 4: final', () => {
  assert.ok(isFinal(side('end', { x: '7' })));
  assert.ok(isFinal(side('rec t . end')));
  assert.not.ok(isFinal(side('end', {}, 'a')));
  assert.not.ok(isFinal(side('?a')));
});

test('Def. 4: progress', () => {
  const at0 = (S, ...queue) => side(S, { x: '0' }, ...queue);
  for (const [left, right, expected] of [
    [at0('end'), at0('end'), true],
    [at0('end'), at0('?a'), false],
    [at0('?a'), at0('end'), false],
    [at0('end'), at0('!a(x > 5)'), true],
    [at0('?a(x <= 5)'), at0('!a(x > 5)'), false],
    [at0('?a(x <= 5)'), at0('!a(x >= 5)'), true],
    [at0('?a(x >= 2)', 'a'), at0('end'), true],
    [at0('?a(x > 2)', 'a'), at0('end'), false],
  ]) {
    assert.is(canProgress({ left, right }), expected);
  }
});

test('Def. 5: compatibility, clause by clause', () => {
  const one = { x: '1' };
  const two = { x: '2' };
  for (const [left, right, clause, reason] of [
    [side('!a', one), side('?a', one)],
    [side('?a(x = 2, {x}) . ?b . !c', two, 'a', 'b'), side('?c', { x: '0' })],
    [side('end', one), side('rec t . ?a', one, 'a')],
    [side('!a(y >= 0)', { y: '1' }), side('?a')],
    [side('?a', {}, 'a'), side('?b', {}, 'b'), 'one-queue', /"a" and "b" have crossed/],
    [side('end', one), side('end', two), 'same-clocks', /x = 1 and x = 2/],
    [side('?a(true, {x})', one, 'a'), side('end', one), 'same-clocks', /x = 0 and x = 1/],
    [side('!a'), side('!a'), 'dual-types', /not dual/],
    [
      side('?a(x > 1)', one, 'a'),
      side('end', one),
      'left-receives',
      /left side cannot receive "a"/,
    ],
    [side('end'), side('?a . ?b', {}, 'a', 'c'), 'right-receives', /right side cannot receive "c"/],
  ]) {
    const fault = incompatibility({ left, right });
    assert.is(fault?.clause, clause);
    assert.is(isCompatible({ left, right }), !clause);
    if (fault) assert.match(wording(describeIncompatibility(fault)), reason);
  }
});

test('types are equal up to unfolding, names, order and spelling', () => {
  for (const [a, b] of [
    ['rec t . end', 'end'],
    ['rec t . !a . t', '!a . rec u . !a . !a . u'],
    ['{ !a, ?b }', '{ ?b, !a }'],
    ['!a(x <= 1, {x, y})', '!a(not x > 1, {y, x, x})'],
    ['!a(x < 1 and y > 1)', '!a(x < 1 and y > 1 and x - y < 0)'],
    ['rec t . !a<(true, t)>', '!a<(x >= 0, rec u . !a<(true, u)>)>'],
  ]) {
    assert.ok(equalTypes(parseType(a), parseType(b)), `${a} = ${b}`);
  }
});

test('any other difference tells types apart', () => {
  const types = [
    'end',
    '!a',
    '?a',
    '!b',
    '{ !a, !b }',
    '!a . !a',
    'rec t . !a . t',
    'rec t . !a . !a . ?a . t',
    '!a<Nat>',
    '!a<(true, end)>',
    '!a<(true, !a)>',
    '!a<(x < 1, end)>',
    '!a(x < 1)',
    '!a(x <= 1)',
    '!a(y < 1)',
    '!a(true, {x})',
    '!a(true, {x, y})',
  ];
  const these = types.map(parseType);
  const those = types.map(parseType);
  these.forEach((a, i) => {
    those.forEach((b, j) => assert.is(equalTypes(a, b), i === j, `${types[i]} and ${types[j]}`));
  });
});

test('equality follows the text, not the unrolled tree', () => {
  const doubling = (last) =>
    Array.from({ length: 60 }, (_, i) => `type T${i} = { !a . T${i + 1}, !b . T${i + 1} }\n`).join(
      '',
    ) + `type T60 = ${last}`;
  assert.ok(equalTypes(firstType(doubling('!c')), firstType(doubling('!c'))));
  assert.not.ok(equalTypes(firstType(doubling('!c')), firstType(doubling('?c'))));
});

test.run();
