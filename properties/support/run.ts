// Runs each test file in a process of its own. uvu can pass without having run anything, so here
// a file that reports no test, or a folder with no file, is a failure.
// Usage: run.ts [folder or test file]…
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

const paths = process.argv.length > 2 ? process.argv.slice(2) : ['properties'];
const files = paths.flatMap((path) =>
  statSync(path).isDirectory()
    ? readdirSync(path, { recursive: true })
        .filter((name) => name.endsWith('.test.ts'))
        .map((name) => join(path, name))
    : [path],
);
// Each core has a file of its own, so collecting garbage on more threads only takes from the others.
const FLAGS = ['--max-semi-space-size=64', '--single-threaded-gc'];
const totals = { passed: 0, failed: 0, skipped: 0 };

async function runFile(file) {
  const env = { ...process.env, NO_COLOR: '1', FORCE_COLOR: '0' };
  const started = performance.now();
  const child = spawn(process.execPath, [...FLAGS, '--import', 'tsx', file], {
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
    // Only so that a hang is a failure with a name. No test is about speed.
    timeout: 300_000,
    killSignal: 'SIGKILL',
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => (output += text));
  }
  const [code] = await once(child, 'close');

  const summary = /Total: +(\d+)\s+Passed: +(\d+)\s+Skipped: +(\d+)\s+Duration: .*\s*$/.exec(
    output,
  );
  const [total, passed, skipped] = (summary?.slice(1) ?? [0, 0, 0]).map(Number);
  const failed = total - passed + skipped || Number(total === 0 || code !== 0);
  totals.passed += passed;
  totals.failed += failed;

  const seconds = Math.round((performance.now() - started) / 1000);
  const notes = output.match(/(?<=# ).*/g) ?? [];
  totals.skipped += notes.filter((note) => note.startsWith('skipped')).length;
  console.log(
    `${failed ? 'FAIL' : 'ok  '} ${file} (${total ? `${passed}/${total}` : 'no test ran'}) ${seconds} s`,
  );
  if (failed) console.log(output);
  else for (const note of notes) console.log(`       ${note}`);
}

if (files.length === 0) {
  console.log('FAIL no test file was found');
  totals.failed++;
}
const waiting = files.sort().values();
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    for (const file of waiting) await runFile(file);
  }),
);
console.log(`${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} skipped`);
process.exitCode = totals.failed > 0 ? 1 : 0;
