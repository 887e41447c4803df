import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folder, saved } from '../../../../support/cli.js';

function bin(args) {
  const options = { cwd: folder, input: '!a', encoding: 'utf8' };
  return spawnSync(process.execPath, [resolve('dist/toast.cjs'), ...args.split(' ')], options);
}

test('a module that goes wrong is bad input, with its cause and its place', () => {
  saved('slip.js', 'export {};\n\nlet a = );');
  for (const [text, complaint] of [
    ['\nawait new Promise(() => {});', /^t.mjs:2:\d+: .*await never ends/],
    ['\nPromise.reject(new Error("lost"));', /^t.mjs:2:16: .*unhandled: Error: lost/],
    ['setTimeout(() => { throw new Error("late"); }, 20);', /^t.mjs:1:26: .*Error: late/],
    ['\nlet a = );', /^t.mjs:2:9: .*SyntaxError/],
    ['import "./slip.js";', /^slip.js:3:9: .*SyntaxError/m],
  ]) {
    saved('t.mjs', `${text}\nexport default {};`);
    const { status, stderr } = bin('check - --theory t.mjs');
    assert.is(status, 2, text);
    assert.match(stderr, complaint);
  }
});

test('a census does not resume after an edit to what its theory imports', () => {
  saved('top.mjs', 'import "./middle.cjs"; export default {};');
  saved('middle.cjs', 'require("./bottom.json");');
  saved('bottom.json', '1');
  const census = 'census --options 1 --guards true --theory top.mjs --checkpoint kept.json';
  assert.is(bin(census).status, 0);
  assert.match(bin(census).stderr, 'resuming');
  saved('bottom.json', '2');
  const { status, stderr } = bin(census);
  assert.is(status, 2);
  assert.match(stderr, 'a module that top.mjs imports has changed');

  const older = JSON.parse(readFileSync(join(folder, 'kept.json'), 'utf8'));
  delete older.settings.theory.imports;
  saved('kept.json', JSON.stringify(older));
  assert.match(bin(census).stderr, 'resuming');
});

test.run();
