import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { verifyNetwork } from '../../../../oracle/index.js';
import { verdictsOf } from '../../../../oracle/service/editor/verdicts.js';
import { verify } from '../../../../oracle/service/index.js';
import { initialSystem, parseProtocol } from '../../../../src/index.js';
import { folder, toast, toastJson } from '../../../support/cli.js';

const REPLY = '!req(true,{x}).?ok(x<=5) | ?req(true,{y}).!ok(y<=3)';
const BEAT = 'rec t.!hb(x=10,{x}).t | rec t.{?hb(y<15,{y}).t, !dead(y>=15)}';

test('a latency gives progress and reception, by either engine, and the flag wins', async () => {
  for (const engine of ['zones', 'regions']) {
    const ask = (flags) =>
      toastJson(`verify - --engine ${engine}${flags}`, `${REPLY} with latency 1`);
    const {
      code,
      results: [held],
    } = await ask('');
    assert.equal(
      [code, held.progress, held.reception, held.compatibility, held.latency, 'never' in held],
      [0, 'holds', 'holds', 'not-applicable', { min: '0', max: '1' }, false],
    );
    const late = await ask(' --latency 1..2');
    assert.equal([late.code, Object.keys(late.results[0].traces)], [1, ['progress', 'reception']]);
  }
  assert.match(
    (await toast('verify - --latency L/2', 'const L = 100ms type A = !a')).stdout,
    'A against its dual (latency 0..0.05 s): progress holds, reception holds',
  );
});

test('never is claimed with and without a latency, and its labels add up', async () => {
  const never = async (flags, text) => {
    const { code, results } = await toastJson(`verify -${flags}`, text);
    return `${code} ${results[0].never}`;
  };
  assert.is(await never(' --never dead', BEAT), '0 holds');
  assert.is(await never(' --never dead --latency 5', BEAT), '1 fails');
  assert.is(await never(' --never hb', `${BEAT} with never dead`), '1 fails');
  assert.is(await never(' --never dead', `${BEAT} with never hb`), '1 fails');
});

test('a label that nothing sends gets a warning, unless it is meant for another declaration', async () => {
  const warned = async (flags, text) =>
    (await toastJson(`verify - --no-warnings${flags}`, text)).results.flatMap(({ warnings }) =>
      warnings.map(({ message }) => message),
    );
  assert.match((await warned('', `${BEAT} with never daed`))[0], 'did you mean "dead"?');
  assert.is((await warned(' --never c', 'type A = !a type B = ?b')).length, 2);
  assert.equal(await warned(' --never b', 'type A = !a type B = ?b'), []);
});

test('the margin is the last step that holds, with the run that breaks the next', async () => {
  for (const [text, flags, code, tolerates] of [
    [REPLY, 'max', 0, { holds: '1', fails: '1001/1000' }],
    [REPLY, 'max --step 300ms', 0, { holds: '9/10', fails: '6/5' }],
    [REPLY, 'max --step 1 --engine regions', 0, { holds: '1', fails: '2' }],
    [REPLY, '0.5..max --step 1/4', 0, { holds: '1', fails: '5/4' }],
    [BEAT, 'max', 0, { holds: '4999/1000', fails: '5' }],
    ['!a(x=0) | {?a, !b(x>2)} with never b', 'max --step 1', 0, { holds: '2', fails: '3' }],
    ['{ ?data(x < 3), !timeout(x >= 3) }', 'max', 0, { holds: '0', fails: '1/1000' }],
    ['!a | ?b', 'max', 1, { holds: null, fails: '0' }],
    ['!a(x < 7) | ?a', 'max', 0, { holds: '7', fails: null, unbounded: true }],
    [REPLY, 'max --max-states 1', 3, { holds: null, fails: null, cutShort: true }],
  ]) {
    const found = await toastJson(`verify - --latency ${flags}`, text);
    const [{ latency, traces, ...result }] = found.results;
    assert.equal([found.code, result.tolerates], [code, tolerates], `${text} ${flags}`);
    assert.is(latency.max, tolerates.holds ?? '0');
    assert.is(Object.values<{ latency }>(traces).at(0)?.latency.max ?? null, tolerates.fails);
  }
  const chart = join(folder, 'margin.svg');
  const { stdout } = await toast(
    `verify - --latency max --chart ${chart}`,
    '!a(x = 0) | ?a(x <= 500ms)',
  );
  assert.match(stdout, /holds up to 0\.5 s, and fails at 0\.501 s\n {2}progress fails/);
  assert.match(readFileSync(chart, 'utf8'), '0..0.501 s');
});

test('a margin that a limit hides is unknown, and keeps what was shown', async () => {
  const flags = 'verify - --latency max --engine regions --max-states 300';
  const {
    code,
    results: [{ tolerates, limits }],
  } = await toastJson(flags, REPLY);
  assert.equal([code, tolerates.cutShort, limits[0].limit], [3, true, 'max-states']);
  assert.match((await toast(flags, REPLY)).stdout, /holds up to .* is unknown/);
});

test('what a latency cannot go with is refused or noted', async () => {
  for (const [flags, text, code, message] of [
    ['--latency 1', 'type T = !a process P : T on p = p!a', 0, /process P is skipped/],
    ['--latency 1', 'process P = 0', 2, /nothing to judge/],
    ['--never a', 'process P = 0', 2, /nothing to judge/],
    ['--latency 1 --without urgency', '!a', 2, /cannot go with --latency/],
    ['--without urgency', '!a | ?a with latency 1', 0, /do not change its rules/],
    ['--latency 2..1', '!a', 2, /--latency "2..1": the least/],
    ['--step 1', '!a', 2, /--step is for --latency max/],
    ['--latency max --step 0', '!a', 2, /must be above 0/],
  ]) {
    const result = await toast(`verify - ${flags}`, text);
    assert.is(result.code, code, flags);
    assert.match(result.stderr, message);
  }
  const file = join(folder, 'latency.cert.json');
  const { results } = await toastJson(`verify - --certificate ${file} --latency 0`, '!a');
  assert.equal([results[0].certificate.reason, existsSync(file)], ['latency', false]);
});

test('that the sides are not dual is printed only where they get stuck', async () => {
  assert.not.match((await toast('verify -', '!a(x <= 1) | ?a')).stdout, 'not dual');
  assert.ok((await toastJson('verify -', '!a(x <= 1) | ?a')).results[0].difference);
  assert.match((await toast('verify -', '!a | ?b')).stdout, 'not dual');
});

test('the service, the page and the library have it too', () => {
  const [{ tolerates }] = verify(BEAT, { latency: 'max', step: '1', never: ['dead'] }).results;
  assert.equal(tolerates, { holds: '4', fails: '5' });

  const page = verdictsOf(`system S = ${BEAT} with latency 5, never dead`, 'S');
  assert.equal(
    [
      page.title,
      page.isCertifiable,
      ...page.claims.map(({ claim, verdict }) => `${claim} ${verdict}`),
    ],
    ['S (latency 0..5)', false, 'progress holds', 'reception fails', 'never dead fails'],
  );

  const [{ left, right }] = parseProtocol(REPLY);
  const start = initialSystem(left, right);
  assert.is(verifyNetwork(start, { max: '1' }).reception.verdict, 'holds');
  const { reception } = verifyNetwork(start, { min: 1n, max: null });
  assert.is(JSON.parse(JSON.stringify(reception)).verdict, 'fails');
  assert.type(verifyNetwork(start, { max: '1' }, { maxStates: 1 }).limits[0].message, 'string');
  for (const latency of [
    '1',
    {},
    { max: 0.5 },
    { max: '-1' },
    { min: '2', max: '1' },
    { mni: '1', max: '1' },
  ])
    assert.throws(
      () => verifyNetwork(start, latency),
      (error) => error.name === 'InputError',
    );
});

test.run();
