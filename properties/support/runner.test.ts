import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folder, saved } from './cli.js';

const HEAD = `import { test } from '${import.meta.resolve('uvu')}'; test('passes', () => {});`;

function run(...rest) {
  const args = ['--import', 'tsx', 'properties/support/run.ts', ...rest];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  return `${status}: ${stdout.trimEnd().split('\n').at(-1)}`;
}

test('the runner counts passes and failures', () => {
  assert.is(run(saved('good.mjs', `${HEAD} test.run();`)), '0: 1 passed, 0 failed, 0 skipped');
  const failing = `${HEAD} test('fails', () => { throw new Error('no'); }); test.run();`;
  assert.is(run(saved('bad.mjs', failing)), '1: 1 passed, 1 failed, 0 skipped');
});

test('[long] a test that lacks its tool is skipped, and one that has it runs', () => {
  const file = (tool) =>
    `${HEAD} import { testWith } from ${JSON.stringify(resolve('properties/support/tools.ts'))};
    testWith('${tool}', 'needs a tool', () => {}); test.run();`;
  assert.is(run(saved('absent.mjs', file('no-such-tool'))), '0: 1 passed, 0 failed, 1 skipped');
  assert.is(run(saved('present.mjs', file('node'))), '0: 2 passed, 0 failed, 0 skipped');
});

test('[long] each kind of test runs alone, and the other is not counted', () => {
  const file = saved(
    'kinds.mjs',
    `import { test } from 'uvu';
    import { testWith } from ${JSON.stringify(resolve('properties/support/tools.ts'))};
    test('quick', () => {});
    test('[long] one', () => {});
    test('[long] two', () => {});
    testWith('no-such-tool', '[long] three', () => {});
    test.run();`,
  );
  assert.is(run('--quick', file), '0: 1 passed, 0 failed, 0 skipped');
  assert.is(run('--long', file), '0: 2 passed, 0 failed, 1 skipped');
  assert.is(run(file), '0: 3 passed, 0 failed, 1 skipped');
});

test('[long] a file in which no test runs is a failure', () => {
  assert.is(run(saved('forgotten.mjs', HEAD)), '1: 0 passed, 1 failed, 0 skipped');
  const pending = `${HEAD} await new Promise(() => {}); test.run();`;
  assert.is(run(saved('pending.mjs', pending)), '1: 0 passed, 1 failed, 0 skipped');
  assert.is(run(saved('broken.mjs', `${HEAD} test.run(`)), '1: 0 passed, 1 failed, 0 skipped');
});

test('so is a folder with no tests', () => {
  mkdirSync(`${folder}/empty`);
  assert.is(run(`${folder}/empty`), '1: 0 passed, 1 failed, 0 skipped');
});

test.run();
