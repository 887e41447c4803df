// `npm run prove`: builds the Lean model, checks its proofs again, and holds the product to it.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

const version = readFileSync('spec/lean/lean-toolchain', 'utf8').trim().split(':v')[1];
if (spawnSync('lake', ['--version'], { cwd: 'spec/lean' }).status !== 0) {
  console.error(`This needs Lean ${version}, and "lake" is not on the PATH. Install elan, Lean's installer, or run:

  micromamba create -p ~/lean -c conda-forge lean4=${version}
  PATH=~/lean/bin:$PATH npm run prove`);
  process.exit(2);
}

function run(cwd, command, ...args) {
  if (spawnSync(command, args, { cwd, stdio: 'inherit' }).status !== 0) process.exit(1);
}

const tests = readdirSync('properties/spec/lean').filter((name) => name.endsWith('.lean-test.ts'));

run('spec/lean', 'lake', 'build', '--wfail');
// It replays each declaration in the kernel, so no tactic or macro has to be trusted.
run('spec/lean', 'lake', 'env', 'leanchecker', 'Toast');
run(
  '.',
  process.execPath,
  ...['--import', 'tsx', 'properties/support/run.ts'],
  ...tests.map((name) => `properties/spec/lean/${name}`),
);
