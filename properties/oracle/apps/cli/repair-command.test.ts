import { chmodSync, readFileSync, statSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check, repair } from '../../../../oracle/service/index.js';
import { saved, toast, toastJson } from '../../../support/cli.js';

const RACE = '{ ?data(x <= 3), !timeout(x >= 3) }';
const DHCP = (ack) =>
  `!request(true, {r, l}) . { ?ack(${ack}) . { !renew(l = 43200), !release(l < 43200) }, !restart(r >= 4) }`;

test('the known repairs', () => {
  for (const [text, verdict, type, keep] of [
    ['{ ?data(x < 3), !timeout(x >= 3) }', 'not-needed', '{ ?data(x < 3), !timeout(x >= 3) }'],
    [RACE, 'fewer-runs', '{ ?data(x <= 3), !timeout(x > 3) }'],
    [RACE, 'fewer-runs', '{ ?data(x < 3), !timeout(x >= 3) }', 'sends'],
    [`dual(${RACE})`, 'fewer-runs', 'dual({ ?data(x < 3), !timeout(x >= 3) })'],
    ['!a(x <= 1) . !b(y <= 1)', 'same-runs', '!a(x <= 1 and y <= 1) . !b(y <= 1)'],
    ['!a(x <= 5) . !b(x <= 2)', 'fewer-runs', '!a(x <= 2) . !b(x <= 2)'],
    ['!a . !b . !c(x < 2)', 'fewer-runs', '!a(x < 2) . !b(x < 2) . !c(x < 2)'],
    ['{ !a . ?b, ?b . !a }', 'fewer-runs', '{ !a(false) . ?b, ?b . !a }'],
    [DHCP('r < 4'), 'same-runs', DHCP('r < 4 and l <= 43200')],
    ['!s<(true, !a(x < 1))>', 'fewer-runs', '!s<(x < 1, !a(x < 1))>'],
    [
      '!s<(x = 0 and y = 0, !a(x <= 1) . !b(y <= 1))>',
      'same-runs',
      '!s<(x = 0 and y = 0, !a(x <= 1 and y <= 1) . !b(y <= 1))>',
    ],
    [
      'rec t . { ?a(x <= 3, {x}) . dual(t), !b(x >= 3) }',
      'fewer-runs',
      'rec t . { ?a(x <= 3, {x}) . dual(t), !b(x > 3) }',
    ],
  ]) {
    const { results, text: written } = repair(text, { keep });
    assert.equal([results[0].repair, results[0].type, written], [verdict, type, type], text);
    assert.is(check(written).results[0].verdict, 'well-formed');
  }
});

test('a type with no repair gets the reason, and exit code 1', async () => {
  for (const [text, reason] of [
    ['!a(x >= 3) . !b(x <= 2)', /!a\(x >= 3\) can be followed only if it is taken with x <= 2/],
    ['!a . !b(x > 3) . !c(x < 2)', /line 1, column 6.*!b\(x > 3\) can be followed/],
    ['!a(x < 0)', /is never enabled/],
    ['{ !a, ?b . !c(false) }', /!a must yield.*nothing can follow \?b/],
    ['rec t . !a(x >= 1 and y <= 10, {x}) . t', /go on for ever/],
    ['rec t . !s<(true, t)>', /not closed/],
  ]) {
    const { code, results } = await toastJson('repair -', text);
    assert.equal([code, results[0].repair, results[0].changes], [1, 'none', []], text);
    assert.match(results[0].reason, reason);
  }
});

test('a guard past a limit gives unknown, and exit code 3', async () => {
  const hard = Array.from({ length: 13 }, (_, i) => `x${i} != 1`).join(' and ');
  const { code, results } = await toastJson('repair -', `!a(${hard}) . !b(x0 < 1)`);
  assert.equal([code, results[0].repair], [3, 'unknown']);
});

test('a lost run replays on the type, and the repair refuses it', async () => {
  const text = `!go(true, {x}) . ${RACE}`;
  const { results, text: after } = repair(text);
  assert.equal(results[0].lost.actions, ['!go at x = 0', 'wait 3, then !timeout at x = 3']);
  const trace = saved('lost.json', JSON.stringify(results[0].lost));
  const replayOn = (type) => toast(['run', saved('main.toast', type), '--replay', trace]);
  assert.not.match((await replayOn(text)).stderr, 'refused');
  assert.match((await replayOn(after)).stderr, /step 4 .* is refused/);
});

test('only --write changes a file, and it keeps all but the guards', async () => {
  const text = (bound) =>
    `\uFEFF// délai\r\ntype A = !go . B\r\n\r\ntype B={?data(x ≤ 3),  // early\r\n\t!timeout(3.0 ${bound} x)}\r\ntype C = ?x . B`;
  const encodings = [
    (s) => Buffer.from(s),
    (s) => Buffer.from(s.slice(1)),
    (s) => Buffer.from(s, 'utf16le'),
    (s) => Buffer.from(s, 'utf16le').swap16(),
    (s) => Buffer.from(s.slice(1).replace('≤', '<='), 'latin1'),
  ];
  for (const encode of encodings) {
    const path = saved('kept.toast', encode(text('<=')));
    chmodSync(path, 0o640);
    assert.match(
      (await toast(['repair', path])).stdout,
      /^-\t!timeout.*\r?\n\+\t!timeout\(3.0 < x\)/m,
    );
    assert.equal(readFileSync(path), encode(text('<=')));
    const { code, results } = await toastJson(['repair', path, '--write']);
    assert.equal([code, ...results.map(({ changes }) => changes[0].line)], [0, 5, 5]);
    assert.equal([readFileSync(path), statSync(path).mode & 0o777], [encode(text('<')), 0o640]);
  }
});

test('a bad file among several changes none, and JSON or a system is not rewritten', async () => {
  const path = saved('good.toast', RACE);
  const json = saved('race.json', (await toast(['export', path, '--to', 'json'])).stdout);
  for (const other of [saved('bad.toast', '!a('), json]) {
    assert.is((await toast(['repair', path, other, '--write'])).code, 2);
    assert.is(readFileSync(path, 'utf8'), RACE);
  }
  assert.match((await toast('repair -', '!a | ?a')).stderr, 'no type is declared');
});

test('check gives the fix, and says whether a run reaches the witness', async () => {
  const advice = (text, options) =>
    check(text, options).results[0].failures.map(({ reached, fix }) => [
      reached,
      fix?.changes[0]?.to,
    ]);
  assert.equal(advice(RACE), [['witness', 'x > 3']]);
  assert.equal(advice(DHCP('r < 4')), [['none', 'r < 4 and l <= 43200']]);
  assert.equal(advice('!a(x <= 5 and y >= 0) . !b(x <= 2)')[0][0], 'others');
  assert.equal(advice(RACE, { at: { x: '1' } }), [[undefined, undefined]]);
  assert.match((await toast('check -', DHCP('r < 4'))).stdout, /no run reaches.*\n +fix: .*\n$/);
  assert.match((await toast('check -', '{ !a, ?b . !c(false) }')).stdout, '--keep sends');
});

test.run();
