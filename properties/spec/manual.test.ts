// The manual's transcripts, code, links and tables say what the product does.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { register } from 'tsx/esm/api';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { PROPERTIES } from '../../oracle/experiments/fuzz/index.js';
import { folder, toast } from '../support/cli.js';

const INDEX = 'spec/README.md';
const MANUAL = readdirSync('spec', { recursive: true })
  .filter((name) => name.endsWith('.md'))
  .map((name) => join('spec', name));
const PAGES = ['README.md', 'CONTRIBUTING.md', 'benchmarks/results.md', ...MANUAL];
const read = (path) => readFileSync(path, 'utf8');

const prose = (page) => read(page).replace(/^```[^]*?^```/gm, '');

/** The links of a page that stay in the repository. */
function linksOf(page) {
  return [...prose(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(
    ([, path, anchor]) => ({ target: path ? join(dirname(page), path) : page, anchor }),
  );
}

/** The anchors that GitHub gives to the headings of a page. */
function anchorsOf(page) {
  return [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

const blocksOf = (page) =>
  [...read(page).matchAll(/^```(\w+)\n([^]*?)^```/gm)].map(([, language, text]) => ({
    language,
    text,
  }));

function blocks(language) {
  const found = PAGES.flatMap(blocksOf).filter((block) => block.language === language);
  assert.ok(found.length > 0);
  return found.map(({ text }) => text);
}

async function assertTranscripts(block) {
  const [before, ...transcripts] = block.split(/^\$ /m);
  assert.is(before, '');
  for (const transcript of transcripts) {
    const [, input, args, filter, expected] =
      /^(?:echo '(.*)' \| )?npx toast (.*?)(?: \| (.*))?\n([^]*)/.exec(transcript);
    const { stdout, stderr } = await toast(args, `${input}\n`);
    const shown = filter ? execFileSync('sh', ['-c', filter], { input: stdout }) : stdout;
    assert.is(`${shown}${stderr}`, expected);
  }
}

const savesFiles = (page) =>
  blocksOf(page).some(({ language, text }) => language === 'sh' && /^cat >/m.test(text));

test('each transcript is what the command prints', async () => {
  for (const { language, text } of PAGES.filter((page) => !savesFiles(page)).flatMap(blocksOf))
    if (language === 'console') await assertTranscripts(text);
});

test('a page that saves files can be followed, block by block, in an empty folder', async () => {
  const pages = PAGES.filter(savesFiles).map(blocksOf);
  assert.ok(pages.length > 0);
  const checkout = process.cwd();
  try {
    for (const page of pages) {
      process.chdir(mkdtempSync(join(folder, 'page-')));
      for (const { language, text } of page) {
        if (language === 'sh') execFileSync('sh', ['-ec', text]);
        if (language === 'console') await assertTranscripts(text);
      }
    }
  } finally {
    process.chdir(checkout);
  }
});

test('[long] each program prints what its comments say', () => {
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

test('each link names a file that exists, and a heading that it has', () => {
  const broken = PAGES.flatMap((page) =>
    linksOf(page)
      .filter(
        ({ target, anchor }) =>
          !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor)),
      )
      .map((link) => ({ page, ...link })),
  );
  assert.equal(broken, []);
});

test('the index lists every page', () => {
  const listed = [INDEX, ...linksOf(INDEX).map(({ target }) => target)];
  assert.equal(
    MANUAL.filter((page) => !listed.includes(page)),
    [],
  );
});

test('each function and test in the paper table exists', async () => {
  const rows = read('spec/theory/paper-to-code.md')
    .split('\n')
    .filter((line) => line.includes('.test.ts'));
  assert.ok(rows.length > 0);
  register();
  for (const row of rows) {
    const [[file], functions, tests] = row
      .split('|')
      .slice(3, 6)
      .map((cell) => cell.match(/[\w./-]+/g));
    const exported = await import(new URL(`../../${file}`, import.meta.url).href);
    for (const name of functions) assert.ok(name in exported, name);
    for (const name of tests) assert.ok(existsSync(name), name);
  }
});

test('each property and each flag is documented', async () => {
  for (const { name } of PROPERTIES)
    assert.match(read('spec/internals/properties.md'), `\`${name}\``);
  const commands = (await toast('--help')).stdout.match(/(?<=^ {2})(?!help)[a-z]+/gm);
  assert.ok(commands.length > 5);
  for (const command of commands) {
    const pages = ['spec/reference/commands.md', `spec/reference/${command}.md`]
      .concat(command === 'export' ? ['spec/reference/pictures.md'] : [])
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
