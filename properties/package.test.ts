// What `npm ci` built: the bin, and the entry points.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folder } from './support/cli.js';

const { bin, version } = JSON.parse(readFileSync('package.json', 'utf8'));
const toast = (args, input) =>
  spawnSync(process.execPath, [bin.toast, ...args], { input, encoding: 'utf8' });

test('the bin gives each exit code', () => {
  const inputs = ['!a', '!a(false)', '!a(', 'rec t . !a . t'];
  assert.equal(
    inputs.map((input) => toast(['verify', '--engine', 'regions', '-'], input).status),
    [0, 1, 2, 3],
  );
  assert.is(toast(['--version']).stdout, `${version}\n`);
});

test('the first npx in a checkout leaves the build alone, since others may be running it', () => {
  const built = statSync(bin.toast).mtimeMs;
  const args = ['--cache', `${folder}/new-cache`, '--offline', 'toast', '--version'];
  assert.is(spawnSync('npx', args, { encoding: 'utf8' }).stdout, `${version}\n`);
  assert.is(statSync(bin.toast).mtimeMs, built);
});

test('the commands that load more code do find it', () => {
  const file = 'spec/examples/timeout.toast';
  const trace = toast(['run', file, '--seed', '1', '--json']).stdout;
  assert.match(toast(['run', file, '--replay', '-'], trace).stdout, 'finished');
  assert.match(toast(['fuzz', '--runs', '1']).stdout, 'no counterexample');
});

test('[long] a search that would exhaust memory ends as unknown', () => {
  const input = `!a(1 < x < 1e9, {${Array.from({ length: 60 }, (_, i) => `y${i}`)}})`;
  const args = ['--max-old-space-size=64', bin.toast, 'verify', '--engine', 'regions', '-'];
  const { status, stdout } = spawnSync(process.execPath, args, { input, encoding: 'utf8' });
  assert.is(status, 3);
  assert.match(stdout, 'memory is running out');
});

test('[long] a user of the library has that protection without asking', () => {
  const clocks = Array.from({ length: 60 }, (_, i) => `y${i}`);
  const input = `
    import { verify } from 'toast-types/service';
    const { results } = verify('!a(1 < x < 1e9, {${clocks}})', { engine: 'regions' });
    console.log(results[0].progress, results[0].limits[0].limit);`;
  const args = ['--max-old-space-size=64', '--input-type=module'];
  const { stdout } = spawnSync(process.execPath, args, { input, encoding: 'utf8' });
  assert.is(stdout, 'unknown memory\n');
});

test('Ctrl-C ends fuzzing with a report', async () => {
  const child = spawn(process.execPath, [bin.toast, 'fuzz', '--forever', '--property', 'duality']);
  let stdout = '';
  child.stdout.on('data', (text) => (stdout += text));
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  assert.equal(await once(child, 'close'), [0, null]);
  assert.match(stdout, 'duality: no counterexample');
});

test('the entry points work together', async () => {
  const [library, oracle, generators] = await Promise.all(
    ['toast-types', 'toast-types/oracle', 'toast-types/generators'].map((name) => import(name)),
  );
  const [S] = fc.sample(generators.wellFormedTypes(), { seed: 1, numRuns: 1 });
  assert.ok(library.isWellFormed(S));
  const start = library.initialSystem(library.parseType('!a(x < 0)'));
  assert.is(oracle.verifyByRegions(start).progress.verdict, 'fails');
});

test('the exports are those that we mean to keep', async () => {
  const listed =
    readFileSync('spec/reference/library.md', 'utf8') +
    readFileSync('spec/reference/zone-library.md', 'utf8');
  for (const entry of ['', '/oracle', '/service', '/generators', '/zones']) {
    const names = Object.keys(await import(`toast-types${entry}`));
    assert.equal(
      names.filter((name) => !new RegExp(`\`${name}[\`(]`).test(listed)),
      [],
    );
  }
});

test('check and verify give the same answers with no WebAssembly', () => {
  for (const command of ['check', 'verify']) {
    const args = [command, 'spec/examples/smtp.toast'];
    const without = spawnSync(process.execPath, ['--no-expose-wasm', bin.toast, ...args]);
    assert.equal([without.status, String(without.stdout)], [0, toast(args).stdout]);
  }
});

test('a long synchronous loop over zones needs no more memory as it goes', () => {
  // Kept, the matrices would take 4 GB, and the zones alone more than this heap.
  const input = `
    import { origin, reset, up } from 'toast-types/zones';
    let zone = origin(32);
    for (let n = 0; n < 400_000; n++) zone = up(reset(zone, 1 + (n % 32)));
    console.log(process.resourceUsage().maxRSS);`;
  const args = ['--max-old-space-size=32', '--input-type=module'];
  const { status, stdout } = spawnSync(process.execPath, args, { input, encoding: 'utf8' });
  assert.is(status, 0);
  assert.ok(Number(stdout) < 250_000, `${stdout} kB`);
});

test('the bundle is ASCII, as the bin assumes, and V8 accepts its saved bytecode', () => {
  assert.ok(readFileSync('dist/commands.js').every((byte) => byte < 0x80));
  // Bytecode is for one set of V8's flags, and the runner has its own.
  const code = `['commands', 'verify'].map((name) => new vm.Script(
    fs.readFileSync('dist/commands.js', 'latin1'),
    { filename: name, cachedData: fs.readFileSync('dist/' + name + '.cache') },
  ).cachedDataRejected).join()`;
  assert.is(String(spawnSync(process.execPath, ['-p', code]).stdout), 'false,false\n');
});

test('the bin runs when V8 rejects the saved bytecode, and when there is none', () => {
  cpSync('dist', folder, { recursive: true });
  const check = () =>
    spawnSync(process.execPath, [`${folder}/toast.cjs`, 'check', '-'], {
      input: '!a',
      encoding: 'utf8',
    }).stdout;
  writeFileSync(`${folder}/commands.cache`, 'from another version');
  assert.is(check(), 'stdin: well-formed\n');
  rmSync(`${folder}/commands.cache`);
  assert.is(check(), 'stdin: well-formed\n');
});

test.run();
