// Safe types get certificates, and the checker and the solvers agree on which are valid.
import { existsSync, readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { reachedInvariant } from '../../../oracle/engines/zones/reached-invariant.js';
import { blindTypes, wellFormedTypes } from '../../../oracle/experiments/generators/index.js';
import { certificateSchema, writeCertificates } from '../../../oracle/formats/certificate-json.js';
import { certify, verify } from '../../../oracle/service/index.js';
import { certificateOf } from '../../../oracle/service/verdicts/find-certificate.js';
import { typeText } from '../../../src/certificates/certificate-text.js';
import { certificatesToSmtlib } from '../../../src/render/export/certificate-smtlib.js';
import { parseGuard } from '../../../src/syntax/expand/parse-trees.js';
import { parseProtocol, parseType } from '../../../src/syntax/link/read-protocol.js';
import { printType } from '../../../src/syntax/print/print-types.js';
import { equalTypes } from '../../../src/terms/equality.js';
import { showZones } from '../../../src/zones/to-guard.js';
import { mutantsOf } from '../../support/certificate-mutants.js';
import { folder, saved, toast, toastJson } from '../../support/cli.js';
import { counter, holds } from '../../support/property.js';
import { refutedBy } from '../../support/solver-answers.js';
import { testWith } from '../../support/tools.js';

const RUNS = Number(process.env.TOAST_CERTIFICATE_RUNS ?? 20);
const read = (path) => readFileSync(path, 'utf8');
const VERSION_1 = read('properties/oracle/formats/version-1/certificate.json');
const DHCP =
  '!request(true,{r,l}).{?ack(r<4).{!renew(l=43200), !release(l<43200)}, !restart(r>=4)}';

/** The type with these invariants, which are taken on trust. */
function claimed(type, ...guards) {
  const { choices } = certificateOf(
    parseType(type.replace(/\([^)]*\)/g, '(true)').replaceAll('?', '!')),
  );
  const states = [parseType(type)];
  const real = choices.map(({ name, options }, n) => ({
    name,
    options: options.map((flat, k) => {
      const { direction, guard, resets, continuation } = states[n].options[k];
      if (continuation.kind === 'choice') states.push(continuation);
      return { ...flat, direction, guard, resets };
    }),
  }));
  const invariants = guards.map((text, n) => ({ choice: real[n].name, guard: parseGuard(text) }));
  return { name: 'S', choices: real, invariants };
}

const BROKEN = [
  ['start', 'S', { x: '0' }, claimed('!a(x < 2)', '0 < x < 2')],
  ['live', 'S', { x: '2' }, claimed('!a(x < 2)', 'x <= 2')],
  ['time', 'S', { x: '0' }, claimed('!a(x < 2)', 'x = 0')],
  ['step', 'S', { x: '2' }, claimed('!a(x <= 2) . !b(x < 2)', 'x <= 2', 'x < 2')],
  ['no-clash', 'S', { x: '3' }, claimed('{ ?a(x <= 3), !b(x >= 3) }', 'true')],
];

test('each obligation can fail, and names its choice and a witness', async () => {
  for (const [obligation, choice, witness, certificate] of BROKEN) {
    const text = writeCertificates([certificate]);
    const { code, results } = await toastJson('certify -', text);
    const { failure } = results[0];
    assert.equal([code, failure.obligation, failure.choice], [1, obligation, choice]);
    assert.equal(failure.witness, witness);
    assert.match((await toast('certify -', text)).stdout, `(${obligation}) fails at ${choice}`);
  }
});

test('a type has a certificate exactly when the search finds it safe, and it is for that type', () => {
  const { counts, tally } = counter();
  const property = fc.property(fc.oneof(blindTypes(), wellFormedTypes()), (S) => {
    const [{ progress, compatibility }] = verify(printType(S), { warnings: false }).results;
    const certificate = certificateOf(S);
    assert.is(certificate !== null, progress === 'holds' && compatibility === 'holds');
    tally(certificate ? 'safe' : 'unsafe');
    if (certificate) assert.ok(equalTypes(parseProtocol(typeText(certificate.choices))[0].type, S));
  });
  holds(property, 3 * RUNS);
  assert.ok(counts.safe > 5 && counts.unsafe > 5);
});

test('verify certifies what it can, and says why the rest has none', async () => {
  const text = `type Dhcp = ${DHCP}
    type Stuck = !a(x < 0)
    type Crossing = { !a . ?b, ?b . !a }
    system Dual = !a(x < 1) | ?a(x < 1)
    system Other = !a(x <= 1) | ?a(x >= 2)
    process P = 0`;
  const out = `${folder}/mixed.json`;
  const { code, stdout, stderr } = await toast(`verify - --json --certificate ${out}`, text);
  assert.is(code, 1);
  assert.equal(
    JSON.parse(stdout).results.map(({ certificate }) => certificate.reason),
    [undefined, 'unsafe', 'crossing-messages', undefined, 'other-pair', 'process'],
  );
  assert.is(stderr.match(/has no certificate/g).length, 4);
  assert.is(read(out), verify(text, { certificate: true }).certificate);
  const checked = await toast(`certify ${out}`);
  assert.is(checked.code, 0);
  assert.match(checked.stdout, 'Dhcp: certificate valid\n  type Dhcp = { !request(true, {r, l})');
  assert.match(checked.stdout, 'Dual: certificate valid');
});

test('an older certificate does not outlive a run that has none, and other files do', async () => {
  const old = saved('old.json', VERSION_1);
  const other = saved('other.json', '{"mine": 1}');
  assert.is((await toast(`verify - --certificate ${old}`, '!a(')).code, 2);
  assert.is(read(old), VERSION_1);
  const { stderr } = await toast(`verify - --without urgency --certificate ${old}`, '!a');
  assert.match(stderr, 'not for --without');
  assert.not.ok(existsSync(old));
  await toast(`verify - --certificate ${other}`, '!a(x < 0)');
  assert.is(read(other), '{"mine": 1}');
  const input = saved('input.toast', '!a');
  assert.is((await toast(`verify ${input} --certificate ${input}`)).code, 2);
  assert.is(read(input), '!a');
});

test('the reached valuations are an invariant, and a loop that never settles is a limit', () => {
  const reached = reachedInvariant(parseType('!a(x <= 1) . !b(y <= 1)'));
  assert.equal([...reached.values()].map(showZones), Array(2).fill('x <= 1 and x - y = 0'));
  assert.throws(() => reachedInvariant(parseType('rec t . !a(x = 1 and y > 0, {x}) . t')), /ways/);
});

test('[long] where the backward search meets its limit, the forward one serves, or the exit code is 3', async () => {
  const loop = (y) => `rec t . { !a(x = 1, {x}) . t, !b(x = 0 and y = ${y}) . !c(false) }`;
  const text = `type Spared = { !ok, !never(x - y > 0) . ${loop(1000)} }
    type Costly = ${loop('1000.5')}`;
  const out = `${folder}/limit.json`;
  const { code, results } = await toastJson(`verify - --no-warnings --certificate ${out}`, text);
  assert.equal(
    [code, ...results.map(({ certificate }) => certificate.reason)],
    [3, undefined, 'limit'],
  );
  const [spared] = certify(read(out)).results;
  assert.equal([spared.verdict, spared.invariants[0].text], ['valid', 'x - y = 0']);
});

test('what is no certificate exits with 2, and says why', async () => {
  const edited = (edit) => {
    const json = JSON.parse(VERSION_1);
    edit(json.certificates[0], json);
    return JSON.stringify(json);
  };
  const CASES = [
    ['{\n "format": ?}', '<stdin>:2:12: error: not JSON'],
    ['{"format":', '<stdin>:1:11: error: not JSON'],
    [edited((_, json) => (json.format = 3)), 'formats 1 and 2 only'],
    [edited((_, json) => (json.certificates = [])), 'at certificates, Too small'],
    [edited((c) => (c.type.tree[0].options = [])), 'options, Too small'],
    [edited((c) => c.type.tree[0].options.push(c.type.tree[0].options[0])), 'the same label'],
    [edited((c) => c.type.tree.push(c.type.tree[0])), 'two choices'],
    [edited((c) => c.type.tree.push({ ...c.type.tree[0], name: 'Stray' })), 'no part of'],
    [edited((c) => (c.type.tree[0].options[0].next = 'Gone')), 'no choice is named "Gone"'],
    [edited((c) => c.invariants.pop()), 'has no invariant'],
    [edited((c) => c.invariants.push(c.invariants[0])), 'surplus'],
    [edited((c) => c.invariants.push({ ...c.invariants[0], choice: 'end' })), 'surplus'],
    [edited((c) => (c.type.text += ' ')), 'the text of the type'],
    [edited((c) => (c.invariants[0].text = 'false')), 'the text of the invariant'],
    [VERSION_1.replace('"3/2"', '"6/4"'), 'must be written 3/2'],
  ];
  for (const [text, message] of CASES) {
    const { code, stdout, stderr } = await toast('certify -', text);
    assert.equal([code, stdout], [2, '']);
    assert.match(stderr, message);
  }
});

test('a limit in the checker is unknown', async () => {
  const wide = Array.from({ length: 257 }, (_, n) => `x${n} >= 0`);
  const certificate = claimed('!a', 'true');
  certificate.invariants[0].guard = { kind: 'and', operands: wide.map(parseGuard) };
  const { code, results } = await toastJson('certify -', writeCertificates([certificate]));
  assert.equal([code, results[0].verdict], [3, 'unknown']);
});

test('the file of version 1 is still valid, and certificates meet the schema', () => {
  assert.equal(
    certify(VERSION_1).results.map(({ verdict }) => verdict),
    ['valid'],
  );
  assert.is(read('spec/certificate.schema.json'), certificateSchema());
  const meets = new Ajv({ strict: false }).compile(JSON.parse(certificateSchema()));
  const smtp = verify(read('spec/examples/smtp.toast'), { certificate: true }).certificate;
  for (const text of [VERSION_1, smtp]) assert.ok(meets(JSON.parse(text)));
  assert.not.ok(meets({ format: 1, certificates: [] }));
});

for (const solver of ['z3', 'cvc5']) {
  testWith(
    solver,
    `${solver} accepts valid certificates, and finds each broken obligation`,
    async () => {
      const exported = async (text) => (await toast('export - --to smtlib', text)).stdout;
      assert.equal(refutedBy(solver, await exported(VERSION_1)), []);
      const broken = BROKEN.map(([name, , , certificate]) => ({
        ...certificate,
        name: name.replace('-', ''),
      }));
      const refuted = refutedBy(solver, await exported(writeCertificates(broken)));
      for (const [name] of BROKEN)
        assert.ok(refuted.includes(`${name.replace('-', '')}: ${name} at S`), name);
    },
  );
}

testWith(
  'z3',
  '[long] with one bound or one reset changed, it is valid exactly if Z3 says so',
  () => {
    const { counts, tally } = counter();
    const scope = { maxDepth: 2 };
    const types = fc.oneof(blindTypes(scope), wellFormedTypes(scope));
    const property = fc.property(types, fc.noBias(fc.nat()), (S, pick) => {
      const certificate = certificateOf(S);
      fc.pre(certificate !== null && certificate.choices.length > 0);
      const mutants = mutantsOf(certificate);
      const mutant = mutants[pick % mutants.length];
      const [{ verdict, failure }] = certify(writeCertificates([mutant])).results;
      const [first] = refutedBy('z3', certificatesToSmtlib([mutant]).join('\n'));
      assert.is(first, failure && `S: ${failure.obligation} at ${failure.choice}`);
      tally(verdict);
    });
    holds(property, RUNS);
    assert.ok(counts.valid > 0 && counts.invalid > 0 && counts.unknown === 0);
  },
);

test.run();
