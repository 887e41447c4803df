import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { blindTypes } from '../../../../oracle/experiments/generators/index.js';
import { repairOf } from '../../../../oracle/service/editor/repair.js';
import { check, repair } from '../../../../oracle/service/index.js';
import { dual, equalTypes, parseProtocol, printType } from '../../../../src/index.js';
import { saved, toast, toastJson } from '../../../support/cli.js';
import { counter, holds } from '../../../support/property.js';

const A = '{ ?d(x <= 3), !t(x >= 3) }';
const B = '{ !d(x <= 3), ?t(x >= 3) }';

function isDualIn(text) {
  return parseProtocol(text)
    .filter(({ kind }) => kind === 'system')
    .every(({ left, right }) => equalTypes(left, dual(right)));
}

const fixesIn = (text) =>
  check(text).results.flatMap(({ failures }) => failures.map(({ fix }) => fix));

test('sides that were dual stay dual, however they are written', () => {
  for (const rest of [
    `type B = ${B} system S = A | B`,
    `type B = ${B} system S = B | A`,
    `system S = A | ${B}`,
    'type B = { ?t(not x < 3), !d(3 >= x) } system S = A | B',
    `type B = ${B} type C = ${A} system S = A | B system T = C | B`,
    `type C = ${A} system S = A | dual(C)`,
    `type B = ${B} system S = !go . A | ?go . B`,
    `type B = !s<(x = 0, A)> system S = B | ?s<(x = 0, ${A})>`,
    `type L = !go(true, {x}) . { ?d(x <= 3) . L, !t(x >= 3) }
     type M = ?go(true, {x}) . { !d(x <= 3) . ?go(true, {x}) . { !d(x <= 3) . M, ?t(x >= 3) }, ?t(x >= 3) }
     system S = L | M`,
    'type B(n) = { !d(x <= n), ?t(x >= n) } system S = A | B(3)',
  ]) {
    const text = `type A = ${A} ${rest}`;
    assert.ok(isDualIn(text), text);
    const names = check(text).results.map(({ name }) => name);
    for (const name of [undefined, ...names]) {
      for (const keep of ['receives', 'sends']) {
        const after = repair(text, { name, keep }).text;
        assert.ok(after !== text && isDualIn(after), `${name} ${keep}: ${after}`);
        assert.ok(check(after, { name }).results.every(({ verdict }) => verdict === 'well-formed'));
      }
    }
  }
});

test('a random type and its written dual get one repair, whichever is named', () => {
  const { counts, tally } = counter();
  holds(
    fc.property(blindTypes(), (S) => {
      const text = `type Left = ${printType(S)}\ntype Right = ${printType(dual(S))}\nsystem S = Left | Right`;
      const after = repair(text).text;
      if (after !== text) tally('changed');
      assert.ok(isDualIn(after));
      assert.is(repair(text, { name: 'Right' }).text, after);
    }),
    100,
  );
  assert.ok(counts.changed > 10, JSON.stringify(counts));
});

test('sides that were not dual are each repaired alone', () => {
  const text = `type A = ${A} type B = { !d(x <= 3), ?t(x >= 2) } system S = A | B`;
  const changed = repair(text).results.map(({ changes }) => changes.map(({ action }) => action));
  assert.equal(changed, [['!t'], ['!d']]);
});

test('a change on the other side is reported once', () => {
  const text = `type A = ${A} type B = ${B} system S = A | B`;
  const changed = (name) =>
    repair(text, { name }).results.map(({ changes }) => changes.map(({ action }) => action));
  assert.equal(changed(), [['!t'], ['?t']]);
  assert.equal(changed('B'), [['!t', '?t']]);
});

test('the fixes of both sides are the changes of the repair that they name', () => {
  const text = `type A = ${A} type B = ${B} system S = A | B`.replaceAll('>=', '=');
  const fixes = fixesIn(text);
  assert.equal(
    fixes.map(({ keep }) => keep),
    ['sends', 'sends'],
  );
  const { results, text: after } = repair(text, { keep: 'sends' });
  assert.equal(
    fixes.map(({ changes }) => changes),
    results.map(({ changes }) => changes),
  );
  assert.is(repairOf(text, 'B', 'sends').text, after);
});

test('check offers the fix that keeps every option, and repair warns of one that is lost', async () => {
  for (const [text, lost, to] of [
    ['{ !request(x < 60), ?close }', '!request', 'x >= 60'],
    ['?go(x > 5) . { !a(x < 10), ?b(x > 5) }', '!a', 'x >= 10'],
  ]) {
    const [fix] = fixesIn(text);
    assert.equal([fix.keep, fix.changes[0].to], ['sends', to]);
    assert.match(fix.message, '(toast repair --keep sends)');
    const [{ warning, options }] = repair(text).results[0].warnings;
    assert.equal([warning, options[0].action], ['lost-option', lost]);
    assert.equal(repair(text, { keep: 'sends' }).results[0].warnings, []);
    assert.match((await toast('repair -', text)).stdout, /warning: .* lost whole.*--keep sends/);
    assert.match(repairOf(text, 'main').report, /Warning: .* lost whole: [^-]*$/);
  }
  assert.is(fixesIn('{ !a, ?b }')[0].keep, 'receives');
  assert.not.match(repair('{ !a, ?b }').results[0].warnings[0].message, 'keep');
});

test('a repair that needs too long a number is unknown, and check gives no fix', async () => {
  for (const text of [
    '!a(true, {y}) . !b(y >= 1e-600 and x <= 1e600)',
    'const E = 1e-600 type A = !a(true, {y}) . !b(y >= E and x <= 1e600)',
  ]) {
    const checked = await toastJson('check -', text);
    assert.equal([checked.code, checked.results[0].failures[0].fix], [1, undefined]);
    const { code, results } = await toastJson('repair -', text);
    assert.equal([code, results[0].repair], [3, 'unknown']);
    assert.match(results[0].reason, '1000 digits');
  }
});

test('many disjuncts get a short guard, or else pass the limit of work', () => {
  const pairs = Array.from({ length: 10 }, (_, i) => `x${i} > 1 and y${i} > 1`).join(' or ');
  assert.is(repair(`{ ?a(${pairs}), !b }`).text, `{ ?a(${pairs}), !b(not (${pairs})) }`);
  assert.is(fixesIn(`{ ?a(${pairs}), !b }`)[0].changes[0].to, `not (${pairs})`);
  const [hard] = repair(`!go . { ?a(${pairs}) . !c(false), !b }`).results;
  assert.is(hard.repair, 'unknown');
  assert.match(hard.reason, 'units of work');
});

test('nothing is built on a likely slip', async () => {
  for (const [text, slip] of [
    ['type A = !a(true, {timer}) . !b(timer < 5) . !c(timre < 2)', 'timre'],
    ['const PATIENCE = 3 type A = !a(x < PATIENCE) . !b(x < PATEINCE)', 'PATEINCE'],
  ]) {
    assert.equal(new Set(fixesIn(text)), new Set([undefined]));
    const path = saved('slip.toast', text);
    const { code, stderr } = await toast(['repair', path, '--write']);
    assert.equal([code, readFileSync(path, 'utf8')], [2, text]);
    assert.match(stderr, new RegExp(`nothing is written.*${slip}`));
    assert.match((await toast(['repair', path])).stdout, new RegExp(`^.*slip.*${slip}`));
    assert.throws(() => repairOf(text, 'A'), new RegExp(`not repaired.*${slip}`));
    const { results, text: after } = repair(text);
    assert.is(after, text);
    assert.match(results[0].refusal, slip);
  }
});

test.run();
