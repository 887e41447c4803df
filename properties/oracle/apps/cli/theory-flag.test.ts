import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { variant } from '../../../../oracle/index.js';
import { check, verify } from '../../../../oracle/service/index.js';
import { delaysUntil, guards, printGuard, rational } from '../../../../src/index.js';
import { folder, saved, toast, toastJson } from '../../../support/cli.js';

const ONE_WAY = 'spec/theories/one-way.js';
const SMALL = 'census --options 1 --jobs 1';
const module = (name, variantText) => saved(`${name}.mjs`, `export default ${variantText};`);
const NO_DEADLINE =
  '[{ lower: { value: { numerator: 0n, denominator: 1n }, closed: true }, upper: null }]';
const lax = module('lax', `{ persistency: () => ${NO_DEADLINE} }`);

async function refused(args, complaint, input = '!a') {
  const { code, stderr } = await toast(args, input);
  assert.is(code, 2, args);
  assert.match(stderr, complaint);
}

test('any answer outside its contract is an error that names the premise', () => {
  const slips = [
    ...[undefined, null, 0, 1, 'yes', [], {}].map((answer) => () => answer),
    () => Promise.reject(new Error('late')),
    () => JSON.parse('{'),
  ];
  const judges = {
    feasibility: check,
    'mixed-choice': check,
    delegation: check,
    initial: check,
    urgency: verify,
    persistency: verify,
  };
  for (const [name, judge] of Object.entries(judges)) {
    for (const slip of judge === verify ? [...slips, () => true] : slips) {
      assert.throws(
        () => judge('!a', { theory: { [name]: slip } }),
        ({ code, message }) => code === 'theory' && message.includes(`"${name}"`),
      );
    }
  }
  assert.throws(() => variant({ initial: false }), /premise initial must be a function, or null/);
  assert.throws(() => check('!a', { theory: { ...variant({}), urgency: null } }), /no premise/);
});

test('a premise gets A, each γ, and each delegated judgement', () => {
  const show = (δ) => printGuard(guards.toGuard(δ));
  const seen = [];
  const delegation = (options, A, γ, delegated) => {
    const sessions = delegated.map((d) => d && show(d.conclusion.constraint));
    if (options.length === 2) seen.push(A.binder.variable, γ.map(show), sessions);
    return true;
  };
  check('rec X . { !a(x < 1) . ?b(x < 5), !s<(y = 0, !c(y < 7))>(x < 2) . X }', {
    theory: { delegation },
  });
  assert.equal(seen, ['X', ['x < 5', 'x < 2'], [undefined, 'y < 7']]);
});

test('a refusal has its premise and its place, within a delegated type too', async () => {
  const { code, theory, results } = await toastJson(
    `check - --theory ${ONE_WAY}`,
    '!s<(true,\n { !a(x < 1), ?b(x > 1) })>',
  );
  const [{ premise, line, column }] = results[0].failures[0].causes;
  assert.equal([code, premise, line, column], [1, 'mixed-choice', 2, 2]);
  assert.equal([theory.file, theory.replaced], [ONE_WAY, ['mixed-choice']]);
  const [start] = check('!a', { theory: variant({ initial: () => false }) }).results[0].failures;
  assert.equal([start.premise, start.message], ['initial', 'your premise refuses to start']);
  const dropped = await toast(`check - --theory ${ONE_WAY} --without mixed-choice`, '{ !a, ?b }');
  assert.is(dropped.stdout, `stdin (theory ${ONE_WAY}, without mixed-choice): well-formed\n`);
});

test('a bad module or premise is bad input to every command', async () => {
  const cases = [
    [join(folder, 'none.mjs'), 'no such file'],
    [module('syntax', '{'), 'cannot load the theory'],
    [saved('two.mjs', 'export const a = {}, b = {};'), 'exports a, b'],
    [module('function', '() => true'), 'not a function'],
    [module('key', '{ urgent: null }'), 'no premise "urgent"'],
  ];
  for (const [file, complaint] of cases) await refused(`check - --theory ${file}`, complaint);
  const bad = module('bad', '{ initial() {}, urgency() {} }');
  for (const command of ['check -', 'verify -', 'run -', SMALL, 'fuzz'])
    await refused(`${command} --theory ${bad}`, /premise "(initial|urgency)" must return/);
  await refused(`fuzz --theory ${module('time', '{ urgency() {} }')}`, '"urgency" must return');
});

test('regions search under a premise of [time], and its traces need it', async () => {
  const path = saved('late.toast', '!a(x < 1)');
  const { stdout } = await toast(`verify ${path} --theory ${lax} --json`);
  const [{ engine, progress, traces }] = JSON.parse(stdout).results;
  assert.equal([engine, progress, traces.progress.without], ['regions', 'fails', undefined]);
  await refused(`run ${path} --replay -`, 'give it as --theory', stdout);
  assert.is((await toast(`run ${path} --replay - --theory ${lax}`, stdout)).code, 1);
  await refused(`${SMALL} --engine both --theory ${lax}`, 'zones cannot');
  await refused(`fuzz --property theorem-zones --theory ${lax}`, 'uses zones');
  const fuzzed = await toast(`fuzz --seed 1 --theory ${lax}`);
  assert.match(fuzzed.stdout, new RegExp(`replay: .* --theory ${lax}`));
});

test('a deadline that the regions cannot follow gives no "holds"', () => {
  const urgency = () => delaysUntil({ value: rational('7'), closed: true });
  const [{ progress, limits }] = verify('!a(x > 1)', { theory: { urgency } }).results;
  assert.equal([progress, limits[0].limit], ['unknown', 'fragment']);
});

test('a census asks about a type and its dual apart, by each engine', async () => {
  const sends = module('sends', "{ feasibility: ([first]) => first.direction === '!' }");
  for (const engine of ['zones', 'regions']) {
    const { stdout } = await toast(`${SMALL} --list --engine ${engine} --theory ${sends}`);
    for (const { type, wellFormed } of stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)))
      assert.is(wellFormed, !type.includes('?'), type);
  }
});

test('a census resumes and merges only under the same text of its theory', async () => {
  const text = readFileSync(ONE_WAY, 'utf8');
  const file = saved('mine.mjs', text);
  const moved = saved('moved.mjs', text);
  const [one, two, plain] = ['1', '2', 'plain'].map((name) => join(folder, `${name}.json`));
  const first = `${SMALL} --shard 1/2 --checkpoint ${one}`;
  await toast(`${first} --theory ${file}`);
  await toast(`${SMALL} --shard 2/2 --checkpoint ${two} --theory ${moved}`);
  await toast(`${SMALL} --shard 2/2 --checkpoint ${plain}`);
  const merged = await toastJson(`census --merge ${one} ${two} --theory ${moved}`);
  assert.equal([merged.format, merged.complete, merged.settings.theory.file], [2, true, file]);
  assert.match((await toast(`${first} --theory ${moved}`)).stderr, 'resuming');
  saved('mine.mjs', text.replace('every', 'some'));
  for (const args of [
    first,
    `${first} --theory ${file}`,
    `${SMALL} --shard 2/2 --checkpoint ${plain} --theory ${moved}`,
    `census --merge ${one} ${plain}`,
    `census --merge ${one} ${two} --theory ${file}`,
  ])
    await refused(args, 'its theory is');
});

test('[long] the bin and its threads share their zones with a module that imports the library', () => {
  const file = saved(
    'imports.mjs',
    `import { isMainThread } from 'node:worker_threads';
    import { guards, printGuard } from 'toast-types';
    import { variant } from 'toast-types/oracle';
    export const mine = variant({
      feasibility(options, A, [γ]) {
        if (γ.clocks.length === 0) return true;
        throw new Error([isMainThread, printGuard(guards.toGuard(guards.not(γ)))].join());
      },
    });`,
  );
  const complaint = (command) => {
    const args = ['dist/toast.cjs', ...command.split(' '), '--theory', file];
    const input = '!a . !b(x < 5)';
    const { status, stderr } = spawnSync(process.execPath, args, { input, encoding: 'utf8' });
    assert.is(status, 2, stderr);
    return stderr;
  };
  assert.match(complaint('check -'), /1:1: .*"feasibility" threw Error: true,x >= 5/);
  const census = `census --options 2 --jobs 2 --checkpoint ${join(folder, 'threads.json')}`;
  assert.match(complaint(census), /on the type .*"feasibility" threw Error: false,/);
});

test.run();
