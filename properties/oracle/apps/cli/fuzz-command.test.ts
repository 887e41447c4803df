import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { fuzz } from '../../../../oracle/apps/cli/fuzz-command.js';
import { PROPERTIES } from '../../../../oracle/experiments/fuzz/index.js';
import { blindTypes } from '../../../../oracle/experiments/generators/index.js';
import { isWellFormed, parseType } from '../../../../src/index.js';
import { fakeTerminal, toast, toastJson } from '../../../support/cli.js';

const FALSEHOOD = {
  name: 'falsehood',
  statement: 'every type is well-formed',
  build: () => fc.property(blindTypes(), (S) => isWellFormed(S)),
};

test('[long] every property is tried, and a seed fixes the report', async () => {
  const report = await toastJson('fuzz --seed 5 --runs 3');
  assert.is(report.code, 0);
  assert.equal(
    report.results.map(({ name, cases }) => [name, cases]),
    PROPERTIES.map(({ name }) => [name, 3]),
  );
  assert.equal(await toastJson('fuzz --seed 5 --runs 3'), report);
});

test('[long] --seconds ends a run that has no count, and a terminal sees progress', async () => {
  const { code, stdout, stderr } = await toast('fuzz --seconds 1 --property duality', '', {
    isTTY: true,
  });
  assert.is(code, 0);
  assert.match(stdout, /^seed \d+\nduality: no counterexample in \d+ cases.*\n$/);
  assert.match(stderr, /\r\d+ cases in \d+ s/);
});

test('a false claim gives a shrunk counterexample, and a command that replays it', async () => {
  const refute = async (options) => {
    const { terminal, written } = fakeTerminal();
    assert.is(await fuzz(options, terminal, [FALSEHOOD]), 1);
    return written.stdout.replace(/.*/, '');
  };
  const report = await refute({ seed: 1, forever: true });
  const [, text] = /shrunk \d+ times?:\n +(.*)/.exec(report);
  assert.ok(!isWellFormed(parseType(text)) && text.length < 40, text);
  const [, seed, runs] = /replay: toast fuzz --property falsehood --seed (\d+) --runs (\d+)/.exec(
    report,
  );
  assert.is(
    await refute({ seed: Number(seed), runs: Number(runs), property: ['falsehood'] }),
    report,
  );
});

test('time running out leaves no property untried', async () => {
  const { terminal, written } = fakeTerminal();
  const claims = PROPERTIES.filter(({ name }) => ['duality', 'round-trip'].includes(name));
  await fuzz({ seed: 1, seconds: Number.MIN_VALUE, json: true }, terminal, claims);
  assert.equal(
    JSON.parse(written.stdout).results.map(({ cases }) => cases),
    [25, 25],
  );
});

test.run();
