// The two contenders that come with the repository, built into a temporary folder.
import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type Plugin } from 'esbuild';
import type { Command } from '../../oracle/compare/harness/child-process.js';
import manifest from '../../package.json' with { type: 'json' };
import { Failure } from '../failure.js';

/** Leaves the library out of the bundle, so that the very files that users import are timed. */
const builtLibrary: Plugin = {
  name: 'built-library',
  setup(bundler) {
    bundler.onResolve({ filter: /\/src\/zones\/index\.js$/ }, () => ({
      path: pathToFileURL(resolve(manifest.exports['./zones'].default)).href,
      external: true,
    }));
  },
};

/** Not run by tsx, whose wrappers around functions and imports would be timed too. */
export async function library(folder: string): Promise<Command> {
  const outfile = join(folder, 'library-peer.mjs');
  await build({
    entryPoints: ['benchmarks/zones/library-peer.ts'],
    bundle: true,
    platform: 'node',
    format: 'esm',
    plugins: [builtLibrary],
    outfile,
  });
  return [process.execPath, outfile];
}

/** `null` if there is no C compiler. */
export function baseline(folder: string, compiler = process.env.CC ?? 'cc'): Command | null {
  const program = join(folder, 'baseline');
  const args = ['-O3', '-o', program, 'benchmarks/zones/baseline.c'];
  const { error, status, stderr } = spawnSync(compiler, args, { encoding: 'utf8' });
  if (error) return null;
  if (status !== 0) throw new Failure(`${compiler} could not compile the baseline:\n${stderr}`);
  return [program];
}
