// Files as the first release wrote them. They must open in every later one.
import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readWorkload, writeWorkload } from '../../../oracle/compare/zones/format.js';
import { folder, toast, toastJson } from '../../support/cli.js';

const stored = (name) => `properties/oracle/formats/version-1/${name}`;
const text = (name) => readFileSync(stored(name), 'utf8');
const replayed = (...flags) => toastJson(['run', stored('protocol.toast'), '--replay', ...flags]);

test('traces replay whole', async () => {
  for (const name of ['trace.json', 'process-trace.json']) {
    const { steps, outcome } = await replayed(stored(name));
    const before = JSON.parse(text(name));
    assert.equal([steps, outcome], [before.steps, before.outcome]);
  }
});

test('so does each counterexample of a report', async () => {
  for (const { name, traces } of JSON.parse(text('report.json')).results) {
    const { code, steps } = await replayed(stored('report.json'), '--name', name);
    assert.equal([code, steps], [1, Object.values(traces)[0].steps]);
  }
});

test('an exported protocol is the protocol', async () => {
  const exported = await toast(['export', stored('protocol.json'), '--to', 'json']);
  assert.equal(JSON.parse(exported.stdout), JSON.parse(text('protocol.json')));
});

test('vectors run', async () => {
  const peer = ['--', process.execPath, 'dist/toast.cjs', 'serve'];
  const { stdout } = await toast(['compare', '--vectors', stored('vectors.json'), ...peer]);
  assert.match(stdout, ': 1 passed, 0 failed');
});

test('a shard of a census resumes, and merges with a new one', async () => {
  const census = 'census --options 2 --guards true,lt --jobs 1';
  const paths = [1, 2].map((shard) => join(folder, `${shard}.json`));
  copyFileSync(stored('census.json'), paths[0]);
  assert.match((await toast(`${census} --shard 1/2 --checkpoint ${paths[0]}`)).stderr, 'resuming');
  await toast(`${census} --shard 2/2 --checkpoint ${paths[1]}`);
  const merged = await toastJson(['census', '--merge', ...paths]);
  assert.is(merged.types, (await toastJson(`${census} --count`)).types);
});

test('a zone workload reads back', async () => {
  const lines = text('workload.txt').split('\n');
  assert.is(writeWorkload(await readWorkload(async () => lines.shift())), text('workload.txt'));
});

test('[long] benchmark results keep their fields', () => {
  const fields = (json) =>
    typeof json === 'object' ? Object.entries(json).map(([key, part]) => [key, fields(part)]) : [];
  const flags = '--quick --operation up --dimension 3 --source random --no-baseline --json';
  const args = ['--import', 'tsx', 'benchmarks/main.ts', 'zones', ...flags.split(' ')];
  const now = execFileSync(process.execPath, args);
  const before = text('benchmark.json');
  const [ours, theirs] = [now, before].map((json) => JSON.parse(json));
  assert.equal(Object.keys(ours), Object.keys(theirs));
  assert.equal(fields(ours.suites[0].results), fields(theirs.suites[0].results));
});

test.run();
