// `toast-model certify`, whose checker is proved sound, answers as `toast certify` does.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { FAMILIES, FAULTY_CHAINS } from '../../../benchmarks/workloads.js';
import { blindTypes, wellFormedTypes } from '../../../oracle/experiments/generators/index.js';
import { readCertificates, writeCertificates } from '../../../oracle/formats/certificate-json.js';
import { check, verify } from '../../../oracle/service/index.js';
import { certificateOf } from '../../../oracle/service/verdicts/find-certificate.js';
import { typeText } from '../../../src/certificates/certificate-text.js';
import { parseGuard } from '../../../src/syntax/expand/parse-trees.js';
import { parseProtocol, parseType } from '../../../src/syntax/link/read-protocol.js';
import { ratio } from '../../../src/time/rational.js';
import { agreed, agreedOnEachField, model, sampled } from '../../support/both-checkers.js';
import { mutantsOf } from '../../support/certificate-mutants.js';
import { folder, toast } from '../../support/cli.js';
import { EXAMPLE_FILES } from '../../support/examples.js';
import { note, SEED } from '../../support/property.js';

const VERSION_1 = readFileSync('properties/oracle/formats/version-1/certificate.json', 'utf8');

const certified = (text) => verify(text, { certificate: true, warnings: false }).certificate;
const EXAMPLES = EXAMPLE_FILES.map((name) => [
  name,
  certified(readFileSync(`spec/examples/${name}`, 'utf8')),
]).filter(([, text]) => text);

/** The certificate of version 1, after an edit. */
function edited(edit) {
  const json = JSON.parse(VERSION_1);
  edit(json.certificates[0], json);
  return JSON.stringify(json);
}

test('the certificate of each example is valid', async () => {
  assert.ok(EXAMPLES.length >= 10);
  for (const [name, text] of EXAMPLES) assert.is((await agreed(text, name)).code, 0, name);
});

test('with 8 clocks, certificates are valid and their mutants are judged alike', async () => {
  const clocks = [1, 2, 3, 4, 5, 6, 7];
  const steps = clocks.map((i) => `!start${i}(y <= ${i}, {x${i}})`);
  const early = clocks.map((i) => `x${i} <= 9`);
  const illFormed = `type Main = ${steps.join(' . ')} . !done(${early.join(' and ')})`;
  assert.is(check(illFormed).results[0].verdict, 'ill-formed');
  const families = ['rateLimits', 'leases', 'polling', 'watchdogs', 'skew'];
  for (const [name, text] of [
    ...families.map((f) => [f, FAMILIES[f](8)]),
    ['ill-formed', illFormed],
  ]) {
    const certificate = certificateOf(parseProtocol(text)[0].type);
    assert.is((await agreed(writeCertificates([certificate]), name)).code, 0, name);
    await agreed(writeCertificates(sampled(mutantsOf(certificate), 10)), `mutants of ${name}`);
  }
});

test('a chain of 3000 choices is valid', async () => {
  const chain = FAULTY_CHAINS['the same runs'].text(3000);
  const certificate = certificateOf(parseProtocol(chain)[0].type);
  assert.is((await agreed(writeCertificates([certificate]), 'the chain')).code, 0);
});

test('mutants are valid for both, or fail the same obligation at the same choice', async () => {
  const types = fc.sample(fc.oneof(blindTypes(), wellFormedTypes()), { seed: SEED, numRuns: 300 });
  const mutants = [
    ...EXAMPLES.flatMap(([, text]) => readCertificates(text)),
    ...types.map((S) => certificateOf(S)).filter(Boolean),
  ].flatMap((certificate) => sampled(mutantsOf(certificate), 20));
  const { stdout } = await agreed(writeCertificates(mutants), 'the mutants');
  for (const outcome of [
    'certificate valid',
    '(start)',
    '(live)',
    '(time)',
    '(step)',
    '(no-clash)',
  ])
    assert.match(stdout, outcome);
  note(
    `${mutants.length} mutants, of which ${stdout.match(/certificate valid/g).length} are valid`,
  );
});

test('a type that is delegated within itself is outside the model', async () => {
  const [looping] = readCertificates(certified('!a<(true, !b)>'));
  const [outer, inner] = looping.choices;
  const back = { ...inner, options: [{ ...inner.options[0], next: outer.name }] };
  assert.is((await agreed(writeCertificates([looping]), 'no loop')).code, 0);
  const text = writeCertificates([{ ...looping, choices: [outer, back] }]);
  assert.is((await toast('certify -', text)).code, 0);
  const { code, stdout } = model('-', text);
  assert.is(code, 3);
  assert.match(stdout, 'outside the model');
});

test('past the limit on clocks it is unknown, and an invalid one outranks that', async () => {
  const claim = (guard) => {
    const certificate = certificateOf(parseType('!a'));
    return { ...certificate, invariants: [{ ...certificate.invariants[0], guard }] };
  };
  const operands = Array.from({ length: 257 }, (_, n) => parseGuard(`x${n} >= 0`));
  const wide = claim({ kind: 'and', operands });
  const wrong = claim(parseGuard('false'));
  assert.is((await agreed(writeCertificates([wide]), 'wide')).code, 3);
  assert.is((await agreed(writeCertificates([wide, wrong]), 'wide and wrong')).code, 1);
});

const withExtra = (value) => VERSION_1.replace('{', () => `{"extra": ${value},`);
const nested = (levels) => withExtra('['.repeat(levels - 1) + ']'.repeat(levels - 1));
const named = (name) => edited((c) => (c.name = '@')).replace('@', name);
/** UTF-8, but with the byte 0xff for each `~`. */
const bytes = (text) => Buffer.from(text).map((byte) => (byte === 0x7e ? 0xff : byte));
const utf16 = (text) => Buffer.from(text, 'utf16le');

/** A valid certificate with this edit of its graph, and texts that are those of its trees. */
function reshaped(edit) {
  const [certificate] = readCertificates(certified('!a<(x < 1, !d)>(true, {x}) . { !b, !c }'));
  const json = JSON.parse(writeCertificates([certificate]));
  const [{ type, invariants }] = json.certificates;
  edit(type.tree, invariants);
  const revived = JSON.parse(JSON.stringify(type.tree), (key, value) =>
    key === 'constant' ? ratio(BigInt(value)) : value,
  );
  type.text = typeText(revived);
  return JSON.stringify(json);
}

test('each way to write a certificate is read', async () => {
  const FILES = {
    'a byte-order mark': `\uFEFF${VERSION_1}`,
    'UTF-16': utf16(named('é😀')),
    'UTF-16 with a mark': utf16(`\uFEFF${VERSION_1}`),
    'big-endian UTF-16': utf16(`\uFEFF${VERSION_1}`).swap16(),
    'format 1.0': edited(() => {}).replace('"format":1', '"format":10.0e-1'),
    'format 2': edited((_, json) => (json.format = 2)),
    'a repeated key': VERSION_1.replace('{', '{"format": 3,'),
    'odd unknown fields': withExtra('[1e999999999, -0.5E+2, "\\ud800", null, true, {}]'),
    'a stray byte in an unknown field': bytes(withExtra('"~"')),
    '750 levels': nested(750),
    'escapes in a name': named('a-\\ud83d\\ude00\\uFFFD\\n'),
    'the type end': certified('end'),
    'odd names': reshaped(([{ options }]) =>
      Object.assign(options[0], { label: 'é b', resets: ['1x', 'not', "x'", '😀'] }),
    ),
  };
  for (const [what, content] of Object.entries(FILES))
    assert.is((await agreed(content, what)).code, 0, what);
  assert.is(model('-', VERSION_1).code, 0);
});

test('what is no certificate exits with 2, and nothing is vouched for', async () => {
  const constants = [
    '6/4',
    '3/1',
    '03',
    '+3',
    '-0',
    '1.5',
    '3/0',
    '3/-2',
    '1_0',
    '',
    '9'.repeat(20_001),
  ];
  const FILES = {
    empty: '',
    'cut off': VERSION_1.slice(0, 99),
    'text after the end': `${VERSION_1}x`,
    'a trailing comma': withExtra('[1,]'),
    'a leading zero': withExtra('01'),
    'an exponent with no digits': withExtra('1e'),
    'two marks': `\uFEFF\uFEFF${VERSION_1}`,
    'a stray byte in a name': bytes(named('~')),
    'an escaped stray byte': bytes(withExtra('"\\~"')),
    'a lone surrogate': named('a\\ud800'),
    'a line end in a string': named('\n'),
    '751 levels': nested(751),
    'a million levels': nested(1e6),
    'past 64 MiB': VERSION_1.padEnd(64 * 1024 * 1024 + 1),
    'format 3': edited((_, json) => (json.format = 3)),
    'no certificate': edited((_, json) => (json.certificates = [])),
    'a bad second certificate': edited((c, json) =>
      json.certificates.push({ ...c, invariants: [] }),
    ),
    'a wrong text of the type': edited((c) => (c.type.text += ' ')),
    'a wrong text of an invariant': edited((c) => (c.invariants[0].text = 'false')),
    'one operand': edited((c) =>
      Object.assign(c.invariants[0], {
        text: 'true',
        tree: { kind: 'and', operands: [{ kind: 'true' }] },
      }),
    ),
    'a null clock': edited(() => {}).replace('"kind":"compare"', '$&,"minus":null'),
    'no option': reshaped((tree) => (tree.at(-1).options = [])),
    'a repeated label': reshaped(([{ options }]) => options.push(options[0])),
    'a repeated choice': reshaped((tree) => tree.push(tree[0])),
    'a stray choice': reshaped((tree) => tree.push({ ...tree[0], name: 'Stray' })),
    'a dangling next': reshaped((tree) => (tree.at(-1).options[0].next = 'Gone')),
    'a dangling payload': reshaped(([{ options }]) =>
      options.push({ ...options[0], label: 'z', payload: { ...options[0].payload, type: 'Gone' } }),
    ),
    'a name in lower case': reshaped((tree, [I]) => (tree[0].name = I.choice = 's')),
    'a missing invariant': reshaped((_, all) => all.pop()),
    'a repeated invariant': reshaped((_, all) => all.push(all[0])),
    'an invariant of end': reshaped((_, all) => all.push({ ...all[0], choice: 'end' })),
    'an invariant of a delegated choice': reshaped(([{ options }], all) =>
      all.push({ ...all[0], choice: options[0].payload.type }),
    ),
    ...Object.fromEntries(
      constants.map((c) => [`the constant ${c.slice(0, 9)}`, VERSION_1.replaceAll('3/2', c)]),
    ),
  };
  for (const [what, content] of Object.entries(FILES))
    assert.is((await agreed(content, what)).code, 2, what);
  for (const path of [`${folder}/missing.json`, folder])
    assert.equal([model(path).code, (await toast(['certify', path])).code], [2, 2]);
});

test('with any one field left out or of another kind, both give the same answer', async () => {
  await agreedOnEachField(reshaped(() => {}));
});

test.run();
