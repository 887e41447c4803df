// Builds dist/playground/: the page, its worker, and the licences of what they bundle.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const from = 'oracle/apps/playground';
const outdir = 'dist/playground';
const read = (path) => readFileSync(path, 'utf8');

const examples = readdirSync('spec/examples')
  .filter((file) => file.endsWith('.toast'))
  .map((file) => [file.replace('.toast', ''), read(`spec/examples/${file}`)]);

const { metafile } = await build({
  entryPoints: ['index.html', 'style.css', 'page.ts', 'worker.ts'].map((file) => `${from}/${file}`),
  loader: { '.html': 'copy' },
  define: { EXAMPLES: JSON.stringify(Object.fromEntries(examples)) },
  bundle: true,
  format: 'esm',
  // What a job imports lazily, such as Graphviz, is fetched only then.
  splitting: true,
  minify: true,
  metafile: true,
  target: 'es2022',
  logLevel: 'warning',
  outdir,
});

const packages = Object.keys(metafile.inputs).flatMap(
  (path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
);
const licences = ['.', ...new Set(packages)].map((folder) => {
  const { name, license } = JSON.parse(read(`${folder}/package.json`));
  const file = readdirSync(folder).find((one) => /^licen[cs]e/i.test(one));
  return `${name}\n\n${file ? read(`${folder}/${file}`) : license}`;
});
writeFileSync(`${outdir}/licences.txt`, licences.join('\n\n\n'));
