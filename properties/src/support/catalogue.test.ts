import { readdirSync } from 'node:fs';
import { register } from 'tsx/esm/api';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CATALOGUE } from '../../../src/support/catalogue/index.js';

const FOLDER = new URL('../../../src/support/catalogue/', import.meta.url);

/** Each cause, with the files that word it. */
async function filesByCause() {
  register();
  const found = new Map([['quoted', ['index.ts']]]);
  for (const file of readdirSync(FOLDER).filter((name) => name !== 'index.ts')) {
    const exported = await import(new URL(file, FOLDER).href);
    const entries = exported[file.replace('.ts', '').replaceAll('-', '_').toUpperCase()] ?? {};
    for (const cause of Object.keys(entries)) found.set(cause, [...(found.get(cause) ?? []), file]);
  }
  return found;
}

test('no cause is in two files, where one would hide the other', async () => {
  const repeated = [...(await filesByCause())].filter(([, files]) => files.length > 1);
  assert.equal(repeated, []);
});

test('the catalogue has the causes of each file, which exports them under its own name', async () => {
  assert.equal([...(await filesByCause()).keys()].sort(), Object.keys(CATALOGUE).sort());
});

test.run();
