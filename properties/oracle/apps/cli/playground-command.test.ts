import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folder, saved, toast } from '../../../support/cli.js';

test('it serves its own files on the loopback address, and names a port that is taken', async () => {
  const server = spawn(process.execPath, ['dist/toast.cjs', 'playground']);
  try {
    const [url] = await once(createInterface(server.stdout), 'line');
    assert.match(url, /^http:\/\/127\.0\.0\.1:\d+\/$/);
    const answers = [];
    for (const path of ['', '?a=b', 'worker.js', 'style.css', '..%2fcommands.js']) {
      const { status, headers } = await fetch(url + path);
      answers.push(`${status} ${headers.get('content-type').split(';')[0]}`);
    }
    assert.equal(answers, [
      '200 text/html',
      '200 text/html',
      '200 text/javascript',
      '200 text/css',
      '404 text/plain',
    ]);
    const second = await toast(`playground --port ${new URL(url).port}`);
    assert.is(second.code, 2);
    assert.match(second.stderr, 'another program has it');
  } finally {
    server.kill();
  }
});

test("--out writes every file, over an earlier playground but over nobody else's", async () => {
  for (let time = 0; time < 2; time++)
    assert.is((await toast(`playground --out ${folder}/a/site`)).code, 0);
  assert.equal(readdirSync(`${folder}/a/site`), readdirSync('dist/playground'));

  mkdirSync(`${folder}/home`);
  const own = saved('home/style.css', 'mine');
  const { code, stderr } = await toast(`playground --out ${folder}/home`);
  assert.match(stderr, `would overwrite ${own}`);
  assert.equal(
    [code, readdirSync(`${folder}/home`), readFileSync(own, 'utf8')],
    [2, ['style.css'], 'mine'],
  );
  assert.match((await toast(`playground --out ${own}`)).stderr, 'cannot write');
});

test('--out goes on from the files that a full disk cut short', async () => {
  mkdirSync(`${folder}/cut`);
  const built = (name) => readFileSync(`dist/playground/${name}`);
  saved('cut/style.css', built('style.css'));
  saved('cut/page.js', built('page.js').subarray(0, 100));
  assert.is((await toast(`playground --out ${folder}/cut`)).code, 0);
  for (const name of readdirSync('dist/playground'))
    assert.ok(readFileSync(`${folder}/cut/${name}`).equals(built(name)), name);
});

test.run();
