// The places that output can be sent to, other than a plain file.
import { spawnSync } from 'node:child_process';
import { chownSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folder, saved, toast } from '../../../../support/cli.js';

const read = (name) => readFileSync(resolve(folder, name), 'utf8');
const CENSUS = 'census --options 1 --guards true --jobs 1';
saved('a.toast', '!a');

function shell(script) {
  const env = { ...process.env, NODE: process.execPath, BIN: resolve('dist/toast.cjs') };
  const whole = `set -e; toast() { "$NODE" "$BIN" "$@"; }; ${script}`;
  const { status, stdout, stderr } = spawnSync('bash', ['-c', whole], { cwd: folder, env });
  assert.is(status, 0, String(stderr));
  return String(stdout);
}

test('a log that standard output goes to is written on, and not replaced', () => {
  shell('{ echo before; toast export a.toast --to dot -o /dev/stdout; echo after; } > log');
  assert.match(read('log'), /^before\n[^]*digraph[^]*\nafter\n$/);

  shell('toast compare --level past --junit /dev/stdout -- "$NODE" "$BIN" serve > log');
  assert.match(read('log'), '</testsuites>');
  assert.not.match(read('log'), 'nothing was tested');
});

test('the list of a census can go to a pipe, a device or a descriptor', async () => {
  const { stdout: list } = await toast(`${CENSUS} --list`);
  assert.is((await toast(`${CENSUS} --list -`)).stdout, list);
  assert.is((await toast(`${CENSUS} --list /dev/null`)).code, 0);
  assert.is(shell(`toast ${CENSUS} --list /dev/fd/3 3>&1 >/dev/null | cat`), list);
  shell(`echo before > log; toast ${CENSUS} --list /dev/fd/3 3>>log`);
  assert.is(read('log'), `before\n${list}`);
});

test('a census does not resume into a file that is not its list', async () => {
  const census = `${CENSUS} --checkpoint ${join(folder, 'kept.json')} --list`;
  const list = join(folder, 'list');
  const notes = 'a line of notes\n'.repeat(1000);
  assert.is((await toast(`${census} ${list}`)).code, 0);
  const { code, stderr } = await toast(`${census} ${saved('notes', notes)}`);
  assert.equal([code, read('notes')], [2, notes]);
  assert.match(stderr, 'not the file that was written before');
  assert.is((await toast(`${census} ${saved('moved', read('list'))}`)).code, 0);
});

test('"-" is never taken for the name of a file', async () => {
  for (const args of ['run - --save -', 'compare --junit - -- x', 'census --checkpoint -']) {
    assert.match((await toast(args, '!a')).stderr, 'needs a file');
  }
});

test('a link to nothing gets its target', async () => {
  const link = join(folder, 'link');
  symlinkSync('target', link);
  await toast(['export', '-', '--to', 'dot', '-o', link], '!a');
  assert.ok(lstatSync(link).isSymbolicLink());
  assert.match(read('target'), 'digraph');
});

if (process.getuid?.() === 0) {
  test('a file that root replaces keeps its owner', async () => {
    const path = saved('theirs.toast', '!a.end');
    chownSync(path, 1234, 5678);
    await toast(['fmt', path]);
    assert.equal([read(path), statSync(path).uid, statSync(path).gid], ['!a\n', 1234, 5678]);
  });
}

test.run();
