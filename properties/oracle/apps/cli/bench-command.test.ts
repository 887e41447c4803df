import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folder, saved, toast } from '../../../support/cli.js';
import { testWith } from '../../../support/tools.js';

const SMALL = '--quick --dimension 3 --source random'.split(' ');
const bench = (operations, ...flags) =>
  toast(['bench', ...SMALL, '--operation', operations, ...flags]);

async function peerFrom(name, edit = (text) => text) {
  const source = saved(`${name}.c`, edit((await toast('bench --template')).stdout));
  execFileSync(process.env.CC ?? 'cc', ['-o', join(folder, name), source]);
  return join(folder, name);
}

test('it writes workloads over its own, and over nothing else', async () => {
  const path = join(folder, 'workloads');
  for (let run = 0; run < 2; run++) assert.is((await bench('up,cover', '--write', path)).code, 0);
  assert.equal(readdirSync(path), ['random-3-cover.txt', 'random-3-up.txt']);
  const notes = saved('workloads/random-3-down.txt', 'my notes');
  for (const flags of [
    ['--write', path],
    ['--chart', notes],
  ]) {
    assert.is((await bench('down', ...flags)).code, 2);
    assert.is(readFileSync(notes, 'utf8'), 'my notes');
  }
});

testWith('a C compiler', '[long] the template is a peer as it stands, and is drawn', async () => {
  const chart = join(folder, 'zones.svg');
  const flags = ['--peer', await peerFrom('right'), '--chart', chart, '--json'];
  const { code, stdout } = await bench('successor', ...flags);
  const [{ results, inPlace }] = JSON.parse(stdout).suites;
  assert.is(code, 0);
  assert.equal(Object.keys(results[0].nanoseconds), ['toast', 'C', 'my-zones']);
  assert.equal(Object.keys(inPlace[0].nanoseconds), ['toast-in-place', 'C', 'my-zones']);
  assert.match(readFileSync(chart, 'utf8'), '>my-zones<');
});

testWith('a C compiler', '[long] a wrong answer exits with 1', async () => {
  const peer = await peerFrom('wrong', (text) => text.replace('{"up", up}', '{"up", down}'));
  const { code, stderr } = await bench('up', '--no-baseline', '--peer', peer);
  assert.is(code, 1);
  assert.match(stderr, /random-3-up: the peer .* is wrong on case \d+/);
});

test('[long] a peer that knows no step of the search gets one note, and fails nothing', async () => {
  const peer = `"${process.execPath}" -e process.exit(2)`;
  const { code, stdout } = await bench(
    'cover',
    '--no-baseline',
    '--dimension',
    '3,5',
    '--peer',
    peer,
  );
  assert.is(code, 0);
  assert.is(stdout.match(/Taken to skip cover: .* exited with code 2/g).length, 1);
});

test.run();
