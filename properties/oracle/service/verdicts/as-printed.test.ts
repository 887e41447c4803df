import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { saved, toast, toastJson } from '../../../support/cli.js';

const waiter = (then) =>
  `process P : { ?ping(x <= 3), !pong(x > 3) } on p = set(x) . p?{ ping: 0 } after 3 - x: ${then}`;
const PATIENT = waiter('delay(1) . p!pong');

async function tracesOf(text, flags = '') {
  const { results } = await toastJson(`verify -${flags}`, text);
  return results[0].traces;
}

test('a failure that the printed rules do not have names the reading, by either engine', async () => {
  for (const engine of ['zones', 'regions']) {
    const { conformance } = await tracesOf(PATIENT, ` --engine ${engine}`);
    assert.is(conformance.asPrinted, 'holds');
    assert.match(conformance.note, 'due to our repaired reading');
  }
  const { code, stdout } = await toast('verify -', PATIENT);
  assert.is(code, 1);
  assert.match(stdout, /note: .*repaired reading.*conformance holds \(--rules printed\)/);
  assert.is((await toast('verify - --rules printed', PATIENT)).code, 0);
});

test('so does that of a closed process', async () => {
  const text = 'process P = new p q . (p?{ a: 0 } after 1: error | delay(1) . q!a)';
  assert.match((await tracesOf(text)).noError.note, 'as printed, no-error holds');
});

test('a failure in both readings blames neither', async () => {
  for (const text of [waiter('p!pong'), 'process P : !a(x > 1) on p = p!a']) {
    for (const flags of ['', ' --rules printed']) {
      const { conformance } = await tracesOf(text, flags);
      assert.equal([conformance.asPrinted, conformance.note], [undefined, undefined]);
    }
  }
});

test('a second search that is cut short does not say that the claim holds', async () => {
  const text = `process P = new p q . (p?{ a: def L = p!b . L in L } after 0: error | q!a . def M = q?b . M in M)`;
  const { noError } = await tracesOf(text, ' --queue-bound 2');
  assert.is(noError.asPrinted, 'unknown');
  assert.match(noError.note, 'takes [Timeout]');
});

test('a run with the note still replays', async () => {
  const { conformance } = await tracesOf(PATIENT);
  const { stdout } = await toast(
    `run - --replay ${saved('noted.json', JSON.stringify(conformance))}`,
    PATIENT,
  );
  assert.match(stdout, 'does not take it at once');
});

test.run();
