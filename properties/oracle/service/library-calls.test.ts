import { deepStrictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check, verify } from '../../../oracle/service/index.js';
import { InputError } from '../../../src/index.js';
import { saved, toast } from '../../support/cli.js';
import { EXAMPLE_FILES } from '../../support/examples.js';

const SERVICE = { check, verify };
const RACE = 'type Race = { ?data(x <= 3), !timeout(x >= 3) }';

async function agrees(command, file, flags = '', options = {}) {
  const { stdout } = await toast([command, file, '--json', ...flags.split(' ').filter(Boolean)]);
  const document = SERVICE[command](readFileSync(file, 'utf8'), { file, ...options });
  // Strictly equal to parsed JSON, so it has no bigint, Map, function or undefined.
  deepStrictEqual(document, JSON.parse(stdout));
  assert.is(`${JSON.stringify(document, null, 2)}\n`, stdout);
}

function refusal(act) {
  try {
    act();
  } catch (error) {
    assert.instance(error, InputError);
    return error;
  }
  assert.unreachable('it was accepted');
}

test('[long] on each example, the service returns the document of --json', async () => {
  const names = EXAMPLE_FILES;
  assert.ok(names.length > 20);
  for (const name of names) {
    for (const command of Object.keys(SERVICE)) await agrees(command, `spec/examples/${name}`);
  }
});

test('each option means what its flag does', async () => {
  const file = saved(
    'options.toast',
    `${RACE} type Flood = rec t . !a . t process P : Race on p = delay(3) . p!timeout`,
  );
  const CASES = [
    ['check', '--name Flood --proof', { name: 'Flood', proof: true }],
    ['check', '--at x=7/2', { at: { x: '7/2' } }],
    [
      'check',
      '--without initial,mixed-choice',
      { without: ['initial', 'mixed-choice', 'initial'] },
    ],
    ['verify', '--engine regions --queue-bound 1', { engine: 'regions', queueBound: 1 }],
    ['verify', '--max-states 1', { maxStates: 1 }],
    ['verify', '--rules printed --without urgency', { rules: 'printed', without: ['urgency'] }],
  ];
  for (const [command, flags, options] of CASES) await agrees(command, file, flags, options);
});

test('a bare type is named after its file', async () => {
  for (const name of ['a.b.toast', '.toast', 'plain']) await agrees('check', saved(name, '!a'));
  assert.is(check('!a').results[0].name, 'main');
});

test('bad text is an InputError with its place', () => {
  for (const judge of [check, verify]) {
    const { code, at } = refusal(() => judge('type A = !a\ntype B = !b . C'));
    assert.equal([code, at], ['unbound-name', { line: 2, column: 15, endLine: 2, endColumn: 16 }]);
    assert.equal(refusal(() => judge('')).at, { line: 1, column: 1 });
  }
});

test('a bad option is refused, with the cause', () => {
  const CASES = [
    [check, { name: 'Rac' }, /nothing is declared as "Rac"/],
    [check, { at: { y: '1' } }, /sets "y", but the clocks are: x/],
    [check, { at: { x: '-1' } }, /cannot be negative/],
    [check, { at: null }, /at must be of type object/],
    [check, { without: ['hurry'] }, /without must be a list, each one of feasibility/],
    [verify, { maxstates: 1 }, /no option "maxstates".*maxStates/],
    [verify, { maxStates: NaN }, /at least 1/],
    [verify, { queueBound: -1 }, /at least 0/],
    [verify, { engine: 'both' }, /one of zones, regions/],
    [verify, { rules: 'new' }, /rules must be one of/],
  ];
  for (const [judge, options, cause] of CASES)
    assert.match(refusal(() => judge(RACE, options)).message, cause);
  assert.match(refusal(() => check(Buffer.from(RACE))).message, 'must be a string');
});

test('each search asks the memory probe, and then says unknown', () => {
  const chain = (step) => Array.from({ length: 150 }, (_, n) => step(n)).join('\n');
  const types = `${chain((n) => `type T${n} = !a . ?b . T${n + 1}`)} type T150 = end`;
  const process = `${types} ${chain((n) => `process P${n} = p!a . p?b . P${n + 1}`)} process P150 = 0 process P : T0 on p = P0`;
  for (const options of [{ name: 'T0' }, { name: 'T0', engine: 'regions' }, { name: 'P' }]) {
    const answers = [false, true].map((isShort) => {
      const [result] = verify(process, { ...options, isMemoryShort: () => isShort }).results;
      return [result.progress ?? result.conformance, result.limits.map(({ limit }) => limit)];
    });
    assert.equal(answers, [
      ['holds', []],
      ['unknown', ['memory']],
    ]);
  }
});

test.run();
