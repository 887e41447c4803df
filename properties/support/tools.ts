import { spawnSync } from 'node:child_process';
import { test } from 'uvu';
import { isChosen } from './chosen-tests.js';

/** For each tool, a command that succeeds where it is installed. */
const PROBES = {
  'a C compiler': [process.env.CC ?? 'cc', '--version'],
  'LaTeX with mathpartir': ['kpsewhich', 'mathpartir.sty'],
  'tck-reach': ['tck-reach', '-h'],
};

export function isInstalled(tool) {
  const [command, ...args] = PROBES[tool] ?? [tool, '--version'];
  return spawnSync(command, args).status === 0;
}

/** A test that needs a tool. Without it, the runner counts the test as skipped. */
export function testWith(tool, name, body) {
  if (!isChosen(name)) return;
  if (isInstalled(tool)) test(name, body);
  else console.log(`# skipped, for want of ${tool}: ${name}`);
}
