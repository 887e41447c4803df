// Builds dist/: the library's entry points, the bin, and the bundle of commands that the bin runs.
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import process from 'node:process';
import { Script } from 'node:vm';
import { build } from 'esbuild';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const common = { bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };

// Every command needs these, so they go inside the bundle. The value is the licence to ship.
const INLINED = {
  commander: 'LICENSE',
  'big.js': 'LICENCE.md',
  'fastest-levenshtein': 'LICENSE.md',
};

// Each lazy import would cut the chunks that the commands share with the library into smaller ones,
// and so slow every import of the library. As modules, the commands are therefore loaded at once.
const eagerCommands = {
  name: 'eager-commands',
  setup({ onLoad }) {
    onLoad({ filter: /oracle.apps.cli.*\.ts$/ }, ({ path }) => {
      const imports = [];
      const body = readFileSync(path, 'utf8').replace(/await import\(('\.[^']*')\)/g, (_, file) => {
        imports.push(`import * as eager${imports.length} from ${file};`);
        return `eager${imports.length - 1}`;
      });
      return { contents: [body, ...imports].join('\n'), loader: 'ts' };
    });
  },
};

// A module has no `require`, so the file that loads string-width lazily stays apart from the chunks.
const lazyWidth = {
  name: 'lazy-width',
  setup({ onResolve }) {
    onResolve({ filter: /^\.\/string-width\.cjs$/ }, ({ path }) => ({ path, external: true }));
  },
};

rmSync('dist', { recursive: true, force: true });

await build({
  ...common,
  entryPoints: {
    index: 'src/index.ts',
    zones: 'src/zones/index.ts',
    oracle: 'oracle/index.ts',
    service: 'oracle/service/index.ts',
    generators: 'oracle/experiments/generators/index.ts',
    'census-block': 'oracle/apps/cli/census-thread.ts',
    main: 'oracle/apps/cli/main.ts',
  },
  format: 'esm',
  splitting: true,
  plugins: [eagerCommands, lazyWidth],
  packages: 'external',
  outdir: 'dist',
});
copyFileSync('src/render/string-width.cjs', 'dist/string-width.cjs');

// The benchmark's peer leaves the library out, so that the very file that users import is timed.
const builtZones = {
  name: 'built-zones',
  setup({ onResolve }) {
    onResolve({ filter: /\/src\/zones\/index\.js$/ }, () => ({
      path: './zones.js',
      external: true,
    }));
  },
};
await build({
  ...common,
  entryPoints: ['oracle/apps/bench/library-peer.ts'],
  format: 'esm',
  splitting: true,
  chunkNames: 'library-peer-[hash]',
  plugins: [builtZones],
  outdir: 'dist',
});

// Node starts a CommonJS file sooner than a module.
await build({
  ...common,
  entryPoints: ['oracle/apps/cli/toast.ts'],
  format: 'cjs',
  outfile: 'dist/toast.cjs',
});

// One function expression, from `require` and the bundle's own path to `main`.
await build({
  ...common,
  entryPoints: ['oracle/apps/cli/main.ts'],
  format: 'iife',
  globalName: 'commands',
  banner: { js: '(function (require, bundlePath) {' },
  define: { 'import.meta.url': 'bundlePath' },
  supported: { 'dynamic-import': false },
  footer: { js: 'return commands.main;\n})' },
  external: Object.keys(dependencies).filter((name) => !(name in INLINED)),
  outfile: 'dist/commands.js',
});
for (const [name, licence] of Object.entries(INLINED)) {
  copyFileSync(`node_modules/${name}/${licence}`, `dist/LICENSE.${name}.txt`);
}

// Node loads ASCII several times faster, and esbuild leaves patterns and raw templates unescaped.
const bundle = readFileSync('dist/commands.js', 'utf8');
const [raw] = /String\.raw`[^`]*[\x80-\uffff]/.exec(bundle) ?? [];
if (raw) throw new Error(`an escape would change this text, so keep it to ASCII: ${raw}`);
const escaped = (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`;
const source = bundle.replace(/[\x80-\uffff]/g, escaped);
writeFileSync('dist/commands.js', source);

// V8 compiles a function when it is first called, so each cache is taken after real runs. A larger
// one is slower to load, so only `verify` gets the second, which adds the searches.
const script = new Script(source, { filename: 'commands.js' });
const main = script.runInThisContext()(createRequire(import.meta.url));
const terminal = { stdout: { write: () => true }, stderr: process.stderr, env: {} };
for (const [cache, command, examples] of [
  ['commands', 'check', ['smtp', 'junk']],
  ['verify', 'verify', ['smtp', 'race', 'mqtt', 'process-ping-pong']],
]) {
  for (const name of examples) await main([command, `spec/examples/${name}.toast`], terminal);
  writeFileSync(`dist/${cache}.cache`, script.createCachedData());
}
