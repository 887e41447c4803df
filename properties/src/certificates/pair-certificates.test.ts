// Compliant pairs get certificates, and the checker and the solvers agree on which are valid.
import { readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { verifyCompliance } from '../../../oracle/engines/pairs/verify-compliance.js';
import { reachedPairInvariant } from '../../../oracle/engines/zones/pair-invariant.js';
import { loopingSystems } from '../../../oracle/experiments/generators/looping-systems.js';
import { nearDuals } from '../../../oracle/experiments/generators/near-duals.js';
import { certificateSchema } from '../../../oracle/formats/certificate-json.js';
import { pairCertificateOf, readCertificates, writeCertificates } from '../../../oracle/index.js';
import { verdictsOf } from '../../../oracle/service/editor/verdicts.js';
import { certify, verify } from '../../../oracle/service/index.js';
import { typeText } from '../../../src/certificates/certificate-text.js';
import { pairGraph } from '../../../src/certificates/pair-graph.js';
import { checkCertificate } from '../../../src/index.js';
import { certificatesToSmtlib } from '../../../src/render/export/certificate-smtlib.js';
import { initialSystem } from '../../../src/rules/types/systems.js';
import { parseGuard } from '../../../src/syntax/expand/parse-trees.js';
import { parseProtocol } from '../../../src/syntax/link/read-protocol.js';
import { dual } from '../../../src/terms/duality.js';
import { equalTypes } from '../../../src/terms/equality.js';
import { toGuard } from '../../../src/zones/to-guard.js';
import { mutantsOf } from '../../support/certificate-mutants.js';
import { toast, toastJson } from '../../support/cli.js';
import { counter, holds } from '../../support/property.js';
import { refutedBy } from '../../support/solver-answers.js';
import { testWith } from '../../support/tools.js';

const RUNS = Number(process.env.TOAST_CERTIFICATE_RUNS ?? 20);
const VERSION_2 = readFileSync('properties/oracle/formats/version-2/certificate.json', 'utf8');

function sidesOf(text) {
  const { type, left = type, right = dual(type) } = parseProtocol(text).at(-1);
  return [left, right];
}
const pairs = fc.oneof(nearDuals({ maxConstant: 2 }), loopingSystems(['x', 'y']).map(sidesOf));
const typeOf = (choices) => parseProtocol(typeText(choices))[0].type;
const complianceOf = (left, right) => verifyCompliance(initialSystem(left, right)).verdict;

/** Two choices that lead to `end`, with an invariant that is taken on trust. */
function claimed(text, invariant, next = 'end') {
  const [left, right] = sidesOf(text).map(({ options }) => [
    { name: 'S', options: options.map((option) => ({ ...option, next })) },
  ]);
  return {
    name: 'P',
    left,
    right,
    invariants: [{ left: 'S', right: 'S', guard: parseGuard(invariant) }],
  };
}

const BROKEN = [
  ['start', undefined, claimed('!a | ?a', 'left_x > 0')],
  ['start', undefined, { ...claimed('!a | ?a', 'true'), invariants: [] }],
  ['live', 'right', claimed('!a | ?a(y < 2)', 'true')],
  ['no-deadlock', undefined, claimed('?a | ?a', 'true')],
  ['no-clash', undefined, claimed('{ !a, ?b } | { ?a, !b(y = 1) }', 'true')],
  ['time', undefined, claimed('!a(x <= 2) | ?a', 'left_x < 2')],
  // The left may wait for b, so it is not bound to send a.
  ['time', undefined, claimed('{ !a(x <= 2), ?b(x = 3) } | ?a', 'left_x <= 2')],
  ['time', undefined, claimed('!a | ?a(y <= 2)', 'right_y <= 2')],
  ['accept', 'right', claimed('?a(x >= 1) | !a', 'true')],
  ['accept', 'left', claimed('!a<Nat> | ?a<Bool>', 'true')],
  ['accept', 'left', claimed('!a | ?b', 'true')],
  [
    'step',
    'left',
    claimed('!a(x <= 1, {x}) | ?a(y >= 0)', 'left_x <= 1 and left_x - right_y = 0', 'S'),
  ],
];

test('each obligation can fail, and names its pair and its side', async () => {
  for (const [obligation, side, certificate] of BROKEN) {
    const text = writeCertificates([certificate]);
    const { code, results } = await toastJson('certify -', text);
    const { failure } = results[0];
    assert.equal(
      [code, failure.obligation, failure.side, failure.left],
      [1, obligation, side, 'S'],
    );
    assert.match((await toast('certify -', text)).stdout, `(${obligation}) fails at (S, S)`);
  }
});

test('verify certifies each compliant pair, and says why another has none', () => {
  const text = `system Renamed = { !a(x < 3), ?t(x > 4) } | { ?a(y < 3), !t(y > 4) }
    system Sessions = !a<(x < 1, rec t . !b . t)> | { ?a<(not (x >= 1), !b . rec t . !b . t)>, ?c }
    system Early = !a(x <= 1) | ?a(y = 1)
    system Crossing = !a . ?b(x >= 0) | !b . ?a
    system Slow = !a | ?a(y >= 0) with latency 1`;
  const { results, certificate } = verify(text, { certificate: true });
  const reasons = results.map((result) => result.certificate.reason);
  assert.equal(reasons, [undefined, undefined, 'other-pair', 'other-pair', 'latency']);
  assert.is(results[3].progress, 'holds');
  assert.match(results[3].certificate.message, 'not compliant: the left side can send "a" at an');
  assert.equal(
    certify(certificate).results.map(({ verdict }) => verdict),
    ['valid', 'valid'],
  );
  for (const { name, certificate: found } of results)
    assert.is(verdictsOf(text, name).isCertifiable, found.certified, name);
});

test('delegated sessions must be equal', () => {
  for (const other of ['(x <= 1, !b . !c)', '(x < 1, !b . !d)', '(x < 1, !b . !c(y < 1))', 'Nat'])
    assert.is(pairCertificateOf(...sidesOf(`!a<(x < 1, !b . !c)> | ?a<${other}>`)), null, other);
});

test('a claim of never leaves the certificate, with a note', () => {
  for (const text of ['!a', '!a(x < 1) | ?a']) {
    const { certificate, notes } = verify(text, { certificate: true, never: ['b'] });
    assert.is(certificate, verify(text, { certificate: true }).certificate);
    assert.match(notes[0].message, 'does not cover "never"');
  }
});

test('a timer that both sides keep does not make the search count its loops', () => {
  const loop = 'rec t . { !a(x = 1, {x}) . t, !b(x = 0 and y >= 1000) }';
  const sides = sidesOf(`${loop} | ${loop.replaceAll('!', '?').replaceAll('y', 'z')}`);
  assert.is(checkCertificate(pairCertificateOf(...sides)), null);
});

test('the reached valuations are an invariant too', () => {
  const found = pairCertificateOf(...sidesOf('!a(x <= 1, {x}) . ?b(x < 3) | ?a . !b(y <= 2)'));
  const invariants = [...reachedPairInvariant(pairGraph(found))].map(([pair, I]) => ({
    ...pair,
    guard: toGuard(I),
  }));
  assert.is(checkCertificate({ ...found, invariants }), null);
});

test('the file of version 2 is still valid, meets the schema, and is written as it was', () => {
  const { results } = certify(VERSION_2);
  assert.equal(
    results.map(({ verdict, left }) => [verdict, left !== undefined]),
    [
      ['valid', false],
      ['valid', true],
    ],
  );
  assert.ok(
    new Ajv({ strict: false }).validate(JSON.parse(certificateSchema()), JSON.parse(VERSION_2)),
  );
  const [single, pair] = readCertificates(VERSION_2);
  assert.is(writeCertificates([single, pair]), VERSION_2);
  assert.is(JSON.parse(writeCertificates([single])).format, 1);
});

test('what is no pair certificate exits with 2, and says why', async () => {
  for (const [edit, message] of [
    [(_, json) => (json.format = 1), 'needs format 2'],
    [(c) => delete c.right, 'at certificates[1].right,'],
    [(c) => c.invariants.push(c.invariants[0]), 'surplus'],
    [(c) => c.invariants.push({ ...c.invariants[0], left: 'end', right: 'end' }), 'surplus'],
    [(c) => (c.invariants[0].right = 'Gone'), 'on the right side, no choice is named "Gone"'],
    [(c) => c.left.tree.push(c.left.tree[0]), 'on the left side, two choices'],
    [(c) => (c.right.text += ' '), 'on the right side, the text of the type'],
    [(c) => (c.invariants[0].text = 'false'), 'the text of the invariant'],
  ]) {
    const json = JSON.parse(VERSION_2);
    edit(json.certificates[1], json);
    const { code, stdout, stderr } = await toast('certify -', JSON.stringify(json));
    assert.equal([code, stdout], [2, '']);
    assert.match(stderr, message);
  }
});

test('[long] a pair has a valid certificate exactly when it is compliant, and no mutant vouches for another', () => {
  const { counts, tally } = counter();
  const property = fc.property(pairs, fc.noBias(fc.nat()), ([left, right], pick) => {
    const certificate = pairCertificateOf(left, right);
    assert.is(complianceOf(left, right), certificate ? 'holds' : 'fails');
    tally(certificate ? 'compliant' : 'other');
    if (!certificate) return;
    assert.ok(
      equalTypes(typeOf(certificate.left), left) && equalTypes(typeOf(certificate.right), right),
    );
    assert.is(checkCertificate(certificate), null);
    for (const mutant of mutantsOf(certificate).filter((_, n) => (n + pick) % 7 === 0)) {
      if (complianceOf(typeOf(mutant.left), typeOf(mutant.right)) === 'holds') continue;
      tally('unsound');
      const weakened = mutantsOf(mutant);
      const twice = { ...mutant, invariants: weakened[pick % weakened.length].invariants };
      assert.ok(checkCertificate(mutant) && checkCertificate(twice));
    }
  });
  holds(property, 6 * RUNS);
  assert.ok(counts.compliant > 10 && counts.other > 10 && counts.unsound > 10);
});

for (const solver of ['z3', 'cvc5']) {
  testWith(
    solver,
    `${solver} accepts valid certificates, and finds each broken obligation`,
    async () => {
      const exported = async (text) => (await toast('export - --to smtlib', text)).stdout;
      assert.equal(refutedBy(solver, await exported(VERSION_2)), []);
      const broken = BROKEN.map(([, , certificate], n) => ({ ...certificate, name: `P${n}` }));
      const refuted = refutedBy(solver, await exported(writeCertificates(broken)));
      for (const [n, [obligation]] of BROKEN.entries())
        assert.is(
          refuted.find((title) => title.startsWith(`P${n}:`)),
          `P${n}: ${obligation} at (S, S)`,
        );
    },
  );
}

testWith('z3', '[long] a certificate and its mutant are valid exactly if Z3 says so', () => {
  const { counts, tally } = counter();
  const property = fc.property(pairs, fc.noBias(fc.nat()), (sides, pick) => {
    const certificate = pairCertificateOf(...sides);
    fc.pre(certificate !== null && certificate.left.length > 0);
    const mutants = mutantsOf(certificate);
    for (const one of [certificate, mutants[pick % mutants.length]]) {
      const broken = checkCertificate(one);
      const [first] = refutedBy('z3', certificatesToSmtlib([one]).join('\n'));
      assert.is(first, broken ? `S: ${broken.obligation} at ${broken.choice}` : undefined);
      tally(broken ? 'invalid' : 'valid');
    }
  });
  holds(property, RUNS);
  assert.ok(counts.valid > 0 && counts.invalid > 0);
});

test.run();
