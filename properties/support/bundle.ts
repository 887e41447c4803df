// Makes one module of a test file and its sources. Node loads that far sooner than tsx loads the
// parts, and runs it without the wrapper that tsx puts around each function.
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

/** Inside the package, so that a bundle finds the dependencies, and the package by its own name. */
export const CACHE = '.cache';

mkdirSync(CACHE, { recursive: true });
const folder = mkdtempSync(join(CACHE, 'tests-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

const ownUrls = {
  name: 'own-urls',
  setup({ onLoad, onResolve }) {
    // A bundled module has no `require`.
    onResolve({ filter: /\.cjs$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path),
      external: true,
    }));
    onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const url = JSON.stringify(pathToFileURL(path).href);
      return {
        contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', url),
        loader: 'ts',
      };
    });
  },
};

const CHOSEN_TESTS = fileURLToPath(new URL('chosen-tests.ts', import.meta.url));

const chosenTests = {
  name: 'chosen-tests',
  setup({ onResolve }) {
    onResolve({ filter: /^uvu$/ }, ({ importer }) =>
      importer === CHOSEN_TESTS ? undefined : { path: CHOSEN_TESTS },
    );
  },
};

let count = 0;

/** The path of the bundle. In it, `import.meta.url` and `process.argv[1]` still name the sources. */
export async function bundled(file) {
  const outfile = join(folder, `${count++}.mjs`);
  await build({
    entryPoints: [resolve(file)],
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20',
    sourcemap: true,
    sourcesContent: false,
    banner: { js: `process.argv[1] = ${JSON.stringify(resolve(file))};` },
    plugins: [ownUrls, chosenTests],
    logLevel: 'silent',
  });
  return outfile;
}
