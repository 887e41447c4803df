import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  fromFile,
  fromFragment,
  MOST_BYTES,
  toFragment,
} from '../../../../oracle/apps/playground/link.js';
import { SEED } from '../../../support/property.js';

const refusalOf = (attempt) =>
  attempt.then(
    () => 'accepted',
    ({ message }) => message,
  );

test('a link gives back its text and its name, and is refused if its end is lost', async () => {
  const texts = fc.string({ unit: 'grapheme' });
  const roundTrip = fc.asyncProperty(texts, texts, fc.nat(), async (text, name, cut) => {
    const fragment = await toFragment({ text, name });
    assert.is(new URL(fragment, 'http://localhost').hash, fragment);
    assert.equal(await fromFragment(fragment), { text, name });
    assert.match(await refusalOf(fromFragment(fragment.slice(0, cut % fragment.length))), 'broken');
  });
  await fc.assert(roundTrip, { seed: SEED, includeErrorInReport: true });
});

test('a link of version 1 opens, and one of a later version says so', async () => {
  const fields = 'name=A&text=eJwrqSxIVXBUsFVQTAQAFdYDIw';
  assert.equal(await fromFragment(`#v=1&${fields}`), { text: 'type A = !a', name: 'A' });
  assert.match(await refusalOf(fromFragment(`#v=2&${fields}`)), 'later');
});

test('a link that a release wrote opens whole', async () => {
  const stored = (name) => readFileSync(`properties/oracle/formats/version-1/${name}`, 'utf8');
  const shared = { text: stored('protocol.toast'), name: 'Main' };
  assert.equal(await fromFragment(stored('link.txt').trim()), shared);
});

test('too much text is refused on each way in and out, however well it packs', async () => {
  const [most, more] = [MOST_BYTES, MOST_BYTES + 1].map((size) => ' '.repeat(size));
  assert.is((await fromFragment(await toFragment({ text: most }))).text, most);
  for (const attempt of [
    () => toFragment({ text: more }),
    () => fromFragment(`#v=1&text=${deflateSync(more).toString('base64url')}`),
    () => fromFragment(`#v=1&text=${'A'.repeat(3 * MOST_BYTES)}`),
    () => fromFile(new File([more], 'big.toast')),
  ])
    assert.match(await refusalOf(attempt()), 'too large');
});

test('a file may be in UTF-8 or UTF-16', async () => {
  const little = Buffer.from('\uFEFFμ α', 'utf16le');
  for (const bytes of [Buffer.from('\uFEFFμ α'), little, Buffer.from(little).swap16()])
    assert.equal(await fromFile(new File([bytes], 'a.toast')), { text: 'μ α' });
});

test.run();
