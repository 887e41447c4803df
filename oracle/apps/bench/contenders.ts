// The contenders that come with the package.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Command } from '../../compare/harness/child-process.js';
import { PeerFault } from '../../compare/zones/contest.js';
import type { OurName } from './rows.js';
import { shipped } from './shipped.js';

export const TEMPLATE = 'oracle/apps/bench/baseline.c';

/** Our library, in the form that goes by this name. */
export function library(name: OurName): Command {
  return [process.execPath, shipped('dist/library-peer.js'), name];
}

/** `null` if there is no C compiler. */
export function baseline(folder: string, compiler = process.env.CC ?? 'cc'): Command | null {
  const program = join(folder, 'baseline');
  const args = ['-O3', '-DNAME="C"', '-o', program, shipped(TEMPLATE)];
  const { error, status, stderr } = spawnSync(compiler, args, { encoding: 'utf8' });
  if (error) return null;
  if (status !== 0) throw new PeerFault(`${compiler} could not compile the baseline:\n${stderr}`);
  return [program];
}

export async function inTemporaryFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'toast-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
