import { spawnSync } from 'node:child_process';
import * as assert from 'uvu/assert';
import { saved } from './cli.js';

/** The titles of the queries that are `sat`. */
export function refutedBy(solver, script) {
  const { stdout } = spawnSync(solver, [saved('script.smt2', script)], { encoding: 'utf8' });
  const lines = stdout.trim().replaceAll('"', '').split('\n');
  const answers = lines.filter((line) => /^(un)?sat$/.test(line));
  assert.is(answers.length, script.match(/\(check-sat\)/g).length, stdout);
  return lines.filter((_, n) => lines[n + 1] === 'sat');
}
