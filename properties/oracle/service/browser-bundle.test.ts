import { readdirSync, readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check, monitor, verify } from '../../../oracle/service/index.js';

const FOR_BROWSER = { bundle: true, platform: 'browser', write: false, logLevel: 'silent' };

/** They start a child process, or workers. */
const NEED_NODE = [
  'oracle/compare/harness/child-process.ts',
  'oracle/compare/harness/peer.ts',
  'oracle/compare/zones/contest.ts',
  'oracle/experiments/census/survey.ts',
];

const bundleAll = (modules) => {
  const contents = modules.map((path, n) => `export * as m${n} from './${path}';`).join('\n');
  return build({ ...FOR_BROWSER, format: 'esm', stdin: { contents, resolveDir: '.' } });
};

test('each module below the apps bundles for a browser, but for those that start programs', async () => {
  const modules = ['src', 'oracle']
    .flatMap((top) => readdirSync(top, { recursive: true }).map((path) => `${top}/${path}`))
    .filter((path) => /(?<!\.d)\.ts$/.test(path) && !path.startsWith('oracle/apps/'));
  assert.ok(modules.length > 200);
  const { warnings } = await bundleAll(modules.filter((path) => !NEED_NODE.includes(path)));
  assert.equal(warnings, []);
  for (const path of NEED_NODE)
    assert.match(await bundleAll([path]).catch(String), 'Could not resolve "node:');
});

test("the service's bundle runs where there is nothing but the language", async () => {
  const { outputFiles } = await build({
    ...FOR_BROWSER,
    entryPoints: ['oracle/service/index.ts'],
    globalName: 'service',
  });
  const bare = runInNewContext(`${outputFiles[0].text}; service`);
  for (const name of ['smtp', 'unsafe-mixed-choice', 'process-timeouts']) {
    const text = readFileSync(`spec/examples/${name}.toast`, 'utf8');
    assert.is(JSON.stringify(bare.check(text)), JSON.stringify(check(text)));
    assert.is(JSON.stringify(bare.verify(text)), JSON.stringify(verify(text)));
  }
  const logged = ['!a(x < 1)', 'time;action\n"1,5";!a'];
  assert.is(JSON.stringify(bare.monitor(...logged)), JSON.stringify(monitor(...logged)));
  // This search is long enough to ask about memory.
  const [{ limits }] = bare.verify('!a(1 < x < 1000)', {
    engine: 'regions',
    maxStates: 300,
  }).results;
  assert.is(limits[0].limit, 'max-states');
});

test.run();
