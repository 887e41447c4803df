import { spawnSync } from 'node:child_process';
import { chownSync, existsSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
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

test('a flag replaces an empty file or one of its own kind, and no other', async () => {
  const good = join(folder, 'a.toast');
  const bad = saved('bad.toast', '!a(x < 0)');
  const writers = [
    `verify ${good} --certificate`,
    `verify ${bad} --chart`,
    `run ${good} --save`,
    `${CENSUS} --list`,
    ...['dot', 'latex', 'smtlib', 'tchecker', 'uppaal', 'json'].map(
      (to) => `export ${good} --to ${to} -o`,
    ),
  ];
  const texts = [];
  for (const writer of writers) {
    const path = saved('output', '');
    for (let time = 0; time < 2; time++)
      assert.is.not((await toast(`${writer} ${path}`)).code, 2, writer);
    texts.push(read(path));
  }
  const foreign = [
    'my notes',
    '!a',
    '{"time":1}\n{"time":2}\n',
    '{"certificates":["a.pem"]}',
    '\\documentclass{article}\n',
  ];
  const others = [
    'census --checkpoint',
    'compare absent --junit',
    'compare absent --fuzz 1 --save',
  ];
  for (const [n, writer] of [...writers, ...others].entries()) {
    for (const text of [...texts.toSpliced(n, 1), ...foreign]) {
      const { code, stdout, stderr } = await toast(`${writer} ${saved('output', text)}`);
      assert.equal([code, stdout, read('output')], [2, '', text], writer);
      assert.match(stderr, 'would overwrite');
    }
  }
});

test('no output is a source, old or new, by its name or through a link', async () => {
  symlinkSync('new.toast', join(folder, 'to-new'));
  for (const name of [saved('empty.toast', ''), 'a.toast', 'new.toast', 'to-new']) {
    const { code, stderr } = await toast(
      ['verify', '--certificate', resolve(folder, name), '-'],
      '!a',
    );
    assert.is(code, 2);
    assert.match(stderr, 'a .toast source');
  }
  assert.equal([read('a.toast'), existsSync(join(folder, 'new.toast'))], ['!a', false]);
});

test('an input or another output is found behind a link or standard input', async () => {
  symlinkSync('both', join(folder, 'to-both'));
  assert.match(
    (await toast(`run - --save ${folder}/both --chart ${folder}/to-both`)).stderr,
    'the same file',
  );
  const script = 'toast export a.toast -o a.json; ! toast export - -o a.json < a.json 2>&1';
  assert.match(shell(script), 'which is an input');
});

test('a pipe is not edited in place', () => {
  for (const command of ['fmt', 'repair --write'])
    assert.match(
      shell(`toast ${command} <(echo '!a.end') 2>&1 || echo $?`),
      /not a regular file.*\n2\n$/,
    );
});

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
  assert.is((await toast(`${census} ${list}`)).code, 0);
  const notes = read('list').replaceAll('holds', 'fails');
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
