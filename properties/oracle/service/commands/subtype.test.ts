import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { verifySubtype } from '../../../../oracle/index.js';
import { certify, subtype } from '../../../../oracle/service/index.js';
import { InputError, parseType } from '../../../../src/index.js';
import { saved, toastJson } from '../../../support/cli.js';

test('the service gives the document of the command', async () => {
  const texts = ['type A = !a(x < 3, {z}) type B = !b', 'type A = !a(x < 2) type B = !b'];
  const [newFile, oldFile] = texts.map((text, n) => saved(`${n}.toast`, text));
  const { code, ...printed } = await toastJson(['subtype', newFile, oldFile]);
  assert.equal(subtype(...texts, { newFile, oldFile }), printed);
  assert.equal([code, printed.results.length, printed.warnings.length], [1, 2, 1]);
});

test('the service takes names, and gives a certificate', () => {
  const text = 'type A = !a type B = { !a, !b } type C = !c';
  const { results, certificate } = subtype(text, text, {
    newName: 'A',
    oldName: 'B',
    certificate: true,
  });
  assert.is(results[0].subtype, 'holds');
  assert.is(certify(certificate).results[0].verdict, 'valid');
  assert.throws(() => subtype(text, '!a'), /new.toast has several types: A, B, C.*newName/);
});

test('verifySubtype judges two types, and refuses an old one that is not safe', () => {
  const [narrow, wide, unsafe] = ['!a(x < 2)', '!a(x < 3)', '{ !a, ?b }'].map(parseType);
  for (const engine of ['zones', 'regions']) {
    assert.is(verifySubtype(narrow, wide, { engine }).verdict, 'holds');
    const { fault, run, time, reason } = JSON.parse(
      JSON.stringify(verifySubtype(wide, narrow, { engine })),
    );
    assert.equal([fault, run, time], ['expired', [{ kind: 'delay', delay: '2' }], '2']);
    assert.match(reason, 'the new type may still wait, but the old type has promised');
  }
  assert.is(verifySubtype(narrow, wide, { maxStates: 1 }).verdict, 'unknown');
  assert.throws(
    () => verifySubtype(narrow, unsafe),
    (error) => error instanceof InputError && error.code === 'unsafe',
  );
});

test.run();
