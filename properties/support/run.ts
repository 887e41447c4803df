// Runs each test file in a process of its own. uvu can pass without having run anything, so here
// a file that reports no test, or a folder with no file, is a failure.
// Usage: run.ts [--browser] [--quick | --long] [folder or test file]…
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { bundled, CACHE } from './bundle.js';
import { LONG } from './chosen-tests.js';

const { values: flags, positionals: paths } = parseArgs({
  options: { browser: { type: 'boolean' }, quick: { type: 'boolean' }, long: { type: 'boolean' } },
  allowPositionals: true,
});
const isWholeSuite = paths.length === 0 && !flags.browser;
// Coverage is added up by module, so it needs the modules apart. Only a bundle can leave tests out.
const isCovered = Boolean(process.env.NODE_V8_COVERAGE);

/** A path that is named gets all of its tests, so that the replay of a failure finds its own. */
function kindAsked() {
  if (isCovered) return 'all';
  if (flags.long) return 'long';
  return flags.quick || isWholeSuite ? 'quick' : 'all';
}

const kind = kindAsked();
const ending = flags.browser ? '.browser.ts' : '.test.ts';
const files = (paths.length > 0 ? paths : ['properties'])
  .flatMap((path) =>
    statSync(path).isDirectory()
      ? readdirSync(path, { recursive: true })
          .filter((name) => name.endsWith(ending))
          .map((name) => join(path, name))
      : [path],
  )
  .filter((file) => kind !== 'long' || readFileSync(file, 'utf8').includes(LONG));
// Each core has a file of its own, so collecting garbage on more threads only takes from the others.
// In a process that lives for seconds, inlining costs the compiler more than it saves.
const FLAGS = ['--max-semi-space-size=64', '--single-threaded-gc', '--no-turbo-inlining'];
// The seconds that each file took when the whole suite last ran.
const DURATIONS = join(CACHE, `${kind}-test-durations.json`);
const durations = existsSync(DURATIONS) ? JSON.parse(readFileSync(DURATIONS, 'utf8')) : {};
const totals = { passed: 0, failed: 0, skipped: 0 };

async function execute(file) {
  let script;
  try {
    script = isCovered ? ['--import', 'tsx', file] : ['--enable-source-maps', await bundled(file)];
  } catch (error) {
    return { code: 1, output: error.message };
  }
  const env = { ...process.env, NO_COLOR: '1', FORCE_COLOR: '0', TOAST_TESTS: kind };
  const child = spawn(process.execPath, [...FLAGS, ...script], {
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
  return { code, output };
}

async function runFile(file) {
  const started = performance.now();
  const { code, output } = await execute(file);
  const summary = /Total: +(\d+)\s+Passed: +(\d+)\s+Skipped: +(\d+)\s+Duration: .*\s*$/.exec(
    output,
  );
  const [total, passed, skipped] = (summary?.slice(1) ?? [0, 0, 0]).map(Number);
  const notes = output.match(/(?<=# ).*/g) ?? [];
  const lacking = notes.filter((note) => note.startsWith('skipped')).length;
  const mayAllLackTools = flags.browser || kind === 'long';
  const isIdle = total === 0 && !(mayAllLackTools && lacking > 0);
  const failed = total - passed + skipped || Number(isIdle || code !== 0);
  totals.passed += passed;
  totals.failed += failed;

  const seconds = Math.round((performance.now() - started) / 1000);
  durations[file] = seconds;
  totals.skipped += lacking;
  console.log(
    `${failed ? 'FAIL' : total ? 'ok  ' : 'skip'} ${file} (${total ? `${passed}/${total}` : 'no test ran'}) ${seconds} s`,
  );
  if (failed) console.log(output);
  else for (const note of notes) console.log(`       ${note}`);
}

if (files.length === 0) {
  console.log('FAIL no test file was found');
  totals.failed++;
}
// The longest start first, so that no core waits at the end. A new file may be long.
const expected = (file) => durations[file] ?? Number.MAX_VALUE;
const waiting = files
  .sort()
  .sort((a, b) => expected(b) - expected(a))
  .values();
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    for (const file of waiting) await runFile(file);
  }),
);
if (isWholeSuite) writeFileSync(DURATIONS, JSON.stringify(durations));
console.log(`${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} skipped`);
process.exitCode = totals.failed > 0 ? 1 : 0;
