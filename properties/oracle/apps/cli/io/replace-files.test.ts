import { spawnSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { replaceFiles } from '../../../../../oracle/apps/cli/io/replace-files.js';
import { folder, saved } from '../../../../support/cli.js';

const TYPE = '{ ?d(x <= 3), !t(x >= 3) }';

function privateFile() {
  const home = mkdtempSync(join(folder, 'home-'));
  const path = join(home, 'a.toast');
  writeFileSync(path, TYPE, { mode: 0o600 });
  return { home, path };
}

test('a draft or a rename that fails leaves every file as it was', async () => {
  const { home, path } = privateFile();
  mkdirSync(join(home, 'folder'));
  for (const other of ['missing/b.toast', 'folder']) {
    const first = { path, before: Buffer.from(TYPE), after: 'new' };
    const error = await replaceFiles([first, { path: join(home, other), after: 'new' }]).catch(
      (e) => e,
    );
    assert.match(error.message, 'cannot write');
    assert.equal([readFileSync(path, 'utf8'), readdirSync(home)], [TYPE, ['a.toast', 'folder']]);
  }
});

test('a draft is as private as its file, and goes when the command is told to stop', () => {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGKILL']) {
    const { home, path } = privateFile();
    const stopper = saved(
      'stopper.cjs',
      `require('fs').fsyncSync = () => process.kill(process.pid, '${signal}');`,
    );
    const args = ['--require', stopper, 'dist/toast.cjs', 'repair', '--write', path];
    assert.is(spawnSync(process.execPath, args).signal, signal);
    const modes = readdirSync(home).map((name) => statSync(join(home, name)).mode & 0o777);
    assert.equal(modes, signal === 'SIGKILL' ? [0o600, 0o600] : [0o600]);
    assert.is(readFileSync(path, 'utf8'), TYPE);
  }
});

test.run();
