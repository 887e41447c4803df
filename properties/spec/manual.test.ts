// The manual's transcripts, code, links and tables say what the product does.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { PROPERTIES } from '../../oracle/experiments/fuzz/index.js';
import { toast } from '../support/cli.js';

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('spec')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `spec/${name}`),
];
const read = (path) => readFileSync(path, 'utf8');

function blocks(language) {
  const found = PAGES.flatMap(
    (page) => read(page).match(new RegExp(`(?<=\`\`\`${language}\n)[^]*?(?=\`\`\`)`, 'g')) ?? [],
  );
  assert.ok(found.length > 0);
  return found;
}

test('each transcript is what the command prints', async () => {
  for (const transcript of blocks('console').flatMap((block) => block.split(/^\$ /m).slice(1))) {
    const [, input, args, expected] = /^(?:echo '(.*)' \| )?npx toast (.*)\n([^]*)/.exec(
      transcript,
    );
    const { stdout, stderr } = await toast(args, `${input}\n`);
    assert.is(stdout + stderr, expected);
  }
});

test('each program prints what its comments say', () => {
  for (const input of blocks('js')) {
    const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module'], {
      input,
      encoding: 'utf8',
    });
    assert.is(stdout + stderr, input.match(/(?<=\/\/ → ).*\n/g).join(''));
  }
});

test('the protocol and the trace that it shows are valid', async () => {
  for (const text of blocks('toast')) assert.is((await toast('verify -', text)).code, 0);
  for (const trace of blocks('json')) {
    assert.match(
      (await toast('run spec/examples/timeout.toast --replay -', trace)).stdout,
      'finished',
    );
  }
});

test('each link leads somewhere', () => {
  for (const page of PAGES) {
    for (const [, target] of read(page).matchAll(/\]\(([^)#]+)/g)) {
      assert.ok(existsSync(join(dirname(page), target)), `${page}: ${target}`);
    }
  }
});

test('each function and test in the paper table exists', async () => {
  const rows = read('spec/paper.md')
    .split('\n')
    .filter((line) => line.includes('.test.ts'));
  assert.ok(rows.length > 0);
  for (const row of rows) {
    const [[file], functions, tests] = row
      .split('|')
      .slice(3, 6)
      .map((cell) => cell.match(/[\w./-]+/g));
    const exported = await import(`../${file.startsWith('oracle/') ? '' : 'src/'}${file}`);
    for (const name of functions) assert.ok(name in exported, name);
    for (const name of tests) assert.ok(existsSync(`properties/${name}`), name);
  }
});

test('each property and each flag is documented', async () => {
  for (const { name } of PROPERTIES) assert.match(read('spec/properties.md'), `\`${name}\``);
  const commands = (await toast('--help')).stdout.match(/(?<=^ {2})(?!help)[a-z]+/gm);
  assert.ok(commands.length > 5);
  for (const command of commands) {
    const pages = ['spec/commands.md', `spec/${command === 'compare' ? 'protocol' : command}.md`]
      .filter(existsSync)
      .map(read)
      .join();
    const { stdout } = await toast(`${command} --help`);
    assert.match(stdout, `Example:\n  toast ${command}`);
    for (const flag of stdout.match(/--(?!help)[a-z][a-z-]*/g) ?? [])
      assert.match(pages, `\`${flag}`);
  }
});

test.run();
